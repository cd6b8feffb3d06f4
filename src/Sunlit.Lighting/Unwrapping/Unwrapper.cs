using System.Numerics;
using Sunlit.Rendering;
using Sunlit.Rendering.Baking.Texels;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>
/// Lays a mesh out for a lightmap: it is cut where it faces different ways, the pieces are flattened, joined again where
/// that stretches them little, and packed. The same mesh always gives the same layout.
/// </summary>
public static class Unwrapper
{
    /// <summary>Texels are square and of one size in world space, and charts lie at least twice the margin apart.</summary>
    /// <exception cref="SceneException">The mesh has no area, or its charts cannot fit with that margin.</exception>
    public static LightmapLayout Unwrap(TriangleMesh mesh, Transform toWorld, int width, int height, int margin)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Math.Min(width, height));
        var surface = new WeldedSurface(mesh, toWorld);
        if (surface.TotalArea == 0)
            throw new SceneException("the mesh has no area to unwrap", mesh.Location);
        var builder = new ChartBuilder(surface);
        List<Chart> charts = ChartsOf(surface, builder);

        Packing packing = new ChartPacker(width, height, margin, builder.Cut).Pack(charts) ?? throw new SceneException(
            $"the mesh's {charts.Count} charts do not fit in {width} by {height} texels with a margin of {margin}; " +
            "raise the resolution or lower the margin",
            mesh.Location);
        double coverage = surface.TotalArea * packing.Scale * packing.Scale / ((double)width * height);
        return new LightmapLayout(Uvs(surface, packing, new Vector2(width, height)), packing.Placements.Length, coverage);
    }

    internal static List<Chart> ChartsOf(WeldedSurface surface, ChartBuilder builder, double smallArea = 0) =>
        new ChartMerger(surface, builder, smallArea).Merge(new Segmentation(surface).Charts(builder));

    internal static Vec2[] Uvs(WeldedSurface surface, Packing packing, Vector2 size)
    {
        var uvs = new Vec2[surface.Triangles.Length];
        var atPoint = new Vec2?[surface.Points.Length];
        foreach ((Chart chart, Matrix3x2 toTexels) in packing.Placements)
        {
            for (int corner = 0; corner < chart.Corners.Length; corner++)
            {
                Vector2 uv = Vector2.Transform(chart.Flat[chart.Corners[corner]], toTexels) / size;
                uvs[3 * chart.Faces[corner / 3] + corner % 3] = new Vec2(uv.X, uv.Y);
                atPoint[chart.Points[chart.Corners[corner]]] = new Vec2(uv.X, uv.Y);
            }
        }

        // A face that is in no chart, or so thin that rounding has turned it over, shows the light of a point beside it.
        Vec2 anywhere = uvs[3 * packing.Placements[0].Chart.Faces[0]];
        for (int corner = 0; corner < uvs.Length; corner += 3)
        {
            ReadOnlySpan<int> points = surface.Triangles.AsSpan(corner, 3);
            if (UvReport.DoubleArea(uvs[corner], uvs[corner + 1], uvs[corner + 2]) <= 0)
                uvs.AsSpan(corner, 3).Fill(atPoint[points[0]] ?? atPoint[points[1]] ?? atPoint[points[2]] ?? anywhere);
        }
        return uvs;
    }
}
