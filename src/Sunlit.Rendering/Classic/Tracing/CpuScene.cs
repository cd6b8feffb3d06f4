using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Rendering.Classic.Tracing;

/// <summary>A scene on the CPU, with a worker for each thread that is tracing it.</summary>
internal sealed class CpuScene(CompiledScene scene, CachePass pass = CachePass.Use) : ILoadedScene
{
    private readonly List<CpuWorker> _all = [];
    private readonly List<CpuWorker> _idle = [];
    private bool _isAbandoned;

    public string DeviceName => $"cpu ({CpuWorker.LaneCount} lanes)";
    public int PreferredBatch => 1;

    public RayCounts Rays
    {
        get
        {
            RayCounts total = default;
            foreach (CpuWorker worker in _all)
                total += worker.Rays;
            return total;
        }
    }

    public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
    {
        using Lease lease = Borrow();
        lease.Worker.Render(requests, probes, results);
    }

    public void Abandon()
    {
        lock (_all)
        {
            _isAbandoned = true;
            _all.ForEach(worker => worker.Abandon());
        }
    }

    public Lease Borrow()
    {
        lock (_all)
        {
            if (_idle.Count == 0)
            {
                _all.Add(scene.CreateWorker(pass));
                if (_isAbandoned)
                    _all[^1].Abandon();
                return new Lease(this, _all[^1]);
            }
            CpuWorker worker = _idle[^1];
            _idle.RemoveAt(_idle.Count - 1);
            return new Lease(this, worker);
        }
    }

    public void Dispose() => _all.ForEach(worker => worker.Dispose());

    internal readonly struct Lease(CpuScene owner, CpuWorker worker) : IDisposable
    {
        public CpuWorker Worker => worker;

        public void Dispose()
        {
            lock (owner._all)
                owner._idle.Add(worker);
        }
    }
}
