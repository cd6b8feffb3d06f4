using System.Numerics;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>
/// Tells whether a chart with no flipped face covers any place twice. It does only if its faces go twice round a point, or its border
/// crosses itself, between points or at one.
/// </summary>
internal static class SelfOverlap
{
    /// <summary>Radians within which the two sides of a slit count as touching, and not as crossing.</summary>
    private const float Touching = 1e-4f;

    public static bool Exists(Chart chart) =>
        chart.Border.Length == 0 || WindsTwice(chart) || CrossesAtPoint(chart) || CrossesBetweenPoints(chart);

    /// <summary>Counts, at each point, the faces that lie in one fixed direction from it.</summary>
    private static bool WindsTwice(Chart chart)
    {
        var probe = new Vector2(0.8191f, 0.5737f);
        var isCovered = new bool[chart.Points.Length];
        for (int corner = 0; corner < chart.Corners.Length; corner++)
        {
            Vector2 at = chart.From(corner), before = chart.To(WeldedSurface.Next(corner));
            if (Chart.Cross(chart.To(corner) - at, probe) < 0f || Chart.Cross(before - at, probe) >= 0f)
                continue;
            if (isCovered[chart.Corners[corner]])
                return true;
            isCovered[chart.Corners[corner]] = true;
        }
        return false;
    }

    /// <summary>Where the border meets itself, edges that leave and edges that arrive must take turns round the point.</summary>
    private static bool CrossesAtPoint(Chart chart)
    {
        var visits = new int[chart.Points.Length];
        foreach (int edge in chart.Border)
            visits[chart.Corners[edge]]++;
        List<(int Point, float Angle, bool Leaves)> spokes = [];
        void Add(int point, Vector2 spoke, bool leaves)
        {
            if (visits[point] > 1)
                spokes.Add((point, (MathF.Atan2(spoke.Y, spoke.X) + (leaves ? Touching : -Touching) + 7f) % MathF.Tau, leaves));
        }
        foreach (int edge in chart.Border)
        {
            Add(chart.Corners[edge], chart.To(edge) - chart.From(edge), leaves: true);
            Add(chart.Corners[WeldedSurface.Next(edge)], chart.From(edge) - chart.To(edge), leaves: false);
        }
        spokes.Sort();
        for (int spoke = 1; spoke < spokes.Count; spoke++)
        {
            if (spokes[spoke].Point == spokes[spoke - 1].Point && spokes[spoke].Leaves == spokes[spoke - 1].Leaves)
                return true;
        }
        return false;
    }

    private static bool CrossesBetweenPoints(Chart chart)
    {
        int[] edges = [.. chart.Border];
        float[] lefts = Array.ConvertAll(edges, edge => Scalar.Min(chart.From(edge).X, chart.To(edge).X));
        Array.Sort(lefts, edges);
        var segments = Array.ConvertAll(edges, edge => (From: chart.From(edge), To: chart.To(edge)));
        for (int first = 0; first < edges.Length; first++)
        {
            (Vector2 from, Vector2 to) = segments[first];
            float right = Scalar.Max(from.X, to.X), slack = Touching * (to - from).Length();
            float low = Scalar.Min(from.Y, to.Y) - slack, high = Scalar.Max(from.Y, to.Y) + slack;
            for (int second = first + 1; second < edges.Length && lefts[second] <= right + slack; second++)
            {
                (Vector2 start, Vector2 end) = segments[second];
                if (Scalar.Max(start.Y, end.Y) >= low && Scalar.Min(start.Y, end.Y) <= high && Cross(from, to, start, end))
                    return true;
            }
        }
        return false;
    }

    /// <summary>
    /// Edges that lie along each other overlap if they run the same way, as on the turns of a spiral stair seen from above.
    /// </summary>
    private static bool Cross(Vector2 from, Vector2 to, Vector2 start, Vector2 end)
    {
        static int Side(Vector2 from, Vector2 to, Vector2 point)
        {
            float area = Chart.Cross(to - from, point - from), slack = Touching * (to - from).LengthSquared();
            return area > slack ? 1 : area < -slack ? -1 : 0;
        }
        int startSide = Side(from, to, start), endSide = Side(from, to, end);
        if (startSide != 0 || endSide != 0)
            return startSide * endSide < 0 && Side(start, end, from) * Side(start, end, to) < 0;
        Vector2 along = (to - from) / (to - from).LengthSquared();
        return Scalar.Min(Vector2.Dot(end - from, along), 1f) - Scalar.Max(Vector2.Dot(start - from, along), 0f) > 10f * Touching;
    }
}
