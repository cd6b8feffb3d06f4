using System.Numerics;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Integration;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// The loop of <see cref="Integrator{TDevice, TLane}"/>, with each wave held in blocks of lanes from the camera or the stack to the queues
/// for light. It follows the same paths.
/// </summary>
internal static unsafe class BlockIntegrator
{
    private const int FewTriangles = 256;

    /// <summary>Fills the first <paramref name="samples"/> results from the requests.</summary>
    [MethodImpl(Inline.Never)]
    public static void Render(WorkerMemory* memory, int samples)
    {
        var device = new CpuDevice(memory);
        memory->PendingCount = memory->Mirrored.Count = memory->Refracted.Count = memory->Gathered.Count = 0;
        int started = 0, paths = samples * memory->Repeats;
        if (device.HasProbes)
            started = StartProbes(memory, samples);
        else
            new Span<SampleResult>(memory->Results, samples).Clear();

        // Whole waves go first, and the deepest of them, which keeps the stacks short.
        while (!device.IsAbandoned)
        {
            LaneList* fullest = memory->Mirrored.Count > memory->Refracted.Count ? &memory->Mirrored : &memory->Refracted;
            fullest = fullest->Count > memory->Gathered.Count ? fullest : &memory->Gathered;
            bool isWhole = fullest->Count >= WorkerMemory.WaveCapacity;
            if (!isWhole && memory->PendingCount > 0 && (memory->PendingCount >= WorkerMemory.WaveCapacity / 4 || started == paths))
                Follow(memory, NextWave(memory, out Spread spread), spread);
            else if (!isWhole && started < paths)
                started += StartAtCamera(memory, started, Math.Min(WorkerMemory.WaveCapacity, paths - started));
            else if (fullest->Count > 0)
                Follow(memory, NextWave(memory, fullest), fullest == &memory->Gathered ? Spread.Wide : Spread.Some);
            else
                break;
        }
        LightQueues<CpuDevice, VectorLanes>.FlushAll(device);
        device.SettleLight();
    }

    /// <summary>Fills the worker's first <paramref name="count"/> hits from its list of rays.</summary>
    [MethodImpl(Inline.Never)]
    public static void TraceListed(WorkerMemory* memory, int count, bool scatters)
    {
        LoadListed(memory, count);
        Trace(memory, count, scatters ? Spread.Wide : Spread.Some);
        for (int ray = 0; ray < count; ray++)
            memory->Hits[ray] = memory->BlockHits[(uint)ray / (uint)VectorLanes.Width].Get(ray & (VectorLanes.Width - 1));
    }

    private static void LoadListed(WorkerMemory* memory, int count)
    {
        PathBlock* path = memory->Blocks;
        for (int first = 0; first < count; first += VectorLanes.Width, path++)
        {
            Words places = PathBlock.Number(first, count, out VectorLanes used) * (uint)(sizeof(PathRay) / sizeof(float));
            Rows.Load(&memory->Rays->Origin, places, &path->Origin);
            Rows.Load(&memory->Rays->Direction, places, &path->Direction);
            path->Reach = VectorLanes.Select(used, path->Reach, HitLanes<VectorLanes>.Finished);
        }
    }

    /// <summary>Finds the hits of the first <paramref name="count"/> rays in the blocks.</summary>
    [MethodImpl(Inline.Never)]
    private static void Trace(WorkerMemory* memory, int count, Spread spread)
    {
        int blocks = (count + VectorLanes.Width - 1) / VectorLanes.Width;
        ref readonly GeometryData geometry = ref memory->Scene.Geometry;
        bool streams = spread != Spread.Some && geometry.HasOtherObjects == 0
            && (geometry.Objects.Nodes.Length > 0 || geometry.WorldTriangles.Prepared.Length > FewTriangles);

        // In a bare room every ray meets a wall, and testing all of them is quicker than finding which.
        bool isBare =
            spread == Spread.Wide && geometry.WorldTriangles.Large.Length > 0 && memory->Stream.Memory->WorldNodes == null && !streams;
        var device = new CpuDevice(memory);
        memory->Marching.Hits = memory->BlockHits;
        for (int block = 0; block < blocks; block++)
        {
            PathBlock* path = memory->Blocks + block;
            ref RayLanes<VectorLanes> rays = ref memory->BlockRays[block];
            ref HitLanes<VectorLanes> hits = ref memory->BlockHits[block];
            rays.Origin = path->Origin;
            rays.Direction = path->Direction;
            hits.Limit = path->Reach;
            hits.Time = path->Time;
            hits.AskForNearest();
            if (isBare)
                PrimitiveTest<CpuDevice, VectorLanes>.IntersectLarge(device, geometry.WorldTriangles, ref rays, ref hits);
            if (!streams && VectorLanes.Any(hits.Alive))
                Tracer<CpuDevice, VectorLanes>.Trace(device, ref rays, ref hits, isBare ? ~Obstacles.WorldTriangles : Obstacles.All);
        }
        memory->Marching.Finish();
        memory->Marching.Hits = null;
        var filter = default(NoFilter);
        if (streams)
        {
            StreamTraversal.Trace(
                memory->Stream, new(memory->BlockRays, blocks), new(memory->BlockHits, blocks), ref filter, spread == Spread.None);
        }
    }

