using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes;

/// <summary>
/// Shows points that have no faces as balls that about touch their neighbours. They are smooth-shaded solids in one mesh, since a mesh
/// takes a colour for each point and can be exported; the more there are, the smaller they look, and the fewer faces each gets.
/// </summary>
internal static class PointCloud
{
    private const int MostIcosahedra = 50_000, MostOctahedra = 1_000_000;
    private const float Golden = 1.618034f;

    /// <summary>Null if all the points are one.</summary>
    public static MeshData? AsBalls(MeshData cloud, SourceLocation location)
    {
        int[] welded = Welding.Exact(cloud.Points, out int count);
        if (count < 2)
            return null;
        var sources = new int[count];
        for (int point = 0; point < welded.Length; point++)
            sources[welded[point]] = point;
        Vec3[] centres = Array.ConvertAll(sources, point => cloud.Points[point]);
        float radius = Radius(centres);
        (Vec3[] corners, int[] faces) = Solid(count);
        MeshData.Checked((long)count * faces.Length / 3, "triangles for the points' balls", location);

        Vec3[] points = new Vec3[count * corners.Length], normals = new Vec3[points.Length];
        VertexColor[]? colors = cloud.Colors is null ? null : new VertexColor[points.Length];
        var triangles = new int[count * faces.Length];
        for (int ball = 0; ball < count; ball++)
        {
            int first = ball * corners.Length;
            corners.CopyTo(normals, first);
            colors?.AsSpan(first, corners.Length).Fill(cloud.Colors![sources[ball]]);
            for (int corner = 0; corner < corners.Length; corner++)
                points[first + corner] = centres[ball] + corners[corner] * radius;
            for (int corner = 0; corner < faces.Length; corner++)
                triangles[ball * faces.Length + corner] = first + faces[corner];
        }
        return float.IsFinite(radius) && Array.TrueForAll(points, point => point.IsFinite)
            ? new MeshData(points, triangles) { Normals = normals, Colors = colors, Origin = cloud.Origin }
            : null;
    }

    /// <summary>From the usual distance to a point's fourth neighbour, which on a surface is about the spacing.</summary>
    private static float Radius(Vec3[] centres)
    {
        const int Asked = 31, Neighbours = 4;
        var spacings = new float[Asked];
        Span<float> nearest = stackalloc float[Neighbours + 1];
        for (int asked = 0; asked < Asked; asked++)
        {
            Vec3 centre = centres[(int)((asked + 0.5) / Asked * centres.Length)];
            nearest.Fill(float.MaxValue);
            foreach (Vec3 other in centres)
            {
                float square = Vec3.Dot(other - centre, other - centre);
                if (square >= nearest[^1])
                    continue;
                nearest[^1] = square;
                nearest.Sort();
            }
            spacings[asked] = MathF.Sqrt(nearest[^1]);
        }
        Array.Sort(spacings);
        float spread = centres.Length > MostOctahedra ? 1.2f : centres.Length > MostIcosahedra ? 0.9f : 0.7f;
        return Math.Min(spread * spacings[Asked / 2], 0.02f * Bounds.Of(centres).Size.Length);
    }

    /// <summary>The faces of these regular solids are all the triples of corners that are each other's nearest.</summary>
    private static (Vec3[] Corners, int[] Faces) Solid(int count)
    {
        Vec3[] seeds = count <= MostIcosahedra
            ? [new(0, 1, Golden), new(0, -1, Golden), new(0, 1, -Golden), new(0, -1, -Golden)]
            : [Vec3.UnitX, -Vec3.UnitX];
        Vec3[] corners = count <= MostOctahedra
            ? [.. seeds.SelectMany(seed => new[] { seed, new(seed.Y, seed.Z, seed.X), new(seed.Z, seed.X, seed.Y) })]
            : [new(1, 1, 1), new(1, -1, -1), new(-1, 1, -1), new(-1, -1, 1)];
        corners = Array.ConvertAll(corners, corner => corner.Normalized());
        float nearest = corners.Skip(1).Max(corner => Vec3.Dot(corner, corners[0])) - 0.01f;
        IEnumerable<int> Beside(int corner, int after) => Enumerable.Range(after + 1, corners.Length - after - 1)
            .Where(other => other != corner && Vec3.Dot(corners[corner], corners[other]) > nearest);
        IEnumerable<int[]> faces =
            from a in Enumerable.Range(0, corners.Length)
            from b in Beside(a, a)
            from c in Beside(a, a).Intersect(Beside(b, a))
            where Vec3.Dot(corners[a], Vec3.Cross(corners[b], corners[c])) > 0f
            select new[] { a, b, c };
        return (corners, [.. faces.SelectMany(face => face)]);
    }
}
