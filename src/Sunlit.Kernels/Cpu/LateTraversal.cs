using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Finishes many shadow rays together. One ray's walk is a chain of cache misses and mispredicted branches. So each ray in turn takes
/// one step, which neither branches nor waits for the others: first all those that stand at a node, and then all those at a leaf.
/// </summary>
internal static unsafe class LateTraversal
{
    /// <param name="atNodes">Room for a list of all the rays, and four more.</param>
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

        if (next == end)
            return ends;

        // All the tests come first, so that none waits for the list.
        Quartets.Pad(end);
        ushort* hits = stackalloc ushort[LateShadows.RayCapacity], hit = hits;
        for (LateRay** group = next; group < end; group += Quartets.Rays)
            *hit++ = (ushort)VectorLanes.Bits(Quartets.Cross(group, null));
        for (uint index = 0; next + index < end; index++)
        {
            uint own = (uint)hits[index / (uint)Quartets.Rays] >> (int)(index % (uint)Quartets.Rays * TriangleQuartet.Size);
            ends.Add(next[index], next[index]->LeaveLeaf(own & 15));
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
