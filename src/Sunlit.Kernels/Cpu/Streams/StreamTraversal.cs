using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>Traces many blocks of rays through the whole scene.</summary>
internal static unsafe class StreamTraversal
{
    // A beam that has reached this many leaves has cost about what its rays would in the pool.
    private const int BeamLeaves = 48;

    /// <param name="hits">One for each block, all asked for the nearest hit or all for any.</param>
    /// <param name="coherent">Whether the rays of a block may well go nearly the same way. It changes only the speed.</param>
    public static void Trace<TFilter>(
        StreamTracer tracer, Span<RayLanes<VectorLanes>> rays, Span<HitLanes<VectorLanes>> hits, ref TFilter filter, bool coherent)
        where TFilter : unmanaged, IHitFilter
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(hits.Length, rays.Length);
        fixed (TFilter* pinned = &filter)
        fixed (RayLanes<VectorLanes>* firstRays = rays)
        fixed (HitLanes<VectorLanes>* firstHits = hits)
        {
            for (int index = 0; index < rays.Length; index++)
            {
                if (!VectorLanes.Any(firstHits[index].Alive))
                    continue;
                var block = new BlockTracer<TFilter>(tracer, pinned, index * VectorLanes.Width);
                tracer.Memory->LeavesLeft = coherent ? BeamLeaves : -1;
                Tracer<BlockTracer<TFilter>, VectorLanes>.Trace(
                    block, ref firstRays[index], ref firstHits[index], coherent ? Obstacles.All : Obstacles.Listed);
                if (tracer.Memory->LeavesLeft < 0)
                    PoolTraversal<TFilter>.Admit(block, firstRays + index, firstHits + index);
            }
            if (!rays.IsEmpty)
                PoolTraversal<TFilter>.Finish(tracer, pinned, firstHits->AnyWillDo);
        }
    }
}
