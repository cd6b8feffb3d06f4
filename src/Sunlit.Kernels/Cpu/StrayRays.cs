using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu;

/// <summary>A list of pairs of one ray and a node or leaf that it enters. Up to eight are added at once, without a branch.</summary>
internal static unsafe class StrayRays
{
    /// <summary>How many pairs a round of <see cref="StrayTraversal{TLeaves}"/> takes.</summary>
    public const int Round = 8;

    /// <summary>A pair's lane lies this many integers after its link.</summary>
    public const int Capacity = Strays.Capacity * BvhLayout.Width + Round * BvhLayout.Width * (BvhLayout.MaximumDepth + 1);

    /// <summary>Adds one link for several rays, and gives the new end of the list.</summary>
    [MethodImpl(Inline.Always)]
    public static int* AddRays(int* end, Vector256<int>* setBits, int link, uint rays)
    {
        end = Add(end, Vector256.Create(link), setBits[rays & 255], rays & 255);
        return Floats.Count <= 8 ? end : Add(end, Vector256.Create(link), setBits[rays >> 8] + Vector256.Create(8), rays >> 8);
    }

    /// <summary>Adds several of a node's links for one ray, and gives the new end of the list.</summary>
    [MethodImpl(Inline.Always)]
    public static int* AddLinks(int* end, Vector256<int>* setBits, Vector256<int> links, uint children, Vector256<int> lane) =>
        Add(end, Native.Permute(links, setBits[children]), lane, children);

    [MethodImpl(Inline.Always)]
    private static int* Add(int* end, Vector256<int> links, Vector256<int> lanes, uint mask)
    {
        links.Store(end);
        lanes.Store(end + Capacity);
        return end + (uint)BitOperations.PopCount(mask);
    }
}
