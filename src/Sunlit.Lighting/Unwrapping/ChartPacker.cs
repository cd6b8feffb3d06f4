using System.Numerics;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>Where each chart lies in the lightmap.</summary>
/// <param name="Scale">Texels to a unit of the surface's length.</param>
internal sealed record Packing(float Scale, (Chart Chart, Matrix3x2 ToTexels)[] Placements);

/// <summary>
/// Finds the largest scale at which charts fit. Each, largest first, takes the turn and the free place in which it lies lowest.
/// One that fits nowhere may be cut, and its parts then fill the gaps between the others.
/// </summary>
internal sealed class ChartPacker
{
    /// <summary>The search for the scale stops when it is known to this share.</summary>
    private const float Precision = 0.011f;

    /// <summary>Only so many of the largest charts try diagonal turns too.</summary>
    private const int ThoroughCharts = 128;

    private const float ClassesInDoubling = 3f;

    /// <summary>
    /// Thousands of small charts are of a few sizes, and need not search again the rows in which their like found no room.
    /// </summary>
    private readonly Dictionary<(int Width, int Height), int> _firstRows = [];
    private readonly Dictionary<Chart, Chart[]> _parts = [];
    private readonly Func<Chart, Chart[]> _cut;
    private readonly int _cellSize;
    private readonly int _width;
    private readonly int _height;
    private readonly int _padding;
    private readonly Occupancy _occupancy;

    /// <param name="mostCells">A map with a longer side is packed in cells of several texels.</param>
    public ChartPacker(int width, int height, int margin, Func<Chart, Chart[]> cut, int mostCells = 1024)
    {
        _cut = cut;
        _cellSize = (Math.Max(width, height) + mostCells - 1) / mostCells;
        (_width, _height) = (width / _cellSize, height / _cellSize);
        // Even with no margin, bilinear filtering reads one texel beyond a chart.
        _padding = (Math.Clamp(margin, 1, mostCells * _cellSize) + _cellSize - 1) / _cellSize;
        _occupancy = new Occupancy(_width, _height);
    }

    /// <summary>Takes near sizes as alike. It overlooks some gaps, and is several times faster for thousands of charts.</summary>
    public bool MergesSizes { get; init; }

    /// <summary>Up to this share of the map, more coverage is worth more seams.</summary>
    public double GoodCoverage { get; init; } = 0.65;

    /// <summary>Gives null if the padding alone leaves no room.</summary>
    public Packing? Pack(List<Chart> charts)
    {
        int smallest = 1 + 2 * _padding;
        if (charts.Count > _width / smallest * (_height / smallest))
            return null;

        // No more than the whole map can be covered by the charts and a band of padding along their borders.
        double area = charts.Sum(chart => chart.Area), band = 0.5 * _padding * charts.Sum(chart => (double)chart.Perimeter);
        float tooLarge = (float)((Math.Sqrt(band * band + 4 * area * _width * _height) - band) / (2 * area));
        float good = (float)Math.Sqrt(GoodCoverage * _width * _height / area), fitting = Scalar.Min(good, 0.95f * tooLarge);
        charts = [.. charts.SelectMany(chart => Compact(chart, fitting))];
        int cuts = CutsFor(charts);
        Packing? best;
        for (float shrinking = 0.98f; (best = TryPack(charts, fitting, cuts)) is null; shrinking = Scalar.Max(shrinking * shrinking, 0.5f))
        {
            if (fitting < 0.1f)
                return null;
            (tooLarge, fitting) = (fitting, shrinking * fitting);
        }
        bool isGoodOnlyByCuts = fitting == good && best.Placements.Length > charts.Count;
        while (!isGoodOnlyByCuts && tooLarge > fitting * (1f + Precision))
        {
            float scale = (fitting + tooLarge) / 2f;
            if (TryPack(charts, scale, scale < good ? cuts : 0) is { } packing)
                (best, fitting) = (packing, scale);
            else
                tooLarge = scale;
        }
        return best;
    }

    /// <summary>Gives null if the charts do not fit with this many texels to a unit of length.</summary>
    public Packing? Pack(List<Chart> charts, float scale) =>
        TryPack([.. charts.SelectMany(chart => Compact(chart, scale / _cellSize))], scale / _cellSize, CutsFor(charts));

