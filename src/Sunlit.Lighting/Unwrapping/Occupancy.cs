namespace Sunlit.Lighting.Unwrapping;

/// <summary>The cells of a lightmap that are taken. Each cell knows where its run ends, so that a search leaps over whole runs.</summary>
internal sealed class Occupancy(int width, int height)
{
    /// <summary>The column at which each cell's run ends: positive for a free run, and negative for a taken one.</summary>
    private readonly short[] _runEnds = new short[width * height];
    private readonly int[] _longestFree = new int[height];

    public void Clear()
    {
        Array.Fill(_runEnds, (short)width);
        Array.Fill(_longestFree, width);
    }

    /// <summary>The lowest place, and of those the leftmost, at which a footprint fits with its bottom in the given rows.</summary>
    public (int X, int Y)? Find(Footprint footprint, int firstRow, int lastRow)
    {
        CellRun widest = footprint.Widest;
        int blocker = 0;
        for (int y = firstRow; y <= Math.Min(lastRow, height - footprint.Height); y++)
        {
            if (_longestFree[y + widest.Row] >= widest.End - widest.Start && FindInRow(footprint, y, ref blocker) is >= 0 and int x)
                return (x, y);
        }
        return null;
    }

    public void Take(Footprint footprint, int x, int y)
    {
        foreach (CellRun run in footprint.Runs)
        {
            Span<short> row = _runEnds.AsSpan((y + run.Row) * width, width);
            int start = x + run.Start, end = x + run.End;
            int takenEnd = end < width && row[end] < 0 ? -row[end] : end;
            if (start > 0)
            {
                short before = row[start - 1];
                row[(row[..start].LastIndexOfAnyExcept(before) + 1)..start].Fill((short)(before > 0 ? start : -takenEnd));
            }
            row[start..end].Fill((short)-takenEnd);

            int longest = 0;
            for (int column = 0; column < width; column = Math.Abs(row[column]))
                longest = Math.Max(longest, row[column] - column);
            _longestFree[y + run.Row] = longest;
        }
    }

    /// <param name="blocker">The run that last failed to fit. It is the likeliest to fail again, so it is tried first.</param>
    private int FindInRow(Footprint footprint, int y, ref int blocker)
    {
        ReadOnlySpan<CellRun> runs = footprint.Runs;
        ReadOnlySpan<short> runEnds = _runEnds.AsSpan(y * width);
        int x = 0, lastX = width - footprint.Width;
        int stride = Stride(runs.Length), at = blocker;
        for (int fitted = 0; fitted < runs.Length;)
        {
            CellRun run = runs[at];
            int end = runEnds[run.Row * width + x + run.Start];
            if (end >= x + run.End)
            {
                fitted++;
                at = at + stride < runs.Length ? at + stride : at + stride - runs.Length;
                continue;
            }
            x = Math.Abs(end) - run.Start;
            (fitted, blocker) = (0, at);
            if (x > lastX)
                return -1;
        }
        return x;
    }

    /// <summary>Neighbouring rows fit or fail together, so they are visited in long steps that still reach every one.</summary>
    private static int Stride(int count)
    {
        foreach (int prime in (ReadOnlySpan<int>)[61, 37, 23, 13, 7, 3])
        {
            if (2 * prime < count && count % prime != 0)
                return prime;
        }
        return 1;
    }
}
