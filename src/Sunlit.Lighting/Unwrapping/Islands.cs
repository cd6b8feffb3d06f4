using System.Numerics;
using Sunlit.Rendering.Baking.Texels;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>
/// Makes charts of a layout that a mesh has already. Its seams stay; each island is only brought to its true size and shape.
/// </summary>
internal static class Islands
{
    public static List<Chart> Of(WeldedSurface surface, MeshData mesh)
    {
        Dictionary<(int Point, Vec2 Uv, bool IsMirrored), int> places = [];
        List<int> faces = [], parents = [];
        var corners = new int[surface.Triangles.Length];
        int Root(int place)
        {
            while (parents[place] != place)
                place = parents[place] = parents[parents[place]];
            return place;
        }
        for (int face = 0; face < surface.Areas.Length; face++)
        {
            double area = UvReport.DoubleArea(mesh.UvAt(3 * face), mesh.UvAt(3 * face + 1), mesh.UvAt(3 * face + 2));
            if (area == 0 || !double.IsFinite(area))
                continue;
            faces.Add(face);
            for (int corner = 3 * face; corner < 3 * face + 3; corner++)
            {
                (int, Vec2, bool) key = (surface.Triangles[corner], mesh.UvAt(corner), area < 0);
                if (places.TryAdd(key, places.Count))
                    parents.Add(parents.Count);
                corners[corner] = places[key];
                parents[Root(corners[corner])] = Root(corners[3 * face]);
            }
        }

        int[] points = [.. places.Keys.Select(key => key.Point)];
        Vector2[] flat = [.. places.Keys.Select(key => new Vector2(key.IsMirrored ? -key.Uv.X : key.Uv.X, key.Uv.Y))];
        return
        [
            .. faces.GroupBy(face => Root(corners[3 * face]))
                .Select(island => Chart.Of(
                    0, [.. island], [.. island.SelectMany(face => corners[(3 * face)..(3 * face + 3)])], flat, place => points[place]))
                .Select(chart => AtTrueSize(chart, surface))
                .OfType<Chart>(),
        ];
    }

    /// <summary>Stretches a chart by the square root of its mean metric, after which its texels are square on average.</summary>
    private static Chart? AtTrueSize(Chart chart, WeldedSurface surface)
    {
        double alongU = 0, shear = 0, alongV = 0, area = 0;
        for (int face = 0; face < chart.Faces.Length; face++)
        {
            Vector2 first = chart.From(3 * face + 1) - chart.From(3 * face), second = chart.From(3 * face + 2) - chart.From(3 * face + 1);
            Vec3 firstEdge = surface.Edge(3 * chart.Faces[face]), secondEdge = surface.Edge(3 * chart.Faces[face] + 1);
            float flatArea = Chart.Cross(first, second);
            Vec3 u = firstEdge * second.Y - secondEdge * first.Y, v = secondEdge * first.X - firstEdge * second.X;
            if (flatArea > 0f)
                (alongU, shear, alongV) =
                    (alongU + u.LengthSquared / flatArea, shear + Vec3.Dot(u, v) / flatArea, alongV + v.LengthSquared / flatArea);
            area += surface.Areas[chart.Faces[face]];
        }
        double root = Math.Sqrt(alongU * alongV - shear * shear);
        double scale = Math.Sqrt(area / chart.Area / ((alongU + root) * (alongV + root) - shear * shear));
        if (!(scale > 0 && double.IsFinite(scale)))
            return null;
        var stretch = new Matrix3x2(
            (float)((alongU + root) * scale), (float)(shear * scale), (float)(shear * scale), (float)((alongV + root) * scale), 0f, 0f);
        Vector2[] flat = Array.ConvertAll(chart.Flat, point => Vector2.Transform(point - chart.Flat[0], stretch));
        return Chart.Of(0, chart.Faces, chart.Corners, flat, place => chart.Points[place]);
    }
}
