using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Rendering.Classic.Tracing;

/// <summary>A scene on the CPU, with a worker for each thread that is tracing it.</summary>
internal sealed class CpuScene(CompiledScene scene, CachePass pass = CachePass.Use) : ILoadedScene
{
    private readonly List<IClassicWorker> _all = [];
    private readonly List<IClassicWorker> _idle = [];

    // Plug-ins are called from the narrow kernels only.
    private readonly bool _isWide = CpuKernels.AreWide && scene.Plugins is null;
    private bool _isAbandoned;

    public string DeviceName => $"cpu ({CpuKernels.Lanes(_isWide)} lanes)";
    public int PreferredBatch => 1;

    public RayCounts Rays
    {
        get
        {
            RayCounts total = default;
            foreach (IClassicWorker worker in _all)
                total += worker.Rays;
            return total;
        }
    }

    public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results) =>
        Trace(requests, probes, results, default);

    public void Trace(
        ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results, Span<CacheFinding> findings)
    {
        using var loan = new Loan(this, Borrow(_isWide));
        loan.Worker.Render(requests, probes, results, findings);
    }

    public bool TrySum(ReadOnlySpan<SampleRequest> requests, int repeats, Span<SampleResult> results)
    {
        if (repeats > IClassicWorker.MostPaths)
            return false;
        using var loan = new Loan(this, Borrow(_isWide));
        loan.Worker.Render(requests, [], results, repeats: repeats);
        return true;
    }

    /// <summary>Finds the nearest hits of rays that go every way.</summary>
    public void Trace(ReadOnlySpan<PathRay> rays, Span<Hit> hits)
    {
        using var loan = new Loan(this, Borrow(_isWide));
        loan.Worker.Trace(rays, hits, scatters: true);
    }

    public void Abandon()
    {
        lock (_all)
        {
            _isAbandoned = true;
            _all.ForEach(worker => worker.Abandon());
        }
    }

    /// <summary>Lends a worker whose kernels can be called directly.</summary>
    public Lease Borrow() => new(this, (CpuWorker)Borrow(wide: false));

    public void Dispose() => _all.ForEach(worker => worker.Dispose());

    private IClassicWorker Borrow(bool wide)
    {
        lock (_all)
        {
            for (int index = _idle.Count - 1; index >= 0; index--)
            {
                IClassicWorker idle = _idle[index];
                if (idle is CpuWorker == wide)
                    continue;
                _idle.RemoveAt(index);
                return idle;
            }
            _all.Add(wide ? CpuKernels.Classic(wide, scene.Data, scene.Tables, pass) : scene.CreateWorker(pass));
            if (_isAbandoned)
                _all[^1].Abandon();
            return _all[^1];
        }
    }

    private void Return(IClassicWorker worker)
    {
        lock (_all)
            _idle.Add(worker);
    }

    internal readonly struct Lease(CpuScene owner, CpuWorker worker) : IDisposable
    {
        public CpuWorker Worker => worker;

        public void Dispose() => owner.Return(worker);
    }

    private readonly record struct Loan(CpuScene Owner, IClassicWorker Worker) : IDisposable
    {
        public void Dispose() => Owner.Return(Worker);
    }
}
