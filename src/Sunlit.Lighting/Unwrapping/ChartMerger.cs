namespace Sunlit.Lighting.Unwrapping;

/// <summary>Joins neighbouring charts for as long as they stay flat enough. Each seam that goes saves a gutter, and cannot show.</summary>
/// <param name="smallArea">Charts up to this area are small in their map, however much of the surface they are.</param>
internal sealed class ChartMerger(WeldedSurface surface, ChartBuilder builder, double smallArea)
{
    /// <summary>Larger charts pack badly.</summary>
    private const double LargestShare = 0.12;

    /// <summary>A seam shorter than this share of the smaller chart's border would join them by a neck, which packs badly too.</summary>
    private const float ShortestSeam = 0.18f;

    /// <summary>How many times, on average, each face may be relaxed. It bounds the time that a crumpled surface takes.</summary>
    private const long Effort = 12;

    private readonly Chart?[] _owners = new Chart?[surface.Areas.Length];

    public List<Chart> Merge(List<Chart> charts)
    {
        var waiting = new PriorityQueue<Chart, (double, int)>();
        void Add(Chart chart)
        {
            foreach (int face in chart.Faces)
                _owners[face] = chart;
            waiting.Enqueue(chart, (chart.Area, chart.Faces[0]));
        }
        charts.ForEach(Add);

        long effortLeft = Effort * _owners.Length + 200_000;
        while (effortLeft > 0 && waiting.TryDequeue(out Chart? chart, out _))
        {
            if (_owners[chart.Faces[0]] != chart)
                continue;
            foreach (Chart other in Partners(chart))
            {
                (Chart large, Chart small) = other.Area > chart.Area ? (other, chart) : (chart, other);
                if (builder.Join(large, small, ref effortLeft) is { } joined)
                {
                    Add(joined);
                    break;
                }
            }
        }
        return [.. _owners.OfType<Chart>().Distinct()];
    }

    /// <summary>The neighbours worth trying, those with the longest seam for their size first.</summary>
    private IEnumerable<Chart> Partners(Chart chart)
    {
        var seams = new Dictionary<Chart, float>();
        foreach (int corner in chart.Border)
        {
            int edge = 3 * chart.Faces[corner / 3] + corner % 3, face = surface.SmoothlyAcross(edge);
            if (face != WeldedSurface.None && _owners[face] is { } other)
                seams[other] = seams.GetValueOrDefault(other) + surface.Edge(edge).Length;
        }
        float perimeter = chart.Perimeter;
        double largest = Math.Max(LargestShare * surface.TotalArea, smallArea);
        bool IsWorthTrying(Chart other, float seam) =>
            seam >= ShortestSeam * perimeter && (chart.Area + other.Area <= largest || seam > 0.6f * perimeter);
        return seams.Where(pair => IsWorthTrying(pair.Key, pair.Value))
            .OrderByDescending(pair => pair.Value / Math.Sqrt(Math.Sqrt(chart.Area + pair.Key.Area)))
            .ThenBy(pair => pair.Key.Faces[0])
            .Select(pair => pair.Key);
    }
}
