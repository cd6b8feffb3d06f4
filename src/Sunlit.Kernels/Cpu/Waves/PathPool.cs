using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu.Waves;

/// <summary>Blocks of paths on a CPU. A path is numbered by its block times the width, plus its lane.</summary>
internal unsafe struct PathPool : IDisposable
{
    public Growing<RayLanes<VectorLanes>> Rays;
    public Growing<HitLanes<VectorLanes>> Hits;
    public Growing<PathState<VectorLanes>> States;
    public int Blocks;

    [MethodImpl(Inline.Always)]
    public void Add(in PathLanes<VectorLanes> paths, bool anyWillDo)
    {
        int block = Blocks++;
        Rays.Reserve(Blocks);
        Hits.Reserve(Blocks);
        States.Reserve(Blocks);
        Rays[block].Origin = paths.Origin;
        Rays[block].Direction = paths.Direction;
        States[block] = paths.State;
        ref HitLanes<VectorLanes> hits = ref Hits[block];
        hits.AskForAny(paths.Limit, paths.Time);
        if (!anyWillDo)
            hits.AskForNearest();
    }

    /// <summary>Puts a few paths into one block, which is also how the pool is compacted. The last of them fills the spare lanes.</summary>
    [MethodImpl(Inline.Never)]
    public readonly void Collect(ReadOnlySpan<int> numbers, ref Arrivals<VectorLanes> into)
    {
        int width = VectorLanes.Width, last = numbers.Length - 1;
        into.Path.Limit = VectorLanes.Select(VectorLanes.MaskOf((1u << numbers.Length) - 1), 1f, -1f);
        if (last == width - 1 && (uint)numbers[0] % width == 0 && numbers[last] == numbers[0] + last)
        {
            CollectWhole(numbers[0] / width, ref into);
            return;
        }

        for (int lane = 0; lane < width; lane++)
        {
            uint number = (uint)numbers[Math.Min(lane, last)];
            int block = (int)(number / (uint)width), from = (int)(number % (uint)width);
            ref HitLanes<VectorLanes> hits = ref Hits[block];
            Copy6(Word(ref Rays[block].Origin, from), Word(ref into.Path.Origin, lane));
            *Word(ref into.Path.Time, lane) = *Word(ref hits.Time, from);
            *Word(ref into.Distance, lane) = *Word(ref hits.Distance, from);
            *Word(ref into.U, lane) = *Word(ref hits.U, from);
            *Word(ref into.V, lane) = *Word(ref hits.V, from);
            *Word(ref into.Instance, lane) = *Word(ref hits.Instance, from);
            *Word(ref into.Primitive, lane) = *Word(ref hits.Primitive, from);
            CopyState(Word(ref States[block], from), Word(ref into.Path.State, lane));
        }
    }

    public void Dispose()
    {
        Rays.Dispose();
        Hits.Dispose();
        States.Dispose();
    }

    /// <summary>A lane of the first vector of something that is in native memory.</summary>
    [MethodImpl(Inline.Always)]
    private static uint* Word<T>(ref T vectors, int lane) => (uint*)Unsafe.AsPointer(ref vectors) + lane;

    [MethodImpl(Inline.Always)]
    private static void CopyState(uint* from, uint* to)
    {
        // The sizes are constants to the compiler, which leaves only the copies.
        int vectors = sizeof(PathState<VectorLanes>) / sizeof(VectorLanes), width = VectorLanes.Width;
        Copy6(from, to);
        Copy6(from + 6 * width, to + 6 * width);
        for (int vector = 12; vector < vectors; vector++)
            to[vector * width] = from[vector * width];
    }

    [MethodImpl(Inline.Always)]
    private static void Copy6(uint* from, uint* to)
    {
        to[0] = from[0];
        to[VectorLanes.Width] = from[VectorLanes.Width];
        to[2 * VectorLanes.Width] = from[2 * VectorLanes.Width];
        to[3 * VectorLanes.Width] = from[3 * VectorLanes.Width];
        to[4 * VectorLanes.Width] = from[4 * VectorLanes.Width];
        to[5 * VectorLanes.Width] = from[5 * VectorLanes.Width];
    }

    private readonly void CollectWhole(int block, ref Arrivals<VectorLanes> into)
    {
        ref HitLanes<VectorLanes> hits = ref Hits[block];
        into.Path.Origin = Rays[block].Origin;
        into.Path.Direction = Rays[block].Direction;
        into.Path.Time = hits.Time;
        into.Path.State = States[block];
        into.Distance = hits.Distance;
        into.U = hits.U;
        into.V = hits.V;
        into.Instance = hits.Instance;
        into.Primitive = hits.Primitive;
    }
}
