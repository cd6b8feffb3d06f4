using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>
/// A mesh in world space, scaled to a size of 1, whose faces know their neighbours. Edge c runs from corner c to the next.
/// </summary>
internal sealed class WeldedSurface
{
    public const int None = -1;

    /// <summary>Points this close are one, and a face this thin has no area.</summary>
    private const float Tolerance = 2e-6f;

    /// <summary>Charts end at edges sharper than 65°: the light differs on the two sides, and one texel must not blend them.</summary>
    private const float CreaseCosine = 0.42f;

    /// <summary>Past this many faces on one edge, none is looked at further.</summary>
    private const int MostFacesOnEdge = 16;

    public WeldedSurface(TriangleMesh mesh, Transform toWorld)
    {
        Bounds bounds = Bounds.Empty;
        foreach (int point in mesh.Indices)
            bounds = bounds.Including(toWorld.Vector(mesh.Points[point]));
        Size = Scalar.Max(bounds.Size.LargestMagnitude, 1e-30f);
        Points = [.. mesh.Points.Select(point => (toWorld.Vector(point) - bounds.Center) / Size)];
        int[] welded = Weld(Points);
        Triangles = [.. mesh.Indices.Select(point => welded[point])];

        Normals = new Vec3[mesh.FaceCount];
        Areas = new float[mesh.FaceCount];
        for (int face = 0; face < Areas.Length; face++)
        {
            Vec3 first = Edge(3 * face), second = Edge(3 * face + 1), normal = Vec3.Cross(first, second);
            if (normal.Length > 0.5f * Tolerance * (first.Length + second.Length))
                (Normals[face], Areas[face]) = (normal.Normalized(), normal.Length / 2f);
            TotalArea += Areas[face];
        }
        Across = FindNeighbours();
    }

    /// <summary>What a length of 1 is in the world.</summary>
    public float Size { get; }

    public Vec3[] Points { get; }

    public int[] Triangles { get; }

    public Vec3[] Normals { get; }

    /// <summary>Exactly 0 for a face that is too thin to have a direction. Such a face has no neighbours, and joins no chart.</summary>
    public float[] Areas { get; }

    public double TotalArea { get; }

    /// <summary>For each edge, the face beyond it, or <see cref="None"/>.</summary>
    public int[] Across { get; }

    public static int Next(int corner) => corner % 3 == 2 ? corner - 2 : corner + 1;

    public Vec3 Edge(int corner) => Points[Triangles[Next(corner)]] - Points[Triangles[corner]];

    /// <summary>The face beyond an edge, unless the edge is a crease.</summary>
    public int SmoothlyAcross(int edge) =>
        Across[edge] != None && Vec3.Dot(Normals[edge / 3], Normals[Across[edge]]) > CreaseCosine ? Across[edge] : None;

    /// <summary>
    /// Gives each point the first that is in its cell of a fine grid. A second, shifted grid joins what the first one parts.
    /// </summary>
    public static int[] Weld(Vec3[] points)
    {
        int[] welded = [.. Enumerable.Range(0, points.Length)];
        foreach (float shift in (ReadOnlySpan<float>)[0.3f, 0.8f])
        {
            float Cell(float coordinate) => float.IsFinite(coordinate) ? MathF.Floor(coordinate / Tolerance + shift) : 0f;
            Vec3[] cells = Array.ConvertAll(welded, point => new Vec3(Cell(points[point].X), Cell(points[point].Y), Cell(points[point].Z)));
            int[] numbers = Welding.Exact(cells, out int count);
            var firsts = new int[count];
            for (int point = points.Length - 1; point >= 0; point--)
                firsts[numbers[point]] = welded[point];
            welded = Array.ConvertAll(numbers, number => firsts[number]);
        }
        return welded;
    }

    private int[] FindNeighbours()
    {
        int[] edges = [.. Enumerable.Range(0, Triangles.Length).Where(edge => Areas[edge / 3] > 0f)];
        long[] keys = Array.ConvertAll(edges, edge =>
            (long)Math.Min(Triangles[edge], Triangles[Next(edge)]) << 32 | (uint)Math.Max(Triangles[edge], Triangles[Next(edge)]));
        Array.Sort(keys, edges);
        var across = new int[Triangles.Length];
        Array.Fill(across, None);
        for (int start = 0, end = 0; start < edges.Length; start = end)
        {
            while (end < edges.Length && keys[end] == keys[start])
                end++;
            Span<int> shared = edges.AsSpan(start, Math.Min(end - start, MostFacesOnEdge));
            shared.Sort();
            for (int pair = 0; pair < shared.Length / 2; pair++)
                JoinFlattestPair(shared, across);
        }
        return across;
    }

    private void JoinFlattestPair(ReadOnlySpan<int> edges, int[] across)
    {
        (float Cosine, int First, int Second) best = (-2f, None, None);
        foreach (int first in edges)
        {
            foreach (int second in edges)
            {
                float cosine = Vec3.Dot(Normals[first / 3], Normals[second / 3]);
                if (Triangles[first] < Triangles[second] && across[first] == None && across[second] == None && cosine > best.Cosine)
                    best = (cosine, first, second);
            }
        }
        if (best.First != None)
            (across[best.First], across[best.Second]) = (best.Second / 3, best.First / 3);
    }
}
