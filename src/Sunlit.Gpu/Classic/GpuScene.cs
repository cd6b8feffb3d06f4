using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using ILGPU;
using ILGPU.Runtime;
using Sunlit.Gpu.Compiling;
using Sunlit.Gpu.Running;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu.Classic;

/// <summary>A classic scene on a device. The film's threads take turns at launching, and copy and filter while they wait.</summary>
internal sealed class GpuScene(Docks docks, Resident[] residents, int pendingCapacity) : ILoadedScene
{
    public static readonly MethodInfo[] Entries = [typeof(SampleKernel).GetMethod(nameof(SampleKernel.Run))!];

    private readonly LaunchPacer[] _pacers = [.. docks.Cards.Select(card => new LaunchPacer(card.Shape.SmallestLaunch, card.Shape.Batch))];

    public string DeviceName => docks.DeviceName;

    public int PreferredBatch => docks.Cards[0].Shape.Batch;

    public RayCounts Rays { get; private set; }

    public static KernelOrder OrderFor(CompiledScene scene) => new(Entries, FeatureSet.Of(scene.Tables, scene.Data));

    public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
    {
        if (requests.IsEmpty)
            return;
        probes = probes.IsEmpty ? probes : probes[..requests.Length];
        results = results[..requests.Length];
        using Docks.Lease lease = docks.Borrow();
        Dock dock = lease.Dock;
        try
        {
            dock.Requests.Hold(requests);
            dock.Probes.Hold(probes);
            dock.Results.ReserveFor<SampleResult>(requests.Length);
            RayCounts? traced;
            lock (dock.Card.Launching)
            {
                for (int capacity = pendingCapacity; (traced = Run(dock, requests.Length, !probes.IsEmpty, capacity)) is null;)
                    pendingCapacity = capacity *= 2;
            }

            dock.Results.Read(0, results);
            lock (_pacers)
                Rays += traced.Value;
        }
        catch (Exception failure)
        {
            throw Docks.Failed(DeviceName, "render", failure);
        }
    }

    public void Dispose() => Array.ForEach(residents, resident => resident.Dispose());

    private static RayCounts? AddUp(DeviceBuffer memory, int threads)
    {
        var tallies = new Tally[threads];
        memory.Read<Tally>(0, tallies);
        RayCounts rays = default;
        foreach (Tally tally in tallies)
            rays += new RayCounts(tally.NearestRays, tally.ShadowRays);
        return Array.Exists(tallies, tally => tally.Overflowed != 0) ? null : rays;
    }

    /// <summary>Gives the rays traced, or null if some thread needed room for more than <paramref name="capacity"/> fans.</summary>
    private RayCounts? Run(Dock dock, int samples, bool hasProbes, int capacity)
    {
        (Card card, ILGPU.Runtime.Kernel[] kernels, SceneMemory memory) = residents[dock.CardNumber];
        AcceleratorStream stream = card.Accelerator.DefaultStream;
        long stackBytes = (long)capacity * Unsafe.SizeOf<Fan>(), tallyBytes = (long)card.Shape.Threads * Unsafe.SizeOf<Tally>();
        int threads = (int)Math.Clamp(card.WorkingBudget / stackBytes, 1, card.Shape.Threads), mostThreads = 0;
        card.Working.Reserve(tallyBytes + threads * stackBytes);
        var buffers = new Buffers
        {
            Scene = memory.Root,
            Requests = dock.Requests.View,
            Probes = dock.Probes.View,
            Results = dock.Results.View,
            Tallies = card.Working.View.SubView(0, tallyBytes),
            Pending = card.Working.View.SubView(tallyBytes),
        };
        var launcher = kernels[0].CreateLauncherDelegate<Action<AcceleratorStream, KernelConfig, Buffers, Launch>>();
        var launch = new Launch { Samples = samples, PendingCapacity = capacity, HasProbes = hasProbes ? 1 : 0 };
        launch.Stride = Launch.StrideFor(launch.Runs);
        buffers.Tallies.MemSetToZero(stream);
        LaunchPacer pacer = _pacers[dock.CardNumber];
        pacer.StartBatch();
        for (int places = launch.Runs * Launch.RunLength; launch.End < places; launch.First = launch.End)
        {
            launch.End = Math.Min(places, launch.First + pacer.Size);
            launch.Threads = Math.Min(threads, launch.End - launch.First);
            mostThreads = Math.Max(mostThreads, launch.Threads);
            long start = Stopwatch.GetTimestamp();
            launcher(stream, card.Shape.GridOf(launch.Threads), buffers, launch);
            stream.Synchronize();
            pacer.Record(launch.End - launch.First, Stopwatch.GetElapsedTime(start));
        }

        return AddUp(card.Working, mostThreads);
    }
}
