using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu;

namespace Sunlit.Rendering.Acceleration;

/// <summary>A run of primitives that is to become a subtree.</summary>
internal struct BoxRange
{
    private const int MostBins = 16;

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
        if (evenly || !FindPlane(boxes.Slice(First, Count), bins, scale, out int axis, out int firstHighBin))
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

    [SkipLocalsInit]
    private readonly unsafe bool FindPlane(ReadOnlySpan<WideBox> boxes, int bins, Vector128<float> scale, out int bestAxis, out int bestBin)
    {
        WideBox* bounds = stackalloc WideBox[3 * MostBins];
        int* counts = stackalloc int[3 * MostBins];
        float* highCosts = stackalloc float[MostBins];
        for (int bin = 0; bin < 3 * bins; bin++)
        {
            bounds[bin] = WideBox.Empty;
            counts[bin] = 0;
        }
        Vector128<float> start = Middles.Min;
        Vector128<int> rows = Vector128.Create(0, bins, 2 * bins, 0);
        foreach (ref readonly WideBox box in boxes)
        {
            Vector128<float> min = box.Min, max = box.Max;
            Vector128<int> slots = Native.Truncate((min + max - start) * scale) + rows;
            int x = slots[0], y = slots[1], z = slots[2];
            bounds[x].Include(min, max);
            bounds[y].Include(min, max);
            bounds[z].Include(min, max);
            counts[x]++;
            counts[y]++;
            counts[z]++;
        }

        float best = float.MaxValue;
        bestAxis = bestBin = -1;
        for (int axis = 0; axis < 3; axis++, bounds += bins, counts += bins)
        {
            WideBox side = WideBox.Empty;
            for (int bin = bins - 1, count = 0; bin > 0; bin--)
            {
                side.Include(bounds[bin].Min, bounds[bin].Max);
                count += counts[bin];
                highCosts[bin] = count == 0 ? float.MaxValue : side.Area * count;
            }
            side = WideBox.Empty;
            for (int bin = 1, count = 0; bin < bins; bin++)
            {
                side.Include(bounds[bin - 1].Min, bounds[bin - 1].Max);
                count += counts[bin - 1];
                float cost = side.Area * count + highCosts[bin];
                if (cost < best && count > 0)
                    (best, bestAxis, bestBin) = (cost, axis, bin);
            }
        }
        return bestAxis >= 0;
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
