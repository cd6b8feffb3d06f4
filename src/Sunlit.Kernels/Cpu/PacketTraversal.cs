using System.Numerics;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Walks a tree with a whole packet, testing one box against all the rays at once. Where few rays are left in a subtree, each goes on
/// alone in <see cref="SingleTraversal{TLeaves}"/>, which tests all the boxes at once.
/// </summary>
internal static unsafe class PacketTraversal<TLeaves> where TLeaves : struct, ILeafTest
{
    private const int FewRays = 2;

    [MethodImpl(Inline.Always)]
    public static void Traverse(CpuDevice device, in ShapeData shape, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        if (hits.AnyWillDo)
            FindAny(device, shape, ref rays, ref hits);
        else
            FindNearest(device, shape, ref rays, ref hits);
    }

    [MethodImpl(Inline.Never)]
    private static void FindAny(CpuDevice device, in ShapeData shape, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        int alive = VectorLanes.Bits(hits.Alive);
        float* nodes = device.Address(shape.Nodes);
        PacketEntry* bottom = device.Stacks(TLeaves.Level)->Packet, top = bottom;
        var slabs = new Slabs(ref rays);
        *top++ = new PacketEntry(0, alive);
        while (top > bottom && alive != 0)
        {
            top--;
            int link = top->Link, active = top->Rays & alive;
            if (active == 0)
                continue;
            if (link >= 0 && BitOperations.PopCount((uint)active) > FewRays)
            {
                top = PushEntered(nodes + (nint)link * BvhLayout.Words, slabs, hits.Limit.Value, top);
                continue;
            }
            Descend(device, shape, link, active, ref slabs, ref rays, ref hits);
            alive = VectorLanes.Bits(hits.Alive);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void FindNearest(CpuDevice device, in ShapeData shape, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        float* nodes = device.Address(shape.Nodes);
        TraversalStacks* stacks = device.Stacks(TLeaves.Level);
        var slabs = new Slabs(ref rays);
        stacks->Sorted[0] = new SortedEntry(0, 0f);
        stacks->Entries[0] = Vector<float>.Zero;
        for (int count = 1; count > 0;)
        {
            int link = stacks->Sorted[--count].Link;
            int active = VectorLanes.Bits(new VectorLanes(stacks->Entries[count]) < hits.Limit);
            if (active == 0)
                continue;
            if (link >= 0 && BitOperations.PopCount((uint)active) > FewRays)
                count = PushSorted(nodes + (nint)link * BvhLayout.Words, slabs, hits.Limit.Value, stacks, count);
            else
                Descend(device, shape, link, active, ref slabs, ref rays, ref hits);
        }
    }

    [MethodImpl(Inline.Always)]
    private static void Descend(
        CpuDevice device, in ShapeData shape, int link, int active, ref Slabs slabs, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        if (link < 0)
        {
            TLeaves.Intersect(device, shape, link, ref rays, ref hits);
            return;
        }
        for (; active != 0; active &= active - 1)
            SingleTraversal<TLeaves>.Traverse(device, shape, link, BitOperations.TrailingZeroCount(active), ref slabs, ref rays, ref hits);
    }

    /// <summary>Pushes the children that any ray enters. Every child is written, and kept only if entered, so that nothing branches.</summary>
    [MethodImpl(Inline.Always)]
    private static PacketEntry* PushEntered(float* node, in Slabs slabs, Vector<float> limit, PacketEntry* top)
    {
        var boxes = new BoxTest(slabs, limit);
        for (float* child = node, end = node + ((int*)node)[BvhLayout.ChildCount]; child < end; child++)
        {
            int entering = VectorLanes.Bits(new VectorLanes(boxes.Enter(child, out _)));
            *top = new PacketEntry(((int*)child)[BvhLayout.Links], entering);
            top += (uint)-entering >> 31;
        }
        return top;
    }

    /// <summary>Pushes the children that any ray enters, the nearest to the first such ray on top.</summary>
    [MethodImpl(Inline.Always)]
    private static int PushSorted(float* node, in Slabs slabs, Vector<float> limit, TraversalStacks* stacks, int count)
    {
        var boxes = new BoxTest(slabs, limit);
        SortedEntry* sorted = stacks->Sorted;
        Vector<float>* entries = stacks->Entries;
        int first = count;
        for (float* child = node, end = node + ((int*)node)[BvhLayout.ChildCount]; child < end; child++)
        {
            Vector<float> enters = boxes.Enter(child, out Vector<float> near);
            int entering = VectorLanes.Bits(new VectorLanes(enters));
            entries[count] = Vector.ConditionalSelect(enters, near, new Vector<float>(float.PositiveInfinity));
            sorted[count] = new SortedEntry(((int*)child)[BvhLayout.Links], ((float*)(entries + count))[BitOperations.TrailingZeroCount(entering | 1 << (Vector<float>.Count - 1))]);
            count += (int)((uint)-entering >> 31);
        }
        for (int next = first + 1; next < count; next++)
        {
            SortedEntry moving = sorted[next];
            Vector<float> near = entries[next];
            int slot = next;
            for (; slot > first && sorted[slot - 1].Distance < moving.Distance; slot--)
            {
                sorted[slot] = sorted[slot - 1];
                entries[slot] = entries[slot - 1];
            }
            sorted[slot] = moving;
            entries[slot] = near;
        }
        return count;
    }
}
