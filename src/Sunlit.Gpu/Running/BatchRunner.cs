using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Runtime;
using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Gpu.Running;

/// <summary>The loaded kernel and its working memory, which serve one scene after another. For one thread at a time.</summary>
internal sealed class BatchRunner : IDisposable
{
    private const long MostPendingBytes = 1L << 30;

    private readonly Accelerator _accelerator;
    private readonly ILGPU.Runtime.Kernel _kernel;
    private readonly Action<AcceleratorStream, KernelConfig, Buffers, Launch> _launcher;
    private readonly DeviceBuffer _requests, _probes, _results, _pending, _tallies;
    private readonly Tally[] _threadTallies;

    public BatchRunner(Accelerator accelerator, CompiledKernel compiled)
    {
        _accelerator = accelerator;
        _kernel = accelerator.LoadKernel(compiled);
        _launcher = _kernel.CreateLauncherDelegate<Action<AcceleratorStream, KernelConfig, Buffers, Launch>>();
        Shape = DeviceShape.Of(accelerator);
        (_requests, _probes, _results) = (new(accelerator), new(accelerator), new(accelerator));
        (_pending, _tallies) = (new(accelerator), new(accelerator));
        _threadTallies = new Tally[Shape.Threads];
    }

    public DeviceShape Shape { get; }

    /// <summary>Copies a batch to the device, to be traced once or more.</summary>
    public void Upload(ReadOnlySpan<SampleRequest> batch, ReadOnlySpan<Probe> starts)
    {
        long room = BitOperations.RoundUpToPowerOf2((uint)batch.Length);
        _requests.Reserve(room * Unsafe.SizeOf<SampleRequest>());
        _probes.Reserve(starts.IsEmpty ? 0 : room * Unsafe.SizeOf<Probe>());
        _results.Reserve(room * Unsafe.SizeOf<SampleResult>());
        _requests.Write(0, batch);
        _probes.Write(0, starts);
    }

    /// <summary>Gives the rays traced, or null if some thread needed more than <paramref name="pendingCapacity"/>.</summary>
    public RayCounts? Trace(ArrayView<byte> scene, int samples, bool hasProbes, int pendingCapacity, LaunchPacer pacer)
    {
        int threads = ReserveThreads(pendingCapacity);
        var buffers = new Buffers
        {
            Scene = scene,
            Requests = _requests.View,
            Probes = _probes.View,
            Results = _results.View,
            Pending = _pending.View,
            Tallies = _tallies.View,
        };
        var launch = new Launch { Samples = samples, PendingCapacity = pendingCapacity, HasProbes = hasProbes ? 1 : 0 };
        launch.Stride = Launch.StrideFor(launch.Runs);
        _tallies.View.MemSetToZero(_accelerator.DefaultStream);
        pacer.StartBatch();
        int mostThreads = 0;
        for (int places = launch.Runs * Launch.RunLength; launch.End < places; launch.First = launch.End)
        {
            launch.End = Math.Min(places, launch.First + pacer.Size);
            launch.Threads = Math.Min(threads, launch.End - launch.First);
            mostThreads = Math.Max(mostThreads, launch.Threads);
            var grid = new KernelConfig((launch.Threads + Shape.GroupSize - 1) / Shape.GroupSize, Shape.GroupSize);
            long start = Stopwatch.GetTimestamp();
            _launcher(_accelerator.DefaultStream, grid, buffers, launch);
            _accelerator.DefaultStream.Synchronize();
            pacer.Record(launch.End - launch.First, Stopwatch.GetElapsedTime(start));
        }

        return AddUp(_threadTallies.AsSpan(0, mostThreads));
    }

    public void Download(Span<SampleResult> found) => _results.Read(found);

    public void Dispose()
    {
        foreach (DeviceBuffer buffer in new[] { _requests, _probes, _results, _pending, _tallies })
            buffer.Dispose();
        _kernel.Dispose();
    }

    /// <summary>Gives the number of threads whose stacks fit in an eighth of the device's memory.</summary>
    private int ReserveThreads(int pendingCapacity)
    {
        long stackBytes = (long)pendingCapacity * Unsafe.SizeOf<Fan>();
        int threads = (int)Math.Clamp(Math.Min(_accelerator.MemorySize / 8, MostPendingBytes) / stackBytes, 1, Shape.Threads);
        _pending.Reserve(threads * stackBytes);
        _tallies.Reserve((long)Shape.Threads * Unsafe.SizeOf<Tally>());
        return threads;
    }

    private RayCounts? AddUp(Span<Tally> threads)
    {
        _tallies.Read(threads);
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
