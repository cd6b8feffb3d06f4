using System.Collections.Immutable;
using Sunlit.Scenes.Shapes;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Sunlit.Scenes.Meshes;

/// <summary>Rearranges meshes whose normals, UVs, colours and tangents all belong to points, as glTF's do.</summary>
internal static class VertexMeshes
{
    public static MeshValues<T> ByVertex<T>(T[]? values) =>
        values is null or [] ? default : new(AsImmutableArray(values), Interpolation.Vertex);

    /// <summary>Where a normal goes: of unit length, and on the same side of the surface even in a mirror.</summary>
    public static Vec3 Normal(in Transform transform, Vec3 normal) =>
        Smoothing.Direction(transform.NormalImage(normal)) * (transform.Determinant < 0 ? -1f : 1f);

    /// <summary>The mesh with other points, each a copy of the one that <paramref name="sources"/> names.</summary>
    public static TriangleMesh Gathered(this TriangleMesh mesh, int[] sources, int[] indices) => mesh with
    {
        Points = AsImmutableArray(Gather(mesh.Points, sources)),
        Indices = AsImmutableArray(indices),
        Normals = ByVertex(Gather(mesh.Normals.Values, sources)),
        Uvs = ByVertex(Gather(mesh.Uvs.Values, sources)),
        SecondUvs = ByVertex(Gather(mesh.SecondUvs.Values, sources)),
        Colors = ByVertex(Gather(mesh.Colors.Values, sources)),
        Tangents = ByVertex(Gather(mesh.Tangents.Values, sources)),
    };

    /// <summary>Parts of a model often draw on one long list of points, which must not swell each part's bounds or memory.</summary>
    public static TriangleMesh WithoutUnusedPoints(this TriangleMesh mesh)
    {
        var isUsed = new bool[mesh.Points.Length];
        foreach (int point in mesh.Indices.AsSpan())
            isUsed[point] = true;
        int count = isUsed.AsSpan().Count(true);
        if (count == isUsed.Length)
            return mesh;
        int[] sources = new int[count], places = new int[isUsed.Length], indices = new int[mesh.Indices.Length];
        for (int point = 0, next = 0; point < isUsed.Length; point++)
        {
            if (isUsed[point])
                (sources[next], places[point]) = (point, next++);
        }
        for (int corner = 0; corner < indices.Length; corner++)
            indices[corner] = places[mesh.Indices[corner]];
        return mesh.Gathered(sources, indices);
    }

    /// <summary>Gives each corner a point of its own, with its face's normal.</summary>
    public static TriangleMesh Faceted(this TriangleMesh mesh)
    {
        mesh = mesh.Gathered(AsArray(mesh.Indices)!, [.. Enumerable.Range(0, mesh.Indices.Length)]);
        ImmutableArray<Vec3> points = mesh.Points;
        var normals = new Vec3[points.Length];
        for (int first = 0; first < normals.Length; first += 3)
        {
            Vec3 normal = Vec3.Cross(points[first + 1] - points[first], points[first + 2] - points[first]);
            normals.AsSpan(first, 3).Fill(Smoothing.Direction(normal));
        }
        return mesh with { Normals = ByVertex(normals) };
    }

    /// <summary>A mirror reverses each face's corners, so that its front stays its front.</summary>
    public static TriangleMesh Transformed(this TriangleMesh mesh, Transform transform)
    {
        if (transform == Transform.Identity)
            return mesh;
        float side = transform.Determinant < 0 ? -1f : 1f;
        int[] indices = [.. mesh.Indices];
        for (int first = 0; side < 0f && first < indices.Length; first += 3)
            (indices[first + 1], indices[first + 2]) = (indices[first + 2], indices[first + 1]);
        return mesh with
        {
            Points = ImmutableArray.CreateRange(mesh.Points, transform.Point),
            Indices = AsImmutableArray(indices),
            Normals = ByVertex<Vec3>([.. mesh.Normals.Values.Select(normal => Normal(transform, normal))]),
            Tangents = ByVertex<VertexTangent>([.. mesh.Tangents.Values.Select(tangent =>
                new VertexTangent(Smoothing.Direction(transform.Vector(tangent.Direction)), tangent.Sign * side))]),
        };
    }

    /// <summary>One mesh of all the parts. Each face's shader is its part's place in the list.</summary>
    public static TriangleMesh Join(TriangleMesh[] parts)
    {
        if (parts.Length == 1)
            return parts[0];
        if (Array.Exists(parts, part => !part.Normals.Values.IsEmpty))
            parts = Array.ConvertAll(parts, part => part.Normals.Values.IsEmpty ? part.Faceted() : part);
        int[] indices = new int[parts.Sum(part => part.Indices.Length)], shaders = new int[indices.Length / 3];
        for (int part = 0, corner = 0, firstPoint = 0; part < parts.Length; firstPoint += parts[part++].Points.Length)
        {
            shaders.AsSpan(corner / 3, parts[part].FaceCount).Fill(part);
            foreach (int point in parts[part].Indices.AsSpan())
                indices[corner++] = firstPoint + point;
        }
        return new TriangleMesh
        {
            Points = AsImmutableArray(Chain(parts, part => part.Points, default)),
            Indices = AsImmutableArray(indices),
            FaceShaders = AsImmutableArray(shaders),
            Normals = ByVertex(Chain(parts, part => part.Normals.Values, default)),
            Uvs = ByVertex(Chain(parts, part => part.Uvs.Values, default)),
            SecondUvs = ByVertex(Chain(parts, part => part.SecondUvs.Values, default)),
            Colors = ByVertex(Chain(parts, part => part.Colors.Values, new VertexColor(Rgb.White, 1f))),
            Tangents = ByVertex(Chain(parts, part => part.Tangents.Values, new VertexTangent(Vec3.UnitX, 1f))),
        };
    }

    private static T[] Gather<T>(ImmutableArray<T> values, int[] sources)
    {
        var gathered = new T[values.IsEmpty ? 0 : sources.Length];
        for (int place = 0; place < gathered.Length; place++)
            gathered[place] = values[sources[place]];
        return gathered;
    }

    private static T[] Chain<T>(TriangleMesh[] parts, Func<TriangleMesh, ImmutableArray<T>> valuesOf, T filler)
    {
        if (Array.TrueForAll(parts, part => valuesOf(part).IsEmpty))
            return [];
        var all = new T[parts.Sum(part => part.Points.Length)];
        int next = 0;
        foreach (TriangleMesh part in parts)
        {
            if (valuesOf(part).IsEmpty)
                all.AsSpan(next, part.Points.Length).Fill(filler);
            valuesOf(part).CopyTo(all, next);
            next += part.Points.Length;
        }
        return all;
    }
}
