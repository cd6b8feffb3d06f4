using System.Reflection;
using Sunlit.Gpu.Compiling;
using Sunlit.Gpu.Running;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Physical.Tracing;

namespace Sunlit.Gpu.Physical;

/// <summary>A physical scene on a device. Only the pixels' tasks go to it, and only their sums come back.</summary>
internal sealed class GpuPaths : ILoadedPaths
{
    public static readonly MethodInfo[] Entries = [.. Enum.GetNames<WaveStage>().Select(name => typeof(StageKernels).GetMethod(name)!)];

    private readonly Docks _docks;
    private readonly Resident[] _residents;
    private readonly WaveDriver[] _drivers;
    private readonly float _clamp;

    public GpuPaths(Docks docks, Resident[] residents, PhysicalScene scene, StageCounts? counts)
    {
        (_docks, _residents, _clamp) = (docks, residents, scene.Data.Clamp);
        Card card = docks.Cards[0];
        int keys = (scene.Data.Materials.Length + 1) * ShadingKey.PerMaterial;
        var layout = new WaveLayout(card.Shape.Wave, keys, WaveLayout.Shadows + Math.Max(1, scene.Data.FirstLightSamples));
        while (layout.Size > card.WorkingBudget && layout.Capacity > 1024)
            layout = layout with { Capacity = layout.Capacity / 2 };
        FeatureSet features = OrderFor(scene).Features;
        bool mayCross = features.Has(Parts.Pane) || features.Has(PathOptions.DoubtsShadows);
        _drivers = Array.ConvertAll(residents, resident => new WaveDriver(resident, layout, mayCross, counts));
    }

    public string DeviceName => _docks.DeviceName;

    public int PreferredBatch => _drivers[0].Layout.Slots;

    public RayCounts Rays => _drivers.Aggregate(default(RayCounts), (sum, driver) => sum + driver.Rays);

    public static KernelOrder OrderFor(PhysicalScene scene) => new(Entries, FeatureSet.Of(scene.Tables, scene.Data));

    public void Sample(
        ReadOnlySpan<PixelTask> tasks, Span<PixelSums> sums, IProbeSource? probes, bool whitens, CancellationToken cancellation)
    {
        using Docks.Lease lease = _docks.Borrow();
        (Dock dock, WaveDriver driver) = (lease.Dock, _drivers[lease.Dock.CardNumber]);
        sums = sums[..tasks.Length];
        try
        {
            dock.Results.Hold<PixelSums>(sums);
            foreach (PathRun[] runs in CutIntoWaves(tasks))
            {
                cancellation.ThrowIfCancellationRequested();
                int paths = runs[^1].FirstSlot + runs[^1].Task.Count;
                dock.Requests.Hold<PathRun>(runs);
                dock.Probes.ReserveFor<Probe>(probes is null ? 0 : paths);
                if (probes is not null)
                    Aim(dock, driver, runs.Length, paths, probes);
                lock (dock.Card.Launching)
                {
                    driver.Begin(dock, runs.Length, whitens ? PathFlags.Whitens : 0, probes is not null);
                    driver.Follow(paths);
                    driver.Accumulate();
                }
            }

            dock.Results.Read(0, sums);
        }
        catch (Exception failure) when (Docks.IsOfDevice(failure))
        {
            throw Docks.Failed(DeviceName, "render", failure);
        }
    }

    public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
    {
        using Docks.Lease lease = _docks.Borrow();
        try
        {
            for (int first = 0; first < requests.Length; first += PreferredBatch)
            {
                int count = Math.Min(PreferredBatch, requests.Length - first);
                Trace(lease.Dock, requests.Slice(first, count), probes.IsEmpty ? [] : probes.Slice(first, count), results[first..]);
            }
        }
        catch (Exception failure) when (Docks.IsOfDevice(failure))
        {
            throw Docks.Failed(DeviceName, "render", failure);
        }
    }

    public void Dispose() => Array.ForEach(_residents, resident => resident.Dispose());

    private static void Aim(Dock dock, WaveDriver driver, int runs, int paths, IProbeSource source)
    {
        lock (dock.Card.Launching)
        {
            driver.Begin(dock, runs, 0, hasProbes: true);
            driver.Place(paths);
        }

        (SampleRequest[] requests, Probe[] probes) = (new SampleRequest[paths], new Probe[paths]);
        dock.Probes.Read<SampleRequest>(0, requests);
        source.Aim(requests, probes);
        dock.Probes.Write<Probe>(0, probes);
    }

    private void Trace(Dock dock, ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
    {
        (PathRun[] runs, PathResult[] paths) = (new PathRun[requests.Length], new PathResult[requests.Length]);
        for (int slot = 0; slot < runs.Length; slot++)
        {
            SampleRequest request = requests[slot];
            runs[slot] = new PathRun(new PixelTask(request.X, request.Y, request.Seed, (int)request.Index, 1), slot, 0);
        }

        dock.Requests.Hold<PathRun>(runs);
        dock.Probes.Hold(probes);
        dock.Results.Reserve(0);
        WaveDriver driver = _drivers[dock.CardNumber];
        lock (dock.Card.Launching)
        {
            driver.Begin(dock, runs.Length, 0, !probes.IsEmpty);
            driver.Follow(runs.Length);
            driver.ReadResults(paths);
        }

        for (int slot = 0; slot < paths.Length; slot++)
        {
            Accumulation.Keep(probes.IsEmpty ? LightSources.None : probes[slot].Measure, ref paths[slot]);
            results[slot] = Accumulation.AsSample(paths[slot], _clamp);
        }
    }

    /// <summary>A pixel whose paths do not fit in one wave goes on in the next.</summary>
    private List<PathRun[]> CutIntoWaves(ReadOnlySpan<PixelTask> tasks)
    {
        List<PathRun[]> waves = [];
        List<PathRun> runs = [];
        int used = 0;
        for (int pixel = 0; pixel < tasks.Length; pixel++)
        {
            for (PixelTask left = tasks[pixel]; left.Count > 0;)
            {
                int taken = Math.Min(left.Count, PreferredBatch - used);
                runs.Add(new PathRun(left with { Count = taken }, used, pixel));
                (left, used) = (left with { First = left.First + taken, Count = left.Count - taken }, (used + taken) % PreferredBatch);
                if (used > 0)
                    continue;
                waves.Add([.. runs]);
                runs.Clear();
            }
        }

        return runs.Count > 0 ? [.. waves, [.. runs]] : waves;
    }
}
