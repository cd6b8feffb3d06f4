using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>
/// Walks a tree with a <see cref="Beam"/>, so that a block pays for each node once, and tests its rays together at the leaves. A beam
/// that proves too thick for the geometry gives up, and leaves its rays to the pool with whatever they have hit so far.
/// </summary>
internal static unsafe class BeamTraversal<TFilter> where TFilter : unmanaged, IHitFilter
{
    [MethodImpl(Inline.Never)]
    public static void Traverse(
        BlockTracer<TFilter> block, in ShapeData shape, bool holdsInstances, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        StreamMemory* memory = block.Stream.Memory;
        int reach = Beam.Reach(hits.Limit);
        if (reach <= 0 || memory->LeavesLeft < 0 || shape.Nodes.Length == 0)
            return;
        Unsafe.SkipInit(out Beam beam);
        if (!beam.TryEnclose(ref rays, hits.Alive))
        {
            memory->LeavesLeft = -1;
            return;
        }
        rays.Speed = VectorLanes.Abs(rays.Direction.X) + VectorLanes.Abs(rays.Direction.Y) + VectorLanes.Abs(rays.Direction.Z);
        float* nodes = block.Stream.Address(shape.Nodes);
        int* bottom = memory->BeamStacks + (holdsInstances ? 0 : 2 * StreamMemory.BeamStackSize), top = bottom;
        for (int link = 0; ; link = *top--)
        {
            while (link >= 0)
            {
                float* node = nodes + (nint)link * BvhLayout.Words;
                Vector256<int> entered = Beam.Enter(&beam, node, reach, out Vector256<int> near);
                uint chosen = entered.AsSingle().ExtractMostSignificantBits();
                if (chosen == 0)
                    goto Pop;
                if ((chosen & (chosen - 1)) == 0)
                {
                    link = ((int*)node)[BvhLayout.Links + BitOperations.TrailingZeroCount(chosen)];
                    continue;
                }
                Vector256<int> order = Native.ShiftRight(Vector256.Load((int*)node + BvhLayout.Orders), beam.OrderShift);
                order = Native.Permute(order, memory->Pool.SetBits[Native.Permute(entered, order).AsSingle().ExtractMostSignificantBits()]);
                Native.Permute(Vector256.Load((int*)node + BvhLayout.Links), order).Store(top + 1);
                Native.Permute(near, order).Store(top + 1 + StreamMemory.BeamStackSize);
                top += (uint)BitOperations.PopCount(chosen);
                link = *top--;
            }
            if (holdsInstances)
                InstanceTest<BlockTracer<TFilter>, VectorLanes>.IntersectLeaf(block, link, ref rays, ref hits);
            else
                PrimitiveTest<BlockTracer<TFilter>, VectorLanes>.IntersectLeaf(block, shape, link, ref rays, ref hits);
            reach = Beam.Reach(hits.Limit);
            if (reach <= 0 || --memory->LeavesLeft < 0)
                return;
        Pop:
            while (top > bottom && top[StreamMemory.BeamStackSize] - BvhLayout.SlackSteps >= reach)
                top--;
            if (top == bottom)
                return;
        }
    }
}
