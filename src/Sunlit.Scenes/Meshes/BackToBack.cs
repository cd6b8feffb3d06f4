using System.Numerics;
using Sunlit.Scenes.Shapes;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Sunlit.Scenes.Meshes;

/// <summary>
/// SketchUp and others give a wall two materials by writing its face twice, once each way round, for viewers that draw only fronts.
/// Rays would see the first from both sides, so the second is moved a little towards its own.
/// </summary>
internal static class BackToBack
{
    /// <summary>Of the mesh's size: more than the distance within which surfaces coincide, and less than a pixel.</summary>
    private const float Gap = 5e-5f;

    /// <summary>Past this, matching the corners of two polygons would take too long.</summary>
    private const int MostTriangles = 1024;

    public static MeshData Parted(MeshData mesh)
    {
        if (mesh.PolygonStarts is not { } starts || Pairs(mesh, starts) is not { Count: > 0 } pairs)
            return mesh;
        float gap = Gap * Bounds.Of(mesh.Points).Size.Length;
        int[] triangles = [.. mesh.Triangles], cornerSources = [.. Enumerable.Range(0, triangles.Length)];
        List<int> pointSources = [.. Enumerable.Range(0, mesh.Points.Length)];
        List<Vec3> points = [.. mesh.Points];
        foreach ((int first, int second) in pairs)
        {
            Vec3 step = Smoothing.Direction(Normal(mesh, starts, second)) * gap;
            int from = 3 * starts[first], to = 3 * starts[second], count = 3 * starts[second + 1] - to;
            for (int corner = 0; corner < count; corner++)
            {
                // It is cut as the first is, or the two would cross where they are not flat.
                Vec3 place = mesh.Points[mesh.Triangles[from + count - 1 - corner]];
                int own = to;
                while (own < to + count - 1 && mesh.Points[mesh.Triangles[own]] != place)
                    own++;
                (cornerSources[to + corner], triangles[to + corner]) = (own, points.Count);
                pointSources.Add(mesh.Triangles[own]);
                points.Add(place + step);
            }
        }
        T[]? Gathered<T>(T[]? values, bool perCorner) =>
            values is null ? null : Array.ConvertAll(perCorner ? cornerSources : [.. pointSources], source => values[source]);
        return mesh with
        {
            Points = [.. points],
            Triangles = triangles,
            Normals = Gathered(mesh.Normals, mesh.NormalsPerCorner),
            Uvs = Gathered(mesh.Uvs, mesh.UvsPerCorner),
            SecondUvs = Gathered(mesh.SecondUvs, perCorner: false),
            Colors = mesh.ColorsPerFace ? mesh.Colors : Gathered(mesh.Colors, perCorner: false),
        };
    }

    /// <summary>The same for a mesh with every value by vertex, whose twins are cut alike already.</summary>
    public static TriangleMesh Parted(TriangleMesh mesh)
    {
        var plain = new MeshData(AsArray(mesh.Points)!, AsArray(mesh.Indices)!);
        int[] starts = new int[mesh.FaceCount + 1];
        for (int face = 0; face < starts.Length; face++)
            starts[face] = face;
        if (Pairs(plain, starts) is not { Count: > 0 } pairs)
            return mesh;

        float gap = Gap * Bounds.Of(plain.Points).Size.Length;
        int[] indices = [.. plain.Triangles];
        List<int> sources = [.. Enumerable.Range(0, plain.Points.Length)];
        List<Vec3> points = [.. plain.Points];
        foreach ((_, int second) in pairs)
        {
            for (int corner = 3 * second; corner < 3 * second + 3; corner++)
            {
                sources.Add(indices[corner]);
                points.Add(points[indices[corner]] + Smoothing.Direction(plain.FaceNormal(second)) * gap);
                indices[corner] = points.Count - 1;
            }
        }

        return mesh.Gathered([.. sources], indices) with { Points = [.. points] };
    }

    private static List<(int First, int Second)> Pairs(MeshData mesh, int[] starts)
    {
        List<(int, int)> pairs = [];
        var keys = new ulong[starts.Length - 1];
        // An open table of polygon numbers plus one.
        var table = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2L * keys.Length, 2, 1 << 30))];
        for (int polygon = 0; polygon < keys.Length; polygon++)
        {
            if (starts[polygon + 1] - starts[polygon] > MostTriangles)
                continue;
            ulong outline = Outline(mesh, starts, polygon), key = keys[polygon] = Math.Min(outline, 0 - outline);
            int slot = (int)(key >> 16) & (table.Length - 1);
            while (table[slot] != 0 && keys[table[slot] - 1] != key)
                slot = (slot + 1) & (table.Length - 1);
            if (table[slot] - 1 is not (>= 0 and var first))
                table[slot] = polygon + 1;
            else if (key != 0 && Outline(mesh, starts, first) != outline && Size(first) == Size(polygon))
                pairs.Add((first, polygon));
        }
        return pairs;

        int Size(int polygon) => starts[polygon + 1] - starts[polygon];
    }

    /// <summary>A sum over directed edges, in which those inside the polygon cancel. Turning the polygon over negates it.</summary>
    private static ulong Outline(MeshData mesh, int[] starts, int polygon)
    {
        ulong sum = 0;
        for (int corner = 3 * starts[polygon]; corner < 3 * starts[polygon + 1]; corner += 3)
        {
            ulong a = Hash(corner), b = Hash(corner + 1), c = Hash(corner + 2);
            sum += Edge(a, b) + Edge(b, c) + Edge(c, a);
        }
        return sum;

        static ulong Edge(ulong from, ulong to) => Mix(from + 3 * to) - Mix(to + 3 * from);
        static ulong Bits(float number) => BitConverter.SingleToUInt32Bits(number + 0f);
        ulong Hash(int corner)
        {
            Vec3 point = mesh.Points[mesh.Triangles[corner]];
            return Mix(Mix(Bits(point.X) << 32 | Bits(point.Y)) + Bits(point.Z));
        }
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ bits >> 32) * 0x9e3779b97f4a7c15;
        bits = (bits ^ bits >> 29) * 0x9e3779b97f4a7c15;
        return bits ^ bits >> 32;
    }

    private static Vec3 Normal(MeshData mesh, int[] starts, int polygon)
    {
        Vec3 sum = Vec3.Zero;
        for (int face = starts[polygon]; face < starts[polygon + 1]; face++)
            sum += mesh.FaceNormal(face);
        return sum;
    }
}
