using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;

namespace Sunlit.Rendering.Acceleration;

/// <summary>A run of primitives that is to become a subtree.</summary>
internal struct BoxRange
{
    private const int MostBins = 16;

    // So many boxes show as well as all where the cheapest plane lies.
    private const int Sampled = 2048;

    public WideBox Box;

    /// <summary>The bounds of the primitives' middles.</summary>
    public WideBox Middles;

    public int First;
    public int Count;

    public static BoxRange Measure(ReadOnlySpan<WideBox> boxes, int first, int count)
    {
        WideBox box = WideBox.Empty, middles = WideBox.Empty;
        foreach (ref readonly WideBox item in boxes.Slice(first, count))
        {
            box.Include(item.Min, item.Max);
            middles.Include(item.Middle, item.Middle);
        }
        return new BoxRange { Box = box, Middles = middles, First = first, Count = count };
    }

    /// <summary>Sorts the primitives into two halves, where the surface area heuristic says (binned, as in Wald 2007).</summary>
    /// <param name="evenly">Cuts in the middle of the list instead, which bounds the tree's depth whatever the input.</param>
    /// <returns>The axis that parts them.</returns>
    public readonly int Split(Span<WideBox> boxes, bool evenly, out BoxRange low, out BoxRange high)
    {
        int bins = Math.Min(MostBins, 3 + Count / 4);
        Vector128<float> extent = Middles.Max - Middles.Min;
        Vector128<float> scale = Vector128.GreaterThan(extent, Vector128.Create(1e-30f)) & (Vector128.Create(bins * 0.999f) / extent);
        if (evenly || !FindPlane(boxes.Slice(First, Count), 1 + Count / Sampled, bins, scale, out int axis, out int firstHighBin))
        {
            CutList(boxes, out low, out high);
            return 0;
        }
        Partition(boxes.Slice(First, Count), scale, axis, firstHighBin, out low, out high);
        return axis;
    }

    /// <summary>Sorts the primitives to either side of the middle of the longest axis.</summary>
    public readonly void Halve(Span<WideBox> boxes, out BoxRange low, out BoxRange high)
    {
        Vector128<float> extent = Middles.Max - Middles.Min;
        int axis = extent[0] >= extent[1] && extent[0] >= extent[2] ? 0 : extent[1] >= extent[2] ? 1 : 2;
        if (extent[axis] is > 1e-30f and < 1e30f)
            Partition(boxes.Slice(First, Count), Vector128.Create(2f / extent[axis]), axis, 1, out low, out high);
        else
            CutList(boxes, out low, out high);
    }

    private readonly void CutList(Span<WideBox> boxes, out BoxRange low, out BoxRange high)
    {
        low = Measure(boxes, First, Count / 2);
        high = Measure(boxes, First + Count / 2, Count - Count / 2);
    }

    /// <param name="stride">It looks at one box in so many, and at all if those leave out something large or far away.</param>
    [SkipLocalsInit]
    private readonly unsafe bool FindPlane(
        ReadOnlySpan<WideBox> boxes, int stride, int bins, Vector128<float> scale, out int bestAxis, out int bestBin)
    {
        // A row for each bin, with a column for each axis and one to spare.
        WideBox* bounds = stackalloc WideBox[4 * MostBins];
        int* counts = stackalloc int[4 * MostBins];
        for (int row = 0; row < 4 * bins; row += 4)
        {
            bounds[row] = bounds[row + 1] = bounds[row + 2] = WideBox.Empty;
            Vector128<int>.Zero.Store(counts + row);
        }
        Vector128<float> start = Middles.Min;
        for (int index = 0; index < boxes.Length; index += stride)
        {
            Vector128<float> min = boxes[index].Min, max = boxes[index].Max;
            Vector128<int> slots = (Native.Truncate((min + max - start) * scale) << 2) + Vector128.Create(0, 1, 2, 3);
            nuint x = (uint)slots[0], y = (uint)slots[1], z = (uint)slots[2];
            bounds[x].Include(min, max);
            bounds[y].Include(min, max);
            bounds[z].Include(min, max);
            counts[x]++;
            counts[y]++;
            counts[z]++;
        }
        bool isFound = Cheapest(bounds, counts, bins, out bestAxis, out bestBin);
        if (stride == 1)
            return isFound;
        WideBox seen = WideBox.Empty;
        for (int row = 0; row < 4 * bins; row += 4)
            seen.Include(bounds[row].Min, bounds[row].Max);
        return (isFound && seen.Area > 0.9f * Box.Area) || FindPlane(boxes, 1, bins, scale, out bestAxis, out bestBin);
    }