    private static void Follow(WorkerMemory* memory, int count, Spread spread)
    {
        Trace(memory, count, spread);
        for (int block = 0; block * VectorLanes.Width < count; block++)
            BlockShading.Shade(new CpuDevice(memory), memory->Blocks + block, memory->BlockHits + block, memory->Site, memory->Surface);
    }

    private static int StartProbes(WorkerMemory* memory, int samples)
    {
        var device = new CpuDevice(memory);
        int count = Integrator<CpuDevice, VectorLanes>.Start(device, samples);
        LoadListed(memory, count);
        Trace(memory, count, Spread.Some);
        for (int first = 0, block = 0; first < count; first += VectorLanes.Width, block++)
        {
            HitLanes<VectorLanes>* hits = memory->BlockHits + block;
            uint lanes = 0;
            for (int lane = 0, index = first; lane < VectorLanes.Width && index < count; lane++, index++)
            {
                ref readonly Probe probe = ref device.Probe(memory->Rays[index].Sample);
                if (probe.Measure != LightSources.None || probe.Kind == ProbeKind.Sensor)
                    HitShading<CpuDevice, VectorLanes>.Shade(device, ref memory->Rays[index], hits->Get(lane), fromProbe: true);
                else
                    lanes |= 1u << lane;
                if (probe.Kind == ProbeKind.KnownHit)
                    hits->Set(lane, probe.Hit);
            }
            if (lanes == 0)
                continue;
            PathBlock* path = memory->Blocks + block;
            Words places = PathBlock.Number(first, count, out _) * (uint)(sizeof(PathRay) / sizeof(float));
            Rows.Load(&memory->Rays->Weight, places, &path->Weight);
            Rows.Load(&memory->Rays->Sample, places, &path->Sample);
            Rows.Load(&memory->Rays->Index, places, &path->Index);
            path->Reach = VectorLanes.Select(VectorLanes.MaskOf(lanes), Scalar.Unlimited, HitLanes<VectorLanes>.Finished);
            BlockShading.Shade(device, path, hits, memory->Site, memory->Surface);
        }
        return samples;
    }

    private static int StartAtCamera(WorkerMemory* memory, int first, int count)
    {
        BlockCamera.Aim(memory, first, count);
        bool isSharp = memory->Scene.Camera.Lens != LensKind.ThinLens && memory->Scene.Geometry.MotionKeys.Length == 0;
        Follow(memory, count, isSharp ? Spread.None : Spread.Some);
        return count;
    }

    /// <summary>Takes the rays that joined a list last.</summary>
    [MethodImpl(Inline.Never)]
    private static int NextWave(WorkerMemory* memory, LaneList* list)
    {
        int end = list->Count, start = Math.Max(0, end - WorkerMemory.WaveCapacity);
        PathBlock* path = memory->Blocks;
        for (int first = start; first < end; first += VectorLanes.Width, path++)
            path->Reach = VectorLanes.Select(VectorLanes.MaskOf(list->Read(first, end, path)), path->Reach, HitLanes<VectorLanes>.Finished);
        list->Count = start;
        return end - start;
    }

    /// <summary>Takes rays from the topmost fans, kind by kind, so that rays which run the same way share blocks.</summary>
    [MethodImpl(Inline.Never)]
    private static int NextWave(WorkerMemory* memory, out Spread spread)
    {
        // Loading a fan costs as much as making its ray, so a wave takes as many rounds from as few fans as it can.
        int top = memory->PendingCount, bottom = top, kinds = 0, rounds = WorkerMemory.WaveCapacity / VectorLanes.Width;
        Fan* fans = memory->Pending;
        while (bottom > 0 && (top - bottom + VectorLanes.Width) * rounds <= WorkerMemory.WaveCapacity)
        {
            for (int last = Math.Max(0, bottom - VectorLanes.Width); bottom > last;)
            {
                Fan* fan = fans + --bottom;
                kinds |= 1 << (int)fan->Ray.Kind;
                rounds = Math.Min(rounds, (1 << fan->Doublings) - fan->Taken);
            }
        }
        spread = (kinds & ~(1 << (int)RayKind.Glossy | 1 << (int)RayKind.Gather)) == 0 ? Spread.Wide : Spread.Some;
        uint* places = memory->Places, end = places;
        for (; kinds != 0; kinds &= kinds - 1)
        {
            var kind = (RayKind)BitOperations.TrailingZeroCount(kinds);
            for (int index = bottom; index < top; index++)
            {
                *end = (uint)index * FanLanes.FanWords;
                end += fans[index].Ray.Kind == kind ? 1 : 0;
            }
        }
        Simd.Store(Simd.Create(end[-1]), end);
        PathBlock* path = memory->Blocks;
        for (; places < end; places += VectorLanes.Width, path += rounds)
        {
            PathBlock.Number(0, (int)(end - places), out VectorLanes used);
            FanLanes.Take(new CpuDevice(memory), *(Words*)places, used, path, rounds);
        }
        int kept = bottom;
        for (int index = bottom; index < top; index++)
        {
            fans[index].Taken += rounds;
            if (!fans[index].IsSpent && kept++ != index)
                fans[kept - 1] = fans[index];
        }
        memory->PendingCount = kept;
        return (int)(path - memory->Blocks) * VectorLanes.Width;
    }

    /// <summary>How far the rays of a block part company, which decides whether they go as a beam, as a packet or in the pool.</summary>
    private enum Spread
    {
        None,
        Some,
        Wide,
    }
}
