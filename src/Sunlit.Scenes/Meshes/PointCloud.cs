using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Sunlit.Scenes.Meshes;

/// <summary>
/// Shows points that have no faces as balls that about touch their neighbours. They are smooth-shaded solids in one mesh, since a mesh
/// takes a colour for each point and can be exported; the more there are, the smaller they look, and the fewer faces each gets.
/// </summary>
internal sealed class PointCloud
{
    private const int MostIcosahedra = 50_000, MostOctahedra = 1_000_000;
    private const float Golden = 1.618034f;

    /// <summary>The point that each ball stands for.</summary>
    private readonly int[] _sources;

    private readonly float _radius;
    private readonly Vec3[] _corners;
    private readonly int[] _faces;

    private PointCloud(int[] sources, float radius)
    {
        (_sources, _radius) = (sources, radius);
        (_corners, _faces) = Solid(sources.Length);
    }

    public long FaceCount => (long)_sources.Length * _faces.Length / 3;

    /// <summary>Null if all the points are one, or too far out to have a size.</summary>
    /// <param name="shown">Places among the points.</param>
    public static PointCloud? Of(Vec3[] points, int[] shown, SourceLocation location)
    {
        int[] welded = Welding.Exact(Array.ConvertAll(shown, point => points[point]), out int count);
        if (count < 2)
            return null;
        var sources = new int[count];
        for (int place = 0; place < welded.Length; place++)
            sources[welded[place]] = shown[place];
        Vec3[] centres = Array.ConvertAll(sources, point => points[point]);
        var cloud = new PointCloud(sources, Radius(centres));
        MeshData.Checked(cloud.FaceCount, "triangles for the points' balls", location);
        return float.IsFinite(Bounds.Of(centres).Size.Length) ? cloud : null;
    }

    public static MeshData? AsBalls(MeshData points, SourceLocation location)
    {
        if (Of(points.Points, MeshData.Unshared(points.Points).Triangles, location) is not { } cloud)
            return null;
        TriangleMesh balls =
            cloud.AsBalls(new TriangleMesh { Points = AsImmutableArray(points.Points), Colors = VertexMeshes.ByVertex(points.Colors) });
        return balls.ToMeshData() with { Colors = points.Colors is null ? null : AsArray(balls.Colors.Values), Origin = points.Origin };
    }

    /// <summary>Each ball takes its point's colour and UVs.</summary>
    public TriangleMesh AsBalls(TriangleMesh cloud)
    {
        int[] sources = new int[_sources.Length * _corners.Length], triangles = new int[_sources.Length * _faces.Length];
        var normals = new Vec3[sources.Length];
        for (int ball = 0; ball < _sources.Length; ball++)
        {
            int first = ball * _corners.Length;
            sources.AsSpan(first, _corners.Length).Fill(_sources[ball]);
            _corners.CopyTo(normals, first);
            for (int corner = 0; corner < _faces.Length; corner++)
                triangles[ball * _faces.Length + corner] = first + _faces[corner];
        }
        TriangleMesh balls = (cloud with { Normals = default, Tangents = default }).Gathered(sources, triangles);
        Vec3[] points = AsArray(balls.Points)!;
        for (int point = 0; point < points.Length; point++)
            points[point] += normals[point] * _radius;
        return balls with { Normals = VertexMeshes.ByVertex(normals) };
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
