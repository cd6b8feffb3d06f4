using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Runtime;
using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Integration;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Gpu.Running;

/// <summary>The loaded kernel and its working memory, which serve one scene after another. For one thread at a time.</summary>
internal sealed class BatchRunner : IDisposable
{
    private const long MostPendingBytes = 1L << 30;

    private readonly Accelerator accelerator;
    private readonly ILGPU.Runtime.Kernel kernel;
    private readonly Action<AcceleratorStream, KernelConfig, Buffers, Launch> launcher;
    private readonly DeviceBuffer requests, probes, results, pending, tallies;
    private readonly Tally[] threadTallies;

    public BatchRunner(Accelerator accelerator, CompiledKernel compiled)
    {
        this.accelerator = accelerator;
        kernel = accelerator.LoadKernel(compiled);
        launcher = kernel.CreateLauncherDelegate<Action<AcceleratorStream, KernelConfig, Buffers, Launch>>();
        Shape = DeviceShape.Of(accelerator);
        (requests, probes, results) = (new(accelerator), new(accelerator), new(accelerator));
        (pending, tallies) = (new(accelerator), new(accelerator));
        threadTallies = new Tally[Shape.Threads];
    }

    public DeviceShape Shape { get; }

    /// <summary>Copies a batch to the device, to be traced once or more.</summary>
    public void Upload(ReadOnlySpan<SampleRequest> batch, ReadOnlySpan<Probe> starts)
    {
        long room = BitOperations.RoundUpToPowerOf2((uint)batch.Length);
        requests.Reserve(room * Unsafe.SizeOf<SampleRequest>());
        probes.Reserve(starts.IsEmpty ? 0 : room * Unsafe.SizeOf<Probe>());
        results.Reserve(room * Unsafe.SizeOf<SampleResult>());
        requests.Write(0, batch);
        probes.Write(0, starts);
    }

    /// <summary>Gives the rays traced, or null if some thread needed more than <paramref name="pendingCapacity"/>.</summary>
    public RayCounts? Trace(ArrayView<byte> scene, int samples, bool hasProbes, int pendingCapacity, LaunchPacer pacer)
    {
        int threads = ReserveThreads(pendingCapacity);
        var buffers = new Buffers
        {
            Scene = scene,
            Requests = requests.View,
            Probes = probes.View,
            Results = results.View,
            Pending = pending.View,
            Tallies = tallies.View,
        };
        var launch = new Launch { Samples = samples, PendingCapacity = pendingCapacity, HasProbes = hasProbes ? 1 : 0 };
        launch.Stride = Launch.StrideFor(launch.Runs);
        tallies.View.MemSetToZero(accelerator.DefaultStream);
        pacer.StartBatch();
        int mostThreads = 0;
        for (int places = launch.Runs * Launch.RunLength; launch.End < places; launch.First = launch.End)
        {
            launch.End = Math.Min(places, launch.First + pacer.Size);
            launch.Threads = Math.Min(threads, launch.End - launch.First);
            mostThreads = Math.Max(mostThreads, launch.Threads);
            var grid = new KernelConfig((launch.Threads + Shape.GroupSize - 1) / Shape.GroupSize, Shape.GroupSize);
            long start = Stopwatch.GetTimestamp();
            launcher(accelerator.DefaultStream, grid, buffers, launch);
            accelerator.DefaultStream.Synchronize();
            pacer.Record(launch.End - launch.First, Stopwatch.GetElapsedTime(start));
        }

        return AddUp(threadTallies.AsSpan(0, mostThreads));
    }

    public void Download(Span<SampleResult> found) => results.Read(found);

    public void Dispose()
    {
        foreach (DeviceBuffer buffer in new[] { requests, probes, results, pending, tallies })
            buffer.Dispose();
        kernel.Dispose();
    }

    /// <summary>Gives the number of threads whose stacks fit in an eighth of the device's memory.</summary>
    private int ReserveThreads(int pendingCapacity)
    {
        long stackBytes = (long)pendingCapacity * Unsafe.SizeOf<Fan>();
        int threads = (int)Math.Clamp(Math.Min(accelerator.MemorySize / 8, MostPendingBytes) / stackBytes, 1, Shape.Threads);
        pending.Reserve(threads * stackBytes);
        tallies.Reserve((long)Shape.Threads * Unsafe.SizeOf<Tally>());
        return threads;
    }

    private RayCounts? AddUp(Span<Tally> threads)
    {
        tallies.Read(threads);
        RayCounts rays = default;
        foreach (Tally tally in threads)
        {
            if (tally.Overflowed != 0)
                return null;
            rays += new RayCounts(tally.NearestRays, tally.ShadowRays);
        }

        return rays;
    }
}
