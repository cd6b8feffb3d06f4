using System.Numerics;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Walks a tree with a whole packet, testing one box against all the rays at once. Where few rays are left in a subtree, they go on
/// alone, testing all the boxes at once: in <see cref="SingleTraversal{TLeaves}"/>, or for shadows in
/// <see cref="LateTraversal"/> if the leaves are prepared triangles and in <see cref="StrayTraversal{TLeaves}"/> if not.
/// </summary>
internal static unsafe class PacketTraversal<TLeaves> where TLeaves : struct, ILeafTest
{
    private static int FewRays => VectorLanes.Width <= 8 ? 2 : 3;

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
        uint alive = (uint)VectorLanes.Bits(hits.Alive);
        float* nodes = device.Address(shape.Nodes);
        TraversalStacks* stacks = device.Stacks(TLeaves.Level);
        PacketEntry* top = stacks->Packet;
        Strays* strays = stacks->Strays;
        int strayCount = 0;
        Slabs* slabs = stacks->Slabs;
        slabs->Set(ref rays);
        *top++ = new PacketEntry(0, alive);
        do
        {
            top--;
            int link = top->Link;
            uint active = top->Rays & alive;
            if (link < 0)
            {
                if (active == 0)
                    continue;
                TLeaves.Intersect(device, shape, link, ref rays, ref hits);
                alive = (uint)VectorLanes.Bits(hits.Alive);
            }
            else if (BitOperations.PopCount(active) > TLeaves.FewShadowRays)
            {
                top = PushEntered(nodes + (nint)link * BvhLayout.Words, *slabs, hits.Limit.Value, top);
            }
            else
            {
                strays->Links[strayCount] = link;
                strays->Rays[strayCount] = active;
                if (++strayCount < Strays.Capacity)
                    continue;
                HandOver(device, shape, strayCount, slabs, ref rays, ref hits);
                strayCount = 0;
                alive = (uint)VectorLanes.Bits(hits.Alive);
            }
        }
        while (top > stacks->Packet && alive != 0);
        if (strayCount > 0 && alive != 0)
            HandOver(device, shape, strayCount, slabs, ref rays, ref hits);
    }

    [MethodImpl(Inline.Always)]
    private static void HandOver(
        CpuDevice device, in ShapeData shape, int count, Slabs* slabs, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        Strays* strays = device.Stacks(TLeaves.Level)->Strays;
        if (shape.Prepared.Length > 0 && !device.Filters)
            device.Late.Adopt(device.Address(shape.Nodes), device.Address(shape.Prepared), strays, count, slabs, ref rays, ref hits);
        else
            StrayTraversal<TLeaves>.Finish(device, shape, count, slabs, ref rays, ref hits);
    }

    [MethodImpl(Inline.Never)]
    private static void FindNearest(CpuDevice device, in ShapeData shape, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        float* nodes = device.Address(shape.Nodes);
        TraversalStacks* stacks = device.Stacks(TLeaves.Level);
        Slabs* slabs = stacks->Slabs;
        slabs->Set(ref rays);
        stacks->Sorted[0] = new SortedEntry(0, 0f);
        stacks->Entries[0] = Floats.Zero;
        for (int count = 1; count > 0;)
        {
            int link = stacks->Sorted[--count].Link;
            int active = VectorLanes.Bits(new VectorLanes(stacks->Entries[count]) < hits.Limit);
            if (active == 0)
                continue;
            if (link < 0)
            {
                TLeaves.Intersect(device, shape, link, ref rays, ref hits);
            }
            else if (BitOperations.PopCount((uint)active) > FewRays)
            {
                count = PushSorted(nodes + (nint)link * BvhLayout.Words, *slabs, hits.Limit.Value, stacks, count);
            }
            else
            {
                for (; active != 0; active &= active - 1)
                    SingleTraversal<TLeaves>.Traverse(
                        device, shape, link, BitOperations.TrailingZeroCount(active), slabs, ref rays, ref hits);
            }
        }
    }

    /// <summary>
    /// Pushes the children that any ray enters. Every child is written, and kept only if entered, so that nothing branches.
    /// </summary>
    [MethodImpl(Inline.Always)]
    private static PacketEntry* PushEntered(float* node, in Slabs slabs, Floats limit, PacketEntry* top)
    {
        var boxes = new BoxTest(slabs, limit);
        for (float* child = node, end = node + BvhLayout.ChildCount(((int*)node)[BvhLayout.Orders]); child < end; child++)
        {
            int entering = (int)boxes.Enter(child);
            *top = new PacketEntry(((int*)child)[BvhLayout.Links], (uint)entering);
            top += (uint)-entering >> 31;
        }
        return top;
    }

    /// <summary>Pushes the children that any ray enters, the nearest to the first such ray on top.</summary>
    [MethodImpl(Inline.Always)]
    private static int PushSorted(float* node, in Slabs slabs, Floats limit, TraversalStacks* stacks, int count)
    {
        var boxes = new BoxTest(slabs, limit);
        SortedEntry* sorted = stacks->Sorted;
        Floats* entries = stacks->Entries;
        int first = count;
        for (float* child = node, end = node + BvhLayout.ChildCount(((int*)node)[BvhLayout.Orders]); child < end; child++)
        {
            int entering = (int)boxes.Enter(child, out entries[count]);
            sorted[count] = new SortedEntry(
                ((int*)child)[BvhLayout.Links],
                ((float*)(entries + count))[BitOperations.TrailingZeroCount(entering | 1 << (Floats.Count - 1))]);
            count += (int)((uint)-entering >> 31);
        }
        for (int next = first + 1; next < count; next++)
        {
            SortedEntry moving = sorted[next];
            Floats near = entries[next];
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
