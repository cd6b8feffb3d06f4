using System.Runtime.CompilerServices;
using ILGPU;
using Sunlit.Gpu.Compiling;
using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Gpu.Physical;

/// <summary>The physical engine's stages, a kernel each, with a thread for each path that has work in it.</summary>
internal static unsafe class StageKernels
{
    public static void Start(WaveBuffers buffers, Step step)
    {
        if (Begin(buffers, step, out int thread, out GpuWave wave))
            Generation<GpuWave, SingleLane>.FromCamera(wave, StartOf(buffers, step, step.FirstSlot + thread), step.Flags);
    }

    /// <summary>Says where on the raster the paths will start, for a host that aims them itself.</summary>
    public static void Place(WaveBuffers buffers, Step step)
    {
        if (!Begin(buffers, step, out int slot, out GpuWave wave))
            return;
        Starts<SingleLane> start = StartOf(buffers, step, slot);
        Generation<GpuWave, SingleLane>.Begin(wave, start, 0, out _, out SquareLanes<SingleLane> place);
        Addresses.At<SampleRequest>(Addresses.Of(ref buffers.Probes[0]), slot) =
            new SampleRequest(place.X.Value, place.Y.Value, (uint)start.Seed.Get(0), (uint)start.Sample.Get(0), 1f);
    }

    public static void StartAtProbes(WaveBuffers buffers, Step step)
    {
        if (!Begin(buffers, step, out int thread, out GpuWave wave))
            return;
        int slot = step.FirstSlot + thread;
        ref Probe probe = ref Addresses.At<Probe>(Addresses.Of(ref buffers.Probes[0]), slot);
        Generation<GpuWave, SingleLane>.Begin(wave, StartOf(buffers, step, slot), 0, out PathLanes<SingleLane> path, out _);
        Hit known = Generation<GpuWave, SingleLane>.FromProbe(wave, probe, 0, ref path);
        if (path.Limit.Value > 0f || !known.IsMiss)
            wave.SetHit(wave.Add(step.To, path), known);
    }

    [Registers(72)]
    public static void Intersect(WaveBuffers buffers, Step step)
    {
        if (!Begin(buffers, step, out int index, out GpuWave wave))
            return;

        // A ray of no length has its hit from a probe.
        if (wave.Column<float>(WaveLayout.ColumnOf(step.From) + WaveLayout.Limit, index) <= 0f)
            return;
        HitLanes<SingleLane> hit = Trace(wave, step.From, index, isShadow: false, out _);
        int instance = LaneIndex.Decode(hit.Instance.Value), primitive = LaneIndex.Decode(hit.Primitive.Value);
        wave.SetHit(index, new Hit(hit.Distance.Value, hit.U.Value, hit.V.Value, instance, primitive));
    }

    /// <summary>The first of the three steps of a counting sort. The order within a key changes nothing but speed.</summary>
    public static void CountKeys(WaveBuffers buffers, Step step)
    {
        if (!Begin(buffers, step, out int index, out GpuWave wave))
            return;
        int key = KeyOf(wave, step.From, index).Number;
        wave.Column<int>(WaveLayout.Key, index) = key;
        wave.Column<int>(WaveLayout.Rank, index) = Atomic.Add(ref wave.Counter(step.Layout.KeyCounts + key), 1);
    }

    public static void PlaceKeys(WaveBuffers buffers, Step step)
    {
        if (!Begin(buffers, step, out int key, out GpuWave wave))
            return;
        int count = wave.Counter(step.Layout.KeyCounts + key);
        if (count > 0)
            wave.Counter(step.Layout.KeyStarts + key) = Atomic.Add(ref wave.Counter(step.Layout.Placed), count);
    }

    public static void Sort(WaveBuffers buffers, Step step)
    {
        if (!Begin(buffers, step, out int index, out GpuWave wave))
            return;
        int start = wave.Counter(step.Layout.KeyStarts + wave.Column<int>(WaveLayout.Key, index));
        wave.Column<int>(WaveLayout.Order, start + wave.Column<int>(WaveLayout.Rank, index)) = index;
    }

    public static void Shade(WaveBuffers buffers, Step step)
    {
        int place = Grid.GlobalIndex.X;
        if (place >= step.Count)
            return;
        Note shadows = default;
        var wave = new GpuWave(
            Addresses.Of(ref buffers.Scene[0]), Addresses.Of(ref buffers.Working[0]), Addresses.Of(ref shadows), step.Layout, step.To);
        int index = wave.Column<int>(WaveLayout.Order, place);
        Vertex<SingleLane> vertex = default;
        Arrive(wave, step.From, index, ref vertex.Site.Hit);
        Shading<GpuWave, SingleLane>.Shade(wave, new ShadingKey(wave.Column<int>(WaveLayout.Key, index)), ref vertex);
    }

    /// <summary>A pool has at most one shadow ray of each path, so no two threads add to one result.</summary>
    [Registers(72)]
    public static void Shadow(WaveBuffers buffers, Step step)
    {
        if (!Begin(buffers, step, out int index, out GpuWave wave))
            return;
        bool isOpen = Trace(wave, step.From, index, isShadow: true, out bool metPane).Limit.Value > 0f;
        bool isInDoubt = isOpen ? Features.Has(Parts.Pane) && metPane : wave.Data.Has(PathOptions.DoubtsShadows);
        if (!isOpen && !isInDoubt)
            return;
        PathLanes<SingleLane> ray = default;
        ray.State = wave.StateOf(step.From, index);
        if (isInDoubt)
        {
            wave.ReadRay(step.From, index, ref ray);
            ray.Limit = ray.State.Length;
            wave.Continue(ray);
            return;
        }

        Deposits<GpuWave, SingleLane>.Connected(wave, 1f, ref ray.State);
    }

