using Sunlit.Lighting.Unwrapping;
using Sunlit.Rendering;
using Sunlit.Rendering.Baking.Texels;

namespace Sunlit.Lighting.Atlases;

/// <summary>One edge of the world as it lies twice in a map, in texels. Both copies run the same way.</summary>
internal readonly record struct Seam(Vec2 From, Vec2 To, Vec2 OtherFrom, Vec2 OtherTo);

/// <summary>
/// Finds the edges at which a smooth surface is cut in the map: within an instance, or between two that meet edge to edge.
/// </summary>
internal static class Seams
{
    /// <summary>Past 8° the light really does differ on the two sides.</summary>
    private const float SmoothCosine = 0.99f;

    private const int MostFacesOnEdge = 16;

    /// <param name="keepsToMaterials">For a map that holds colours, which may change at once where a material ends.</param>
    public static List<Seam> Find(BakeTarget[] targets, TexelMap map, bool keepsToMaterials)
    {
        var mesh = new PlacedMesh(targets, eye: null);
        int[] points = Welded(mesh, 3 * map.Faces.Length);
        int[] edges = [.. Enumerable.Range(0, points.Length).Where(edge => map.Faces[edge / 3].HasArea)];
        static long Key(int from, int to) => (long)Math.Min(from, to) << 32 | (uint)Math.Max(from, to);
        long[] keys = Array.ConvertAll(edges, edge => Key(points[edge], points[WeldedSurface.Next(edge)]));
        Array.Sort(keys, edges);

        Vec2 InMap(int corner) => corner % 3 == 0
            ? map.Faces[corner / 3].A
            : corner % 3 == 1 ? map.Faces[corner / 3].B : map.Faces[corner / 3].C;
        Vec3 Normal(int corner) => mesh.Arrival(new MeshSpot(corner / 3, corner % 3 == 1 ? 1f : 0f, corner % 3 == 2 ? 1f : 0f), default);
        bool IsSmooth(int corner, int other) => Vec3.Dot(Normal(corner), Normal(other)) > SmoothCosine;
        (int, int) Material(int edge) => mesh.OwnerOf(edge / 3) is var (target, face)
            ? (target.Index, target.Mesh.FaceMaterials?[face] ?? 0)
            : default;
        List<Seam> seams = [];
        for (int first = 0; first < edges.Length; first++)
        {
            for (int second = first + 1; second < Math.Min(edges.Length, first + MostFacesOnEdge) && keys[second] == keys[first]; second++)
            {
                (int from, int to) = (edges[first], WeldedSurface.Next(edges[first]));
                (int otherFrom, int otherTo) = (edges[second], WeldedSurface.Next(edges[second]));
                if (points[otherFrom] != points[from])
                    (otherFrom, otherTo) = (otherTo, otherFrom);
                var seam = new Seam(InMap(from), InMap(to), InMap(otherFrom), InMap(otherTo));
                bool isCut = points[from] != points[to] && (seam.From != seam.OtherFrom || seam.To != seam.OtherTo);
                if (isCut && IsSmooth(from, otherFrom) && IsSmooth(to, otherTo)
                    && (!keepsToMaterials || Material(from) == Material(otherFrom)))
                    seams.Add(seam);
            }
        }
        return seams;
    }

    private static int[] Welded(PlacedMesh mesh, int corners)
    {
        var points = new Vec3[corners];
        for (int corner = 0; corner < corners; corner++)
            points[corner] = mesh.PointAt(corner);

        // Pieces that a modeller snapped together are a few roundings apart, so the surface is taken as smaller than 1.
        Bounds bounds = Bounds.Of(points);
        float size = 4f * Scalar.Max(bounds.Size.LargestMagnitude, 1e-30f);
        return WeldedSurface.Weld(Array.ConvertAll(points, point => (point - bounds.Center) / size));
    }
}
