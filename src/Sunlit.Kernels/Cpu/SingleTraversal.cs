using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu;

/// <summary>Finds the nearest hit in a subtree for one ray of a packet, visiting the nearest child first.</summary>
internal static unsafe class SingleTraversal<TLeaves> where TLeaves : struct, ILeafTest
{
    [MethodImpl(Inline.Never)]
    public static void Traverse(
        CpuDevice device, in ShapeData shape, int link, int lane, Slabs* slabs,
        ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        float* nodes = device.Address(shape.Nodes);
        TraversalStacks* stacks = device.Stacks(TLeaves.Level);
        SortedEntry* bottom = stacks->Single, top = bottom;
        float* entries = stacks->ChildEntries;
        ref float limit = ref VectorLanes.At(ref hits.Limit, lane);
        do
        {
            while (link >= 0)
            {
                float* node = nodes + (nint)link * BvhLayout.Words;
                uint entered = NodeTest.Enter(node, slabs, lane, limit, out Vector256<float> near);
                int* links = (int*)node + BvhLayout.Links;
                if (BitOperations.PopCount(entered) == 1)
                {
                    link = links[BitOperations.TrailingZeroCount(entered)];
                    continue;
                }
                near.Store(entries);
                top = Push(entered, links, entries, top);
                if (!Pop(bottom, ref top, limit, out link))
                    return;
            }
            if (shape.Prepared.Length > 0)
                TriangleQuartet.Intersect(device.Address(shape.Prepared) + BvhLayout.LeafFirst(link), lane, ref rays, ref hits);
            else
                TLeaves.Intersect(device, shape, link, ref rays, ref hits);
        }
        while (Pop(bottom, ref top, limit, out link));
    }

    [MethodImpl(Inline.Always)]
    private static SortedEntry* Push(uint entered, int* links, float* entries, SortedEntry* top)
    {
        for (SortedEntry* first = top; entered != 0; entered &= entered - 1)
        {
            int child = BitOperations.TrailingZeroCount(entered);
            SortedEntry* slot = top++;
            for (; slot > first && slot[-1].Distance < entries[child]; slot--)
                *slot = slot[-1];
            *slot = new SortedEntry(links[child], entries[child]);
        }
        return top;
    }

    [MethodImpl(Inline.Always)]
    private static bool Pop(SortedEntry* bottom, ref SortedEntry* top, float limit, out int link)
    {
        while (top > bottom)
        {
            top--;
            if (top->Distance <= limit)
            {
                link = top->Link;
                return true;
            }
        }
        link = 0;
        return false;
    }
}
