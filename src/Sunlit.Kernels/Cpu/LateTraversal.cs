using System.Runtime.Intrinsics;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Finishes many shadow rays together. One ray's walk is a chain of cache misses and mispredicted branches. So each ray in turn takes
/// one step, which neither branches nor waits for the others: first all those that stand at a node, and then all those at a leaf.
/// </summary>
internal static unsafe class LateTraversal
{
    /// <param name="atNodes">Room for a list of all the rays, and one more.</param>
    /// <param name="atLeaves">The same.</param>
    [MethodImpl(Inline.Never)]
    public static void Finish(LateRay* rays, int count, LateRay** atNodes, LateRay** atLeaves, Vector256<int>* setBits)
    {
        var ends = new ListEnds(atNodes, atLeaves);
        for (LateRay* ray = rays; ray < rays + count; ray++)
            ends.Add(ray, *ray->Top);
        while (ends.Nodes > atNodes || ends.Leaves > atLeaves)
        {
            ends = StepAtNodes(atNodes, ends.Nodes, ends.Leaves, setBits);
            ends = StepAtLeaves(atLeaves, ends.Leaves, ends.Nodes);
        }
    }

    [MethodImpl(Inline.Never)]
    private static ListEnds StepAtNodes(LateRay** next, LateRay** end, LateRay** leavesEnd, Vector256<int>* setBits)
    {
        var ends = new ListEnds(next, leavesEnd);
        for (; next < end; next++)
        {
            LateRay* ray = *next;
            int* top = ray->Top;
            float* node = ray->Nodes + (nint)(*top) * BvhLayout.Words;
            uint entered =
                NodeTest.Enter(node, (float*)&ray->Scale, (float*)&ray->Shift, ray->Limit, out _).AsSingle().ExtractMostSignificantBits();
            top = LateRay.Push(top - 1, setBits, Vector256.Load((int*)node + BvhLayout.Links), entered);
            ray->Top = top;
            ends.Add(ray, *top);
        }
        return ends;
    }

    [MethodImpl(Inline.Never)]
    private static ListEnds StepAtLeaves(LateRay** next, LateRay** end, LateRay** nodesEnd)
    {
        var ends = new ListEnds(nodesEnd, next);

        // The last of an odd number is its own twin.
        if (next < end)
            *end = end[-1];
        for (; next < end; next += 2)
        {
            LateRay* one = next[0], other = next[1];
            uint hit = TwinQuartets.Block(one->Leaf, (float*)&one->Origin, other->Leaf, (float*)&other->Origin);
            ends.Add(one, one->LeaveLeaf(hit & 15));
            if (next + 1 < end)
                ends.Add(other, other->LeaveLeaf(hit >> 4));
        }
        return ends;
    }

    [method: MethodImpl(Inline.Always)]
    private struct ListEnds(LateRay** nodes, LateRay** leaves)
    {
        public LateRay** Nodes = nodes;
        public LateRay** Leaves = leaves;

        /// <summary>Writes the ray to both lists, and keeps it in the one that its link belongs to, if any.</summary>
        [MethodImpl(Inline.Always)]
        public void Add(LateRay* ray, int link)
        {
            *Nodes = ray;
            *Leaves = ray;
            Nodes += (uint)link < LateRay.End ? 1 : 0;
            Leaves += (uint)link >> 31;
        }
    }
}
