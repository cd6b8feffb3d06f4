using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>The triangles of one material in a glTF mesh, at rest, and what can move them.</summary>
internal sealed record GltfPrimitive(TriangleMesh Rest, GltfDeformation Deformation, GltfMeshNeeds Needs)
{
    private const int PointList = 0, TriangleList = 4, TriangleStrip = 5, TriangleFan = 6;

    public static bool HasTriangles(GltfJson json) => json["mode"].Whole(TriangleList) is TriangleList or TriangleStrip or TriangleFan;

    public static bool HasPoints(GltfJson json) => json["mode"].Whole(TriangleList) == PointList;

    /// <summary>If it is a cloud, <see cref="Rest"/> has its points and no faces.</summary>
    public PointCloud? Cloud { get; private init; }

    public long FaceCount => Cloud?.FaceCount ?? Rest.FaceCount;

    public static GltfPrimitive Read(GltfJson json, GltfFile file, GltfMeshNeeds needs)
    {
        var packed = json.Extension(GltfPacking.Draco).Exists ? GltfPacking.UnpackPrimitive(json, file.Buffers) : default;
        GltfAccessor? Plain(GltfJson index) => index.Exists ? file.Buffers.Accessor(index) : null;
        GltfAccessor? Attribute(string name) => packed.Attribute?.Invoke(name) ?? Plain(json["attributes"][name]);
        GltfAccessor? indices = packed.Indices ?? Plain(json["indices"]);

        Vec3[] points = Attribute("POSITION")!.Points();
        int count = points.Length;
        int[] corners = indices?.Expect(1).Indices(count) ?? MeshData.Unshared(points).Triangles;
        GltfAccessor? normals = Attribute("NORMAL"), uvs = Attribute($"TEXCOORD_{needs.FirstSet}") ?? Attribute("TEXCOORD_0");
        var rest = new TriangleMesh
        {
            Points = AsImmutableArray(points),
            Indices = AsImmutableArray(
                HasPoints(json) ? [] : packed.Indices is null ? Triangles(corners, json["mode"].Whole(TriangleList)) : corners),
            Normals = VertexMeshes.ByVertex(normals is null ? null : Normals(normals.Vectors(count))),
            Uvs = VertexMeshes.ByVertex(Uvs(uvs, count)),
            SecondUvs = VertexMeshes.ByVertex(Uvs(Attribute($"TEXCOORD_{needs.SecondSet}") ?? (needs.UsesSecondSet ? uvs : null), count)),
            Colors = VertexMeshes.ByVertex(Colors(Attribute("COLOR_0"), count)),
            // Without normals, glTF has a file's tangents ignored.
            Tangents = VertexMeshes.ByVertex(normals is null || needs.Tangents is null ? null : Tangents(Attribute("TANGENT"), count)),
        };
        return new GltfPrimitive(rest, new GltfDeformation(json, file.Buffers, Attribute, count, needs), needs)
        {
            Cloud = HasPoints(json) ? PointCloud.Of(points, corners, new SourceLocation(file.Path)) : null,
        };
    }

    /// <summary>The mesh morphed by the weights and bent by the bones, either of which may be empty.</summary>
    public TriangleMesh Posed(float[] weights, Transform[] bones)
    {
        TriangleMesh mesh = Deformation.Apply(Rest, weights, bones);
        mesh = Cloud?.AsBalls(mesh) ?? mesh.WithoutUnusedPoints();
        return Needs.Tangents is { } uvs && mesh.Tangents.Values.IsEmpty ? TangentFrames.Add(mesh, uvs) : mesh;
    }

    private static int[] Triangles(int[] corners, int mode)
    {
        if (mode == TriangleList)
            return corners.Length % 3 == 0 ? corners : corners[..^(corners.Length % 3)];
        var triangles = new int[3 * Math.Max(corners.Length - 2, 0)];
        for (int face = 0; face < corners.Length - 2; face++)
        {
            int odd = face % 2;
            (triangles[3 * face], triangles[3 * face + 1], triangles[3 * face + 2]) = mode == TriangleStrip
                ? (corners[face], corners[face + 1 + odd], corners[face + 2 - odd])
                : (corners[face + 1], corners[face + 2], corners[0]);
        }
        return triangles;
    }

    private static Vec3[] Normals(ReadOnlySpan<Vec3> stored)
    {
        var normals = new Vec3[stored.Length];
        for (int vertex = 0; vertex < normals.Length; vertex++)
            normals[vertex] = Smoothing.Direction(stored[vertex]);
        return normals;
    }

    private static Vec2[]? Uvs(GltfAccessor? accessor, int count)
    {
        if (accessor?.Expect(2, count).Numbers() is not { } numbers)
            return null;
        // glTF counts v down from an image's top row.
        var uvs = new Vec2[count];
        for (int vertex = 0; vertex < count; vertex++)
            uvs[vertex] = new Vec2(numbers[2 * vertex], 1f - numbers[2 * vertex + 1]);
        return uvs;
    }

    private static VertexColor[]? Colors(GltfAccessor? accessor, int count)
    {
        if (accessor?.Expect(accessor.Width == 3 ? 3 : 4, count).Numbers() is not { } numbers)
            return null;
        var colors = new VertexColor[count];
        for (int vertex = 0, next = 0; vertex < count; vertex++)
        {
            var color = new Rgb(Scalar.Saturate(numbers[next++]), Scalar.Saturate(numbers[next++]), Scalar.Saturate(numbers[next++]));
            colors[vertex] = new VertexColor(color, accessor.Width == 3 ? 1f : Scalar.Saturate(numbers[next++]));
        }
        return colors;
    }

    private static VertexTangent[]? Tangents(GltfAccessor? accessor, int count)
    {
        if (accessor?.Expect(4, count).Numbers() is not { } numbers)
            return null;
        VertexTangent[] tangents = MemoryMarshal.Cast<float, VertexTangent>(numbers)[..count].ToArray();
        foreach (ref VertexTangent tangent in tangents.AsSpan())
            tangent = new VertexTangent(Smoothing.Direction(tangent.Direction), tangent.Sign < 0f ? -1f : 1f);
        return tangents;
    }
}