    /// <summary>Sweeps the bins from both ends, with an axis in each lane.</summary>
    [SkipLocalsInit]
    private static unsafe bool Cheapest(WideBox* bounds, int* counts, int bins, out int bestAxis, out int bestBin)
    {
        Vector128<float>* highCosts = stackalloc Vector128<float>[MostBins];
        Vector128<float> best = Vector128.Create(float.MaxValue), bestBins = Vector128<float>.Zero;
        WideBox x = WideBox.Empty, y = x, z = x;
        Vector128<int> count = Vector128<int>.Zero;
        for (int bin = bins - 1; bin > 0; bin--)
        {
            count += Vector128.Load(counts + 4 * bin);
            highCosts[bin] = Grow(ref x, ref y, ref z, bounds + 4 * bin, count);
        }
        x = y = z = WideBox.Empty;
        count = Vector128<int>.Zero;
        for (int bin = 1; bin < bins; bin++)
        {
            count += Vector128.Load(counts + 4 * (bin - 1));
            Vector128<float> cost = Grow(ref x, ref y, ref z, bounds + 4 * (bin - 1), count) + highCosts[bin];
            Vector128<float> isBetter = Vector128.LessThan(cost, best);
            bestBins = Vector128.ConditionalSelect(isBetter, Vector128.Create((float)bin), bestBins);
            best = Vector128.ConditionalSelect(isBetter, cost, best);
        }
        (highCosts[0], highCosts[1]) = (best, bestBins);
        float* costs = (float*)highCosts;
        bestAxis = costs[1] < costs[0] ? 1 : 0;
        bestAxis += (2 - bestAxis) * (costs[2] < costs[bestAxis] ? 1 : 0);
        bestBin = (int)costs[4 + bestAxis];
        return bestBin > 0;
    }

    /// <summary>Adds a row of bins to a side's three boxes, and gives their costs. An empty one's is NaN, and never wins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector128<float> Grow(ref WideBox x, ref WideBox y, ref WideBox z, WideBox* row, Vector128<int> count)
    {
        x.Include(row[0].Min, row[0].Max);
        y.Include(row[1].Min, row[1].Max);
        z.Include(row[2].Min, row[2].Max);
        Vector128<float> areas = Vector128.ConditionalSelect(Vector128.Create(-1, 0, 0, 0).AsSingle(), x.Areas, y.Areas);
        return Vector128.ConditionalSelect(Vector128.Create(0, 0, -1, -1).AsSingle(), z.Areas, areas) * Vector128.ConvertToSingle(count);
    }

    /// <summary>Swaps at every step, and moves the boundary or not, since a branch here would be mispredicted half the time.</summary>
    private readonly unsafe void Partition(
        Span<WideBox> boxes, Vector128<float> scale, int axis, int firstHighBin, out BoxRange low, out BoxRange high)
    {
        Vector128<float> start = Middles.Min, plane = Vector128.Create((float)firstHighBin);
        int lowCount;
        fixed (WideBox* first = boxes)
        {
            WideBox* boundary = first;
            for (WideBox* next = first, end = first + boxes.Length; next < end; next++)
            {
                WideBox box = *next;
                *next = *boundary;
                *boundary = box;
                boundary += Vector128.LessThan((box.Middle - start) * scale, plane).ExtractMostSignificantBits() >> axis & 1;
            }
            lowCount = (int)(boundary - first);
        }
        low = Measure(boxes, 0, lowCount);
        high = Measure(boxes, lowCount, Count - lowCount);
        low.First += First;
        high.First += First;
    }
}
