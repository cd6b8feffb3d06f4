using System.Buffers;
using System.Numerics;
using Sunlit.Rendering.Baking.Texels;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>Cells of one row, from Start up to End.</summary>
internal readonly record struct CellRun(int Row, int Start, int End);

/// <summary>The cells that a chart touches at one scale and turn, with its padding all round.</summary>
internal sealed class Footprint
{
    /// <summary>Keeps a chart's extremes inside its outermost cells, whatever the rounding.</summary>
    private const float Slack = 0.01f;

    public Footprint(Chart chart, Matrix3x2 map, int padding)
    {
        (Vector2 min, Vector2 size) = chart.Extent(map);
        (Width, Height) = (Cells(size.X, padding), Cells(size.Y, padding));
        ToCells = map * Matrix3x2.CreateTranslation((new Vector2(Width, Height) - size) / 2f - min);
        byte[] cells = ArrayPool<byte>.Shared.Rent(Width * Height);
        Span<byte> mask = cells.AsSpan(0, Width * Height);
        mask.Clear();
        Draw(chart, mask, padding);
        List<CellRun> touched = RunsOf(mask);
        foreach (CellRun run in touched)
        {
            for (int row = run.Row - padding; row <= run.Row + padding; row++)
                mask[(row * Width + run.Start - padding)..(row * Width + run.End + padding)].Fill(1);
        }
        Runs = [.. RunsOf(mask)];
        ArrayPool<byte>.Shared.Return(cells);

        long count = 0, moment = 0;
        foreach (CellRun run in Runs)
        {
            count += run.End - run.Start;
            moment += (long)(run.End - run.Start) * run.Row;
            Widest = run.End - run.Start > Widest.End - Widest.Start ? run : Widest;
        }
        MeanRow = (float)moment / count;
    }

    public int Width { get; }

    public int Height { get; }

    public Matrix3x2 ToCells { get; }

    public CellRun[] Runs { get; }

    public CellRun Widest { get; }

    public float MeanRow { get; }

    public static int Cells(float length, int padding) => (int)Scalar.Min(MathF.Ceiling(length + 2f * Slack), 1e9f) + 2 * padding;

    private void Draw(Chart chart, Span<byte> mask, int padding)
    {
        int[] rented = ArrayPool<int>.Shared.Rent(mask.Length);
        Span<int> steps = rented.AsSpan(0, mask.Length);
        steps.Clear();
        foreach (int edge in chart.Border)
        {
            Vector2 from = Vector2.Transform(chart.From(edge), ToCells), to = Vector2.Transform(chart.To(edge), ToCells);
            WindingRaster.AddEdge(steps, Width, from, to);
            DrawEdge(mask, from.Y < to.Y ? from : to, from.Y < to.Y ? to : from, padding);
        }
        // Every row's steps add up to nothing, so the rows can be summed as one.
        for (int at = 0, winding = 0, gap; (gap = steps[at..].IndexOfAnyExcept(0)) >= 0; at++)
        {
            if (winding != 0)
                mask.Slice(at, gap).Fill(1);
            at += gap;
            winding += steps[at];
            mask[at] |= (byte)(winding != 0 ? 1 : 0);
        }
        ArrayPool<int>.Shared.Return(rented);
    }

    /// <summary>Sets every cell that the edge passes through.</summary>
    private void DrawEdge(Span<byte> mask, Vector2 low, Vector2 high, int padding)
    {
        int Column(float x) => Math.Clamp((int)x, padding, Width - padding - 1);
        int Row(float y) => Math.Clamp((int)y, padding, Height - padding - 1);
        float entry = low.X;
        for (int row = Row(low.Y), last = Row(high.Y); row <= last; row++)
        {
            float exit = row == last ? high.X : low.X + (high.X - low.X) * ((row + 1 - low.Y) / (high.Y - low.Y));
            mask[(row * Width + Column(Scalar.Min(entry, exit)))..(row * Width + Column(Scalar.Max(entry, exit)) + 1)].Fill(1);
            entry = exit;
        }
    }

    private List<CellRun> RunsOf(ReadOnlySpan<byte> mask)
    {
        var runs = new List<CellRun>(Height);
        for (int row = 0; row < Height; row++)
        {
            ReadOnlySpan<byte> cells = mask.Slice(row * Width, Width);
            for (int end = 0, gap; (gap = cells[end..].IndexOf((byte)1)) >= 0;)
            {
                int start = end + gap, length = cells[start..].IndexOf((byte)0);
                end = length < 0 ? Width : start + length;
                runs.Add(new CellRun(row, start, end));
            }
        }
        return runs;
    }
}