    /// <summary>About what share of the map a chart takes at that scale, with its padding and the cells that its border crosses.</summary>
    public double ShareOf(Chart chart, float scale)
    {
        double cells = scale / _cellSize, band = _padding + 0.5;
        return (chart.Area * cells * cells + chart.Perimeter * cells * band + 4 * band * band) / ((double)_width * _height);
    }

    private static int CutsFor(List<Chart> charts) => 24 + Math.Min(charts.Count / 2, 100);

    private Chart[] Parts(Chart chart) => _parts.TryGetValue(chart, out Chart[]? parts) ? parts : _parts[chart] = _cut(chart);

    /// <summary>Cuts up a large ring or hook, which would fence off far more room than it covers.</summary>
    private IEnumerable<Chart> Compact(Chart chart, float scale)
    {
        float box = chart.BoxArea(chart.Upright);
        bool isHollow = chart.Area < 0.4 * box && box * scale * scale > 0.02f * _width * _height;
        return isHollow && Parts(chart) is { Length: > 1 } parts ? parts.SelectMany(part => Compact(part, scale)) : [chart];
    }

    private Packing? TryPack(List<Chart> charts, float scale, int cutsLeft)
    {
        _occupancy.Clear();
        _firstRows.Clear();
        var waiting = new PriorityQueue<Chart, (double, int)>();
        void Wait(Chart chart) => waiting.Enqueue(chart, (-chart.Area - chart.BoxArea(chart.Upright), chart.Faces[0]));
        charts.ForEach(Wait);
        List<(Chart, Matrix3x2)> placements = [];
        while (waiting.TryDequeue(out Chart? chart, out _))
        {
            if (TryPlace(chart, scale, isThorough: placements.Count < ThoroughCharts) is { } toCells)
                placements.Add((chart, toCells * Matrix3x2.CreateScale(_cellSize)));
            else if (cutsLeft-- > 0 && Parts(chart) is { Length: > 1 } parts)
                Array.ForEach(parts, Wait);
            else
                return null;
        }
        return new Packing(scale * _cellSize, [.. placements]);
    }

    private Matrix3x2? TryPlace(Chart chart, float scale, bool isThorough)
    {
        (Footprint Footprint, int X, int Y)? best = null;
        foreach (Footprint footprint in Footprints(chart, scale, isThorough))
        {
            (int, int) kind = (ClassOf(footprint.Width), ClassOf(footprint.Height));
            int firstRow = isThorough ? 0 : _firstRows.GetValueOrDefault(kind);
            int lastRow = best is var (rival, _, row) ? (int)MathF.Ceiling(row + Level(rival) - Level(footprint)) - 1 : _height;
            (int X, int Y)? place = _occupancy.Find(footprint, firstRow, lastRow);
            if (!isThorough)
                _firstRows[kind] = place?.Y ?? Math.Max(firstRow, lastRow);
            if (place is var (x, y))
                best = (footprint, x, y);
        }
        if (best is not var (chosen, left, bottom))
            return null;
        _occupancy.Take(chosen, left, bottom);
        return chosen.ToCells * Matrix3x2.CreateTranslation(left, bottom);
    }

    private int ClassOf(int cells) => MergesSizes ? (int)(ClassesInDoubling * MathF.Log2(cells)) : cells;

    /// <summary>How high a footprint lies above its bottom row.</summary>
    private static float Level(Footprint footprint) => footprint.MeanRow + 0.25f * footprint.Height;

    private IEnumerable<Footprint> Footprints(Chart chart, float scale, bool isThorough)
    {
        // A rectangle looks the same after half a turn, and slanted it would only have stairs for edges.
        bool isRectangle = chart.Area > 0.97 * chart.BoxArea(chart.Upright);
        bool isSpeck = chart.Length * scale < 2 * _padding + 2;
        (int turns, float step) = isRectangle || isSpeck ? (2, MathF.PI / 2f) : isThorough ? (8, MathF.PI / 4f) : (4, MathF.PI / 2f);
        for (int turn = 0; turn < turns; turn++)
        {
            Matrix3x2 map = chart.Upright * Matrix3x2.CreateRotation(turn * step) * Matrix3x2.CreateScale(scale);
            Vector2 size = chart.Extent(map).Size;
            if (Footprint.Cells(size.X, _padding) <= _width && Footprint.Cells(size.Y, _padding) <= _height)
                yield return new Footprint(chart, map, _padding);
        }
    }
}
