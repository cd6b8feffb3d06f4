using System.Numerics;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>Makes the charts of one surface. Every chart that it gives has little stretch, and neither flips nor overlaps.</summary>
internal sealed class ChartBuilder(WeldedSurface surface)
{
    /// <summary>
    /// Charts are not joined if, side by side, their common points lie further apart than this share of the smaller's width.
    /// </summary>
    private const float MostGap = 0.12f;

    private readonly int[] _places = [.. Enumerable.Repeat(WeldedSurface.None, surface.Points.Length)];
    private readonly bool[] _isInChart = new bool[surface.Areas.Length];

    /// <summary>Projects faces along an axis and relaxes them; null if the result will not do.</summary>
    public Chart? Flatten(int[] faces, Vec3 axis)
    {
        Chart chart = Gather(faces);
        var frame = Frame.About(faces.Length == 1 ? surface.Normals[faces[0]] : axis);
        for (int point = 0; point < chart.Points.Length; point++)
        {
            Vec3 local = frame.ToLocal(surface.Points[chart.Points[point]] - surface.Points[chart.Points[0]]);
            chart.Flat[point] = new Vector2(local.X, local.Y);
        }
        return faces.Length == 1 || TryRelax(chart) ? chart : null;
    }

    /// <summary>Joins two charts at their common points; null if the result will not do.</summary>
    /// <param name="effortLeft">Is lowered by the number of faces that are relaxed.</param>
    public Chart? Join(Chart large, Chart small, ref long effortLeft)
    {
        Mark(large.Points);
        List<(Vector2 From, Vector2 To)> common = [];
        for (int point = 0; point < small.Points.Length; point++)
        {
            if (_places[small.Points[point]] != WeldedSurface.None)
                common.Add((small.Flat[point], large.Flat[_places[small.Points[point]]]));
        }
        Unmark(large.Points);
        Matrix3x2 fit = RigidFit(common);
        if (common.Average(pair => Vector2.DistanceSquared(Vector2.Transform(pair.From, fit), pair.To)) > MostGap * MostGap * small.Area)
            return null;
        effortLeft -= large.Faces.Length + small.Faces.Length;

        // The large chart's faces come first, so its points keep their places.
        Chart chart = Gather([.. large.Faces, .. small.Faces]);
        large.Flat.CopyTo(chart.Flat, 0);
        for (int corner = 0; corner < small.Corners.Length; corner++)
        {
            int place = chart.Corners[large.Corners.Length + corner];
            if (place >= large.Points.Length)
                chart.Flat[place] = Vector2.Transform(small.From(corner), fit);
        }
        return TryRelax(chart) ? chart : null;
    }

    /// <summary>Cuts a chart across its middle into connected parts, unless its faces are so long that those would be no shorter.</summary>
    public Chart[] Cut(Chart chart) => Cut(chart, faces => Part(chart, faces));

    /// <param name="partOf">Makes a chart of some of its faces.</param>
    public static Chart[] Cut(Chart chart, Func<int[], Chart> partOf)
    {
        (Vector2 min, Vector2 size) = chart.Extent(chart.Upright);
        // Each point has two entries, one for each side of the cut, and the entries of a face are joined into one set.
        int[] parents = [.. Enumerable.Range(0, 2 * chart.Points.Length)];
        int Root(int entry)
        {
            while (parents[entry] != entry)
                entry = parents[entry] = parents[parents[entry]];
            return entry;
        }
        var entries = new int[chart.Faces.Length];
        for (int face = 0; face < entries.Length; face++)
        {
            Vector2 middle = (chart.From(3 * face) + chart.From(3 * face + 1) + chart.From(3 * face + 2)) / 3f;
            int side = Vector2.Transform(middle, chart.Upright).X < min.X + size.X / 2f ? 0 : 1;
            entries[face] = Root(2 * chart.Corners[3 * face] + side);
            parents[Root(2 * chart.Corners[3 * face + 1] + side)] = entries[face];
            parents[Root(2 * chart.Corners[3 * face + 2] + side)] = entries[face];
        }
        Chart[] parts =
            [.. Enumerable.Range(0, entries.Length).GroupBy(face => Root(entries[face])).Select(part => partOf([.. part]))];
        return parts.All(part => part.Extent(chart.Upright).Size.X < 0.8f * size.X) ? parts : [chart];
    }

    private static Matrix3x2 RigidFit(List<(Vector2 From, Vector2 To)> pairs)
    {
        Vector2 from = Vector2.Zero, to = Vector2.Zero, turn = Vector2.Zero;
        foreach ((Vector2 From, Vector2 To) pair in pairs)
            (from, to) = (from + pair.From / pairs.Count, to + pair.To / pairs.Count);
        foreach ((Vector2 From, Vector2 To) pair in pairs)
            turn += new Vector2(Vector2.Dot(pair.From - from, pair.To - to), Chart.Cross(pair.From - from, pair.To - to));
        turn = turn.LengthSquared() > 0f ? Vector2.Normalize(turn) : Vector2.UnitX;
        return Matrix3x2.CreateTranslation(-from) * new Matrix3x2(turn.X, turn.Y, -turn.Y, turn.X, to.X, to.Y);
    }

    private bool TryRelax(Chart chart) => new Relaxation(surface, chart).TryRelax() && !SelfOverlap.Exists(chart);

    private Chart Part(Chart whole, int[] faces)
    {
        Chart part = Gather(Array.ConvertAll(faces, face => whole.Faces[face]));
        for (int corner = 0; corner < part.Corners.Length; corner++)
            part.Flat[part.Corners[corner]] = whole.From(3 * faces[corner / 3] + corner % 3);
        return part;
    }

    /// <summary>A chart whose flat positions are yet to be set.</summary>
    private Chart Gather(int[] faces)
    {
        List<int> points = [], border = [];
        var corners = new int[3 * faces.Length];
        double area = 0;
        foreach (int face in faces)
        {
            _isInChart[face] = true;
            area += surface.Areas[face];
        }
        for (int corner = 0; corner < corners.Length; corner++)
        {
            int edge = 3 * faces[corner / 3] + corner % 3, point = surface.Triangles[edge];
            if (_places[point] == WeldedSurface.None)
            {
                _places[point] = points.Count;
                points.Add(point);
            }
            corners[corner] = _places[point];
            if (surface.Across[edge] == WeldedSurface.None || !_isInChart[surface.Across[edge]])
                border.Add(corner);
        }
        foreach (int face in faces)
            _isInChart[face] = false;
        var chart = new Chart
        {
            Faces = faces,
            Corners = corners,
            Points = [.. points],
            Flat = new Vector2[points.Count],
            Border = [.. border],
            Area = area,
        };
        Unmark(chart.Points);
        return chart;
    }

    private void Mark(int[] points)
    {
        for (int place = 0; place < points.Length; place++)
            _places[points[place]] = place;
    }

    private void Unmark(int[] points)
    {
        foreach (int point in points)
            _places[point] = WeldedSurface.None;
    }
}