    public static void Cross(WaveBuffers buffers, Step step)
    {
        bool mayCross = Features.Has(Parts.Pane) || Features.Has(PathOptions.DoubtsShadows);
        if (!mayCross || !Begin(buffers, step, out int index, out GpuWave wave))
            return;
        Vertex<SingleLane> vertex = default;
        Arrive(wave, step.From, index, ref vertex.Site.Hit);
        Transmittance<GpuWave, SingleLane>.Cross(wave, KeyOf(wave, step.From, index), ref vertex);
    }

    /// <summary>A thread for each pixel, which adds its paths in order.</summary>
    public static void Accumulate(WaveBuffers buffers, Step step)
    {
        if (!Begin(buffers, step, out int number, out GpuWave wave))
            return;
        PathRun run = Addresses.At<PathRun>(Addresses.Of(ref buffers.Runs[0]), number);
        ref PixelSums kept = ref Addresses.At<PixelSums>(Addresses.Of(ref buffers.Sums[0]), run.Pixel);
        PixelSums sums = kept;
        for (int slot = run.FirstSlot; slot < run.FirstSlot + run.Task.Count; slot++)
        {
            if (step.HasProbes != 0)
                Accumulation.Keep(Addresses.At<Probe>(Addresses.Of(ref buffers.Probes[0]), slot).Measure, ref wave.Result(slot));
            Accumulation.Add(wave.Data, wave.Result(slot), ref sums);
        }

        kept = sums;
    }

    /// <summary>Gives false for a thread that has no work. The wave serves any stage that sends no shadow rays.</summary>
    private static bool Begin(WaveBuffers buffers, Step step, out int thread, out GpuWave wave)
    {
        thread = Grid.GlobalIndex.X;
        byte* working = Addresses.Of(ref buffers.Working[0]);
        wave = new GpuWave(Addresses.Of(ref buffers.Scene[0]), working, working, step.Layout, step.To);
        return thread < step.Count;
    }

    private static Starts<SingleLane> StartOf(WaveBuffers buffers, Step step, int slot)
    {
        byte* runs = Addresses.Of(ref buffers.Runs[0]);
        int number = 0;
        for (int span = step.Runs; span > 1; span -= span >> 1)
            number += Addresses.At<PathRun>(runs, number + (span >> 1)).FirstSlot <= slot ? span >> 1 : 0;
        PathRun run = Addresses.At<PathRun>(runs, number);
        return new Starts<SingleLane>
        {
            X = run.Task.X,
            Y = run.Task.Y,
            Seed = run.Task.Seed,
            Sample = (uint)(run.Task.First + slot - run.FirstSlot),
            Slot = (uint)slot,
            Wanted = 1f,
        };
    }

    private static HitLanes<SingleLane> Trace(GpuWave wave, int pool, int index, bool isShadow, out bool metPane)
    {
        PathLanes<SingleLane> path = default;
        wave.ReadRay(pool, index, ref path);
        var ray = new RayLanes<SingleLane> { Origin = path.Origin, Direction = path.Direction };
        HitLanes<SingleLane> hit = default;
        hit.AskForAny(path.Limit, path.Time);
        if (!isShadow)
            hit.AskForNearest();
        Unsafe.SkipInit(out WalkerMemory memory);
        memory.PassesPanes = isShadow ? 1 : 0;
        memory.HasMetPane = 0;
        if (Features.Has(Feature.Filters))
        {
            memory.Seed = wave.WordOfState(pool, index, WaveLayout.SeedWord);
            memory.Index = wave.WordOfState(pool, index, WaveLayout.IndexWord);
        }

        Tracer<RayWalker, SingleLane>.Trace(new RayWalker(wave.Scene, Addresses.Of(ref memory)), ref ray, ref hit);
        metPane = memory.HasMetPane != 0;
        return hit;
    }

    private static ShadingKey KeyOf(GpuWave wave, int pool, int index)
    {
        Hit hit = wave.HitOf(index);
        PathState<SingleLane> state = wave.StateOf(pool, index);
        bool whitens = SingleLane.Any(state.Flags.Has(PathFlags.Whitens));
        ShadingKey key = Sorting<GpuWave>.KeyOf(wave, hit.Instance, hit.Primitive, state.Scatterings.Value <= 0f, whitens);
        if (!Features.Has(Parts.Mix) || key.IsMiss || !wave.At(wave.Data.Materials, key.Material).Has(Parts.Mix))
            return key;
        PathLanes<SingleLane> path = default;
        wave.ReadRay(pool, index, ref path);
        return Sorting<GpuWave>.Unmix(
            wave, key, path.Origin.Get(0), path.Direction.Get(0), path.Time.Value, hit, (uint)state.Seed.Get(0), (uint)state.Index.Get(0));
    }

    private static void Arrive(GpuWave wave, int pool, int index, ref Arrivals<SingleLane> arrival)
    {
        Hit hit = wave.HitOf(index);
        wave.ReadRay(pool, index, ref arrival.Path);
        arrival.Path.State = wave.StateOf(pool, index);
        arrival.Path.Limit = 1f;
        arrival.Distance = hit.Distance;
        arrival.U = hit.U;
        arrival.V = hit.V;
        arrival.Instance = LaneIndex.Encode(hit.Instance);
        arrival.Primitive = LaneIndex.Encode(hit.Primitive);
    }

    /// <summary>A number that a thread keeps for itself, and that its stage writes through its address.</summary>
    internal readonly record struct Note(int Value);
}
