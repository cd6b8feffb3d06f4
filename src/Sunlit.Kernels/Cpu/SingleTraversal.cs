using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary>Walks a subtree with one ray of a packet, testing all eight children of a node at once.</summary>
internal static unsafe class SingleTraversal<TLeaves> where TLeaves : struct, ILeafTest
{
    [MethodImpl(Inline.Never)]
    public static void Traverse(
        CpuDevice device, in ShapeData shape, int link, int lane, ref Slabs slabs, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        float* nodes = device.Address(shape.Nodes);
        TraversalStacks* stacks = device.Stacks(TLeaves.Level);
        SortedEntry* bottom = stacks->Single, top = bottom;
        float* entries = stacks->ChildEntries;
        ref float limit = ref VectorLanes.At(ref hits.Limit, lane);
        bool inOrder = !hits.AnyWillDo;
        while (true)
        {
            Vector256<float> scaleX = Spread(ref slabs.ScaleX, lane), scaleY = Spread(ref slabs.ScaleY, lane), scaleZ = Spread(ref slabs.ScaleZ, lane);
            Vector256<float> shiftX = Spread(ref slabs.ShiftX, lane), shiftY = Spread(ref slabs.ShiftY, lane), shiftZ = Spread(ref slabs.ShiftZ, lane);
            Vector256<int> reach = Vector256.Create(limit).AsInt32();
            while (link >= 0)
            {
                float* node = nodes + (nint)link * BvhLayout.Words;
                Vector256<float> x = Native.MultiplyAdd(Vector256.Load(node + BvhLayout.CenterX), scaleX, shiftX);
                Vector256<float> y = Native.MultiplyAdd(Vector256.Load(node + BvhLayout.CenterY), scaleY, shiftY);
                Vector256<float> z = Native.MultiplyAdd(Vector256.Load(node + BvhLayout.CenterZ), scaleZ, shiftZ);
                Vector256<float> halfX = Vector256.Load(node + BvhLayout.HalfX) * Vector256.Abs(scaleX);
                Vector256<float> halfY = Vector256.Load(node + BvhLayout.HalfY) * Vector256.Abs(scaleY);
                Vector256<float> halfZ = Vector256.Load(node + BvhLayout.HalfZ) * Vector256.Abs(scaleZ);
                Vector256<int> entry = Vector256.Max(
                    Vector256.Max((x - halfX).AsInt32(), (y - halfY).AsInt32()), Vector256.Max((z - halfZ).AsInt32(), Vector256<int>.Zero));
                Vector256<int> exit = Vector256.Min(
                    Vector256.Min((x + halfX).AsInt32(), (y + halfY).AsInt32()), Vector256.Min((z + halfZ).AsInt32(), reach));
                uint entered = Vector256.GreaterThan(exit + Vector256.Create(BvhLayout.SlackSteps), entry).AsSingle().ExtractMostSignificantBits();
                int* links = (int*)node + BvhLayout.Links;
                if (BitOperations.PopCount(entered) == 1)
                {
                    link = links[BitOperations.TrailingZeroCount(entered)];
                    continue;
                }
                entry.AsSingle().Store(entries);
                top = Push(entered, links, entries, inOrder, top);
                if (!Pop(bottom, ref top, limit, out link))
                    return;
            }

            if (shape.Prepared.Length > 0)
                TriangleQuartet.Intersect(device.Address(shape.Prepared) + BvhLayout.LeafFirst(link), lane, ref rays, ref hits);
            else
                TLeaves.Intersect(device, shape, link, ref rays, ref hits);
            if (limit <= 0f || !Pop(bottom, ref top, limit, out link))
                return;
        }
    }

    [MethodImpl(Inline.Always)]
    private static Vector256<float> Spread(ref Vector<float> lanes, int lane) =>
        Vector256.Create(Unsafe.Add(ref Unsafe.As<Vector<float>, float>(ref lanes), lane));

    [MethodImpl(Inline.Always)]
    private static SortedEntry* Push(uint entered, int* links, float* entries, bool inOrder, SortedEntry* top)
    {
        for (SortedEntry* first = top; entered != 0; entered &= entered - 1)
        {
            int child = BitOperations.TrailingZeroCount(entered);
            SortedEntry* slot = top++;
            for (; inOrder && slot > first && slot[-1].Distance < entries[child]; slot--)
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
