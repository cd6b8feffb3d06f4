using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Finishes the shadow rays that have strayed from their packet, in trees that <see cref="LateTraversal"/> cannot walk. Walking each by
/// itself would spend most of the time on mispredicted branches, and a shadow ray needs no order. So they go in rounds of several nodes,
/// whose tests neither branch nor wait for each other.
/// </summary>
internal static unsafe class StrayTraversal<TLeaves> where TLeaves : struct, ILeafTest
{
    /// <summary>Works off the thread's <see cref="Strays"/>, all of which are nodes.</summary>
    [MethodImpl(Inline.Never)]
    public static void Finish(
        CpuDevice device, in ShapeData shape, int strayCount, Slabs* slabs, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        TraversalStacks* stacks = device.Stacks(TLeaves.Level);
        float* nodes = device.Address(shape.Nodes);
        Vector256<int>* setBits = device.SetBits;
        int* round = stacks->StrayRound;
        int* nodesEnd = stacks->StrayNodes;
        for (int index = 0; index < strayCount; index++)
            nodesEnd = StrayRays.AddRays(nodesEnd, setBits, stacks->Strays->Links[index], stacks->Strays->Rays[index]);
        while (nodesEnd > stacks->StrayNodes)
        {
            int count = (int)Math.Min(nodesEnd - stacks->StrayNodes, StrayRays.Round);
            nodesEnd -= count;
            int* leavesEnd = stacks->StrayLeaves;
            Vector256.Load(nodesEnd).Store(round);
            Vector256.Load(nodesEnd + StrayRays.Capacity).Store(round + StrayRays.Round);
            for (int* pair = round, end = round + count; pair < end; pair++)
            {
                float* node = nodes + (nint)pair[0] * BvhLayout.Words;
                int lane = pair[StrayRays.Round];
                uint entered = NodeTest.Enter(node, slabs, lane, VectorLanes.At(ref hits.Limit, lane), out _);
                Vector256<int> links = Vector256.Load((int*)node + BvhLayout.Links), lanes = Vector256.Create(pair[StrayRays.Round]);
                uint leaves = links.AsSingle().ExtractMostSignificantBits();
                nodesEnd = StrayRays.AddLinks(nodesEnd, setBits, links, entered & ~leaves, lanes);
                leavesEnd = StrayRays.AddLinks(leavesEnd, setBits, links, entered & leaves, lanes);
            }
            if (leavesEnd > stacks->StrayLeaves)
                TestLeaves(device, shape, stacks->StrayLeaves, leavesEnd, ref rays, ref hits);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void TestLeaves(
        CpuDevice device, in ShapeData shape, int* pair, int* end, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        // A leaf tests the whole packet, so once is enough for a run of rays that reach it.
        for (int tested = 0; pair < end; pair++)
        {
            if (*pair != tested && VectorLanes.At(ref hits.Limit, pair[StrayRays.Capacity]) > 0f)
                TLeaves.Intersect(device, shape, tested = *pair, ref rays, ref hits);
        }
    }
}
