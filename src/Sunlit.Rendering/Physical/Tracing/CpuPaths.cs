using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Rendering.Physical.Tracing;

/// <summary>The physical engine on the CPU. Each calling thread borrows a worker.</summary>
internal sealed class CpuPaths(PhysicalScene scene) : ILoadedPaths
{
    private readonly Stack<IWaveRunner> _idle = [];

    public string DeviceName => $"cpu ({CpuKernels.Lanes(CpuKernels.AreWide)} lanes)";

    public int PreferredBatch => 1;

    /// <summary>Of the calls that have returned.</summary>
    public RayCounts Rays
    {
        get
        {
            RayCounts rays = default;
            lock (_idle)
            {
                foreach (IWaveRunner runner in _idle)
                    rays += runner.Rays;
            }

            return rays;
        }
    }

    public void Sample(
        ReadOnlySpan<PixelTask> tasks, Span<PixelSums> sums, IProbeSource? probes, bool whitens, CancellationToken cancellation)
    {
        using var lease = new Lease(this);
        lease.Runner.Sample(tasks, sums, probes, whitens, cancellation);
    }

    public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
    {
        using var lease = new Lease(this);
        lease.Runner.Trace(requests, probes, results);
    }

    public void Dispose()
    {
        while (_idle.TryPop(out IWaveRunner? runner))
            runner.Dispose();
    }

    private IWaveRunner Borrow()
    {
        lock (_idle)
            return _idle.TryPop(out IWaveRunner? runner)
                ? runner
                : CpuKernels.Physical(CpuKernels.AreWide, scene.Data, scene.Tables, scene.Plugins);
    }

    private readonly struct Lease(CpuPaths owner) : IDisposable
    {
        public IWaveRunner Runner { get; } = owner.Borrow();

        public void Dispose()
        {
            lock (owner._idle)
                owner._idle.Push(Runner);
        }
    }
}
