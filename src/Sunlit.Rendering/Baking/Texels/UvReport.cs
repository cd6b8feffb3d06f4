using System.Globalization;
using System.Numerics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Baking.Texels;

/// <summary>How fit a mesh's own UVs are for a lightmap.</summary>
/// <param name="HasUvs">False too if they cover no area at all.</param>
/// <param name="Overlapping">The share of the faces' UV area that lies where another face does, inside the square.</param>
/// <param name="Outside">The share of that area outside the unit square.</param>
/// <param name="Unmapped">The share of the surface whose faces have no UV area.</param>
/// <param name="Used">The share of the square that some face covers.</param>
internal sealed record UvReport(bool HasUvs, double Overlapping, double Outside, double Unmapped, double Used)
{
    /// <summary>Less than this is rounding in the file.</summary>
    private const double Negligible = 1e-4;

    /// <summary>What is wrong and how much, as in "97% of its UVs overlap"; null if nothing is.</summary>
    public string? Problem
    {
        get
        {
            if (!HasUvs)
                return "it has no UVs";
            (double Share, string What)[] faults =
            [
                (Overlapping, "of its UVs overlap"),
                (Outside, "of its UVs lie outside the unit square"),
                (Unmapped, "of its surface has UVs with no area"),
            ];
            string text = string.Join(", and ", faults.Where(fault => fault.Share > Negligible).Select(fault =>
                string.Create(CultureInfo.InvariantCulture, $"{100 * fault.Share:G3}% {fault.What}")));
            return text.Length > 0 ? text : null;
        }
    }

    public static UvReport Of(TriangleMesh shape) => Of([shape.ToMeshData()]);

    /// <param name="meshes">They share the square.</param>
    /// <param name="grid">Overlap and use are counted on this many points a side.</param>
    public static UvReport Of(IEnumerable<MeshData> meshes, int grid = 1024)
    {
        var steps = new int[grid * grid];
        Vector2 OnGrid(Vec2 uv) => new Vector2(uv.X, uv.Y) * grid;
        double total = 0, inside = 0, surface = 0, unmapped = 0;
        foreach ((MeshData mesh, int face) in meshes.SelectMany(Faces))
        {
            Vec2 first = mesh.UvAt(3 * face), second = mesh.UvAt(3 * face + 1), third = mesh.UvAt(3 * face + 2);
            double area = DoubleArea(first, second, third), size = mesh.FaceNormal(face).Length;
            surface += size;
            if (area == 0 || !double.IsFinite(area))
            {
                unmapped += size;
                continue;
            }
            ReadOnlySpan<Vec2> corners = area > 0 ? [first, second, third] : [first, third, second];
            total += Math.Abs(area);
            inside += DoubleAreaInside(corners);
            for (int corner = 0; corner < 3; corner++)
                WindingRaster.AddEdge(steps, grid, OnGrid(corners[corner]), OnGrid(corners[(corner + 1) % 3]));
        }
        if (total == 0)
            return new UvReport(false, 0, 0, 1, 0);

        long used = 0, layers = 0, shared = 0;
        for (int cell = 0, count = 0; cell < steps.Length; cell++)
        {
            count = steps[cell] + (cell % grid == 0 ? 0 : count);
            used += count > 0 ? 1 : 0;
            layers += count;
            shared += count > 1 ? count : 0;
        }
        double within = Math.Clamp(inside / total, 0, 1);
        double overlapping = within * shared / Math.Max(layers, 1);
        return new UvReport(true, overlapping, 1 - within, unmapped > 0 ? unmapped / surface : 0, (double)used / steps.Length);
    }

    /// <summary>Twice the area, positive if the corners run anticlockwise.</summary>
    public static double DoubleArea(Vec2 first, Vec2 second, Vec2 third) =>
        ((double)second.X - first.X) * ((double)third.Y - first.Y) - ((double)second.Y - first.Y) * ((double)third.X - first.X);

    private static IEnumerable<(MeshData, int)> Faces(MeshData mesh) =>
        Enumerable.Range(0, mesh.Uvs is null ? 0 : mesh.FaceCount).Select(face => (mesh, face));

    /// <summary>Clips a triangle to each side of the square in turn (Sutherland and Hodgman 1974).</summary>
    private static double DoubleAreaInside(ReadOnlySpan<Vec2> triangle)
    {
        Span<Vec2> polygon = stackalloc Vec2[48], clipped = stackalloc Vec2[48];
        triangle.CopyTo(polygon);
        int count = 3;
        for (int side = 0; side < 4; side++)
        {
            float Depth(Vec2 uv) => side switch { 0 => uv.X, 1 => uv.Y, 2 => 1f - uv.X, _ => 1f - uv.Y };
            int kept = 0;
            for (int corner = 0; corner < count; corner++)
            {
                Vec2 from = polygon[corner], to = polygon[(corner + 1) % count];
                if (Depth(from) >= 0f)
                    clipped[kept++] = from;
                if ((Depth(from) >= 0f) != (Depth(to) >= 0f))
                    clipped[kept++] = from + (to - from) * (Depth(from) / (Depth(from) - Depth(to)));
            }
            clipped[..kept].CopyTo(polygon);
            count = kept;
        }
        double area = 0;
        for (int corner = 2; corner < count; corner++)
            area += DoubleArea(polygon[0], polygon[corner - 1], polygon[corner]);
        return area;
    }
}
