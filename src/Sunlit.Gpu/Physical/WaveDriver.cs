using ILGPU;
using ILGPU.Runtime;
using Sunlit.Gpu.Running;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Gpu.Physical;

/// <summary>Named as the methods of <see cref="StageKernels"/> are.</summary>
internal enum WaveStage
{
    Start,
    Place,
    StartAtProbes,
    Intersect,
    CountKeys,
    PlaceKeys,
    Sort,
    Shade,
    Shadow,
    Cross,
    Accumulate,
}

/// <summary>Takes waves of paths through the stages on one card. It is used by the thread that holds the card's right to launch.</summary>
/// <param name="mayCross">Some shadow rays may have to be followed through panes.</param>
internal sealed class WaveDriver(Resident resident, WaveLayout layout, bool mayCross, StageCounts? counts)
{
    private readonly Action<AcceleratorStream, KernelConfig, WaveBuffers, Step>[] _launchers = Array.ConvertAll(
        resident.Kernels, kernel => kernel.CreateLauncherDelegate<Action<AcceleratorStream, KernelConfig, WaveBuffers, Step>>());

    private readonly int[] _counters = new int[counts is null ? layout.Pools : layout.KeyStarts];
    private WaveBuffers _buffers;
    private Step _step;

    public WaveLayout Layout => layout;

    public RayCounts Rays { get; private set; }

    private DeviceBuffer Working => resident.Card.Working;

    private AcceleratorStream Stream => resident.Card.Accelerator.DefaultStream;

    /// <param name="dock">Holds the wave's runs, and has room for its probes and sums.</param>
    public void Begin(Dock dock, int runs, uint flags, bool hasProbes)
    {
        Working.Reserve(layout.Size);
        _step = new Step { Layout = layout, Runs = runs, Flags = flags, HasProbes = hasProbes ? 1 : 0 };
        _buffers = new WaveBuffers
        {
            Scene = resident.Memory.Root,
            Working = Working.View,
            Runs = dock.Requests.View,
            Probes = dock.Probes.View,
            Sums = dock.Results.View,
        };
    }

    public void Place(int paths)
    {
        Launch(WaveStage.Place, paths);
        Stream.Synchronize();
    }

    /// <summary>Starts the wave's paths and follows them until the last has ended.</summary>
    public void Follow(int paths)
    {
        Clear(0, layout.Pools);
        for (int pool = WaveLayout.Paths, count = 0; (count = Refill(pool, count, paths)) > 0; pool ^= 1)
        {
            Clear(0, layout.KeyStarts);
            Trace(count, pool);
            Launch(WaveStage.CountKeys, count, pool);
            Launch(WaveStage.PlaceKeys, layout.Keys);
            Launch(WaveStage.Sort, count);
            Launch(WaveStage.Shade, count, pool, pool ^ 1);
            count = Count(pool ^ 1);
            counts?.AddSorted(_counters.AsSpan(layout.KeyCounts));
            for (int shadows = WaveLayout.Shadows; shadows < layout.Pools; shadows++)
                Connect(shadows, _counters[shadows]);
        }
    }

    public void Accumulate()
    {
        Launch(WaveStage.Accumulate, _step.Runs);
        Stream.Synchronize();
    }

    public void ReadResults(Span<PathResult> results) => Working.Read(layout.ResultsStart, results);

    /// <summary>Starts paths in the places of those that have ended, and gives the number that the pool then holds.</summary>
    private int Refill(int pool, int count, int paths)
    {
        // Starting a few is not worth a launch, nor the wait for their count.
        while (_step.FirstSlot < paths && count < layout.Capacity - layout.Capacity / 8)
        {
            int fresh = Math.Min(layout.Capacity - count, paths - _step.FirstSlot);
            Launch(_step.HasProbes != 0 ? WaveStage.StartAtProbes : WaveStage.Start, fresh, to: pool);
            _step.FirstSlot += fresh;
            count = Count(pool);
        }

        return count;
    }

    private void Connect(int shadows, int count)
    {
        Launch(WaveStage.Shadow, count, shadows, WaveLayout.Crossing);
        Rays += new RayCounts(0, count);
        if (!mayCross || count == 0)
            return;
        for (int pool = WaveLayout.Crossing; (count = Count(pool)) > 0; pool ^= 1)
        {
            Clear(WaveLayout.Crossing, 2);
            Trace(count, pool);
            Launch(WaveStage.Cross, count, pool, pool ^ 1);
        }
    }

    private void Trace(int count, int pool)
    {
        Launch(WaveStage.Intersect, count, pool);
        Rays += new RayCounts(count, 0);
    }

    private int Count(int pool)
    {
        Working.Read<int>(0, _counters);
        return _counters[pool];
    }

    private void Clear(int first, int count) => Working.View.SubView(first * sizeof(int), count * sizeof(int)).MemSetToZero(Stream);

    private void Launch(WaveStage stage, int count, int from = 0, int to = 0)
    {
        if (count == 0)
            return;
        counts?.Add(stage, count);
        Step step = _step with { Count = count, From = from, To = to };
        _launchers[(int)stage](Stream, resident.Card.Shape.GridOf(count), _buffers, step);
    }
}

/// <summary>Counts, for each stage, the threads that had work and the groups of 32 that a GPU would have run for them.</summary>
internal sealed class StageCounts
{
    private const int Warp = 32;

    private readonly Dictionary<WaveStage, (long Busy, long Warps)> _totals = [];
    private readonly List<int> _steps = [];

    /// <summary>How many paths were shaded at each step.</summary>
    public IReadOnlyList<int> Steps => _steps;

    public IEnumerable<(WaveStage Stage, double Share)> Shares =>
        _totals.OrderBy(total => total.Key).Select(total => (total.Key, total.Value.Busy / (double)(Warp * total.Value.Warps)));

    public void Add(WaveStage stage, int threads)
    {
        // Shading is counted by key, and the few threads that place keys trace nothing.
        if (stage is not (WaveStage.Shade or WaveStage.PlaceKeys))
            Add(stage, threads, (threads + Warp - 1) / Warp);
    }

    /// <summary>A group runs once for each key that it has. A key's run may start anywhere in one, so it is charged for one more.</summary>
    public void AddSorted(ReadOnlySpan<int> threadsByKey)
    {
        int paths = 0;
        foreach (int threads in threadsByKey)
        {
            Add(WaveStage.Shade, threads, threads == 0 ? 0 : (threads + 2 * Warp - 2) / Warp);
            paths += threads;
        }

        lock (_totals)
            _steps.Add(paths);
    }

    private void Add(WaveStage stage, long busy, long warps)
    {
        lock (_totals)
            _totals[stage] = (_totals.GetValueOrDefault(stage).Busy + busy, _totals.GetValueOrDefault(stage).Warps + warps);
    }
}
