using ILGPU;
using Sunlit.Gpu.Kernel;
using Sunlit.Gpu.Running;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu;

/// <summary>A scene in a device's memory. The film's threads take turns at the device, and filter while they wait.</summary>
internal sealed class GpuScene(GpuDevice device, BatchRunner runner, DeviceBuffer memory, int pendingCapacity) : ILoadedScene
{
    private readonly LaunchPacer _pacer = new(runner.Shape.SmallestLaunch, runner.Shape.Batch);
    private ArrayView<byte> _root;

    public string DeviceName => device.Name;

    public int PreferredBatch => runner.Shape.Batch;

    public RayCounts Rays { get; private set; }

    public void Upload(CompiledScene scene)
    {
        TableStore tables = scene.Tables;
        var layout = new SceneLayout(tables);
        memory.Reserve(layout.Size);
        memory.Write<long>(0, layout.Offsets);
        memory.Write(layout.Root, [scene.Data]);
        for (int id = 1; id < tables.Count; id++)
            memory.Write(layout.StartOf(id), tables.Addresses[id], tables.SizeInBytes(id));
        _root = memory.View.SubView(layout.Root);
    }

    public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
    {
        if (requests.IsEmpty)
            return;
        probes = probes.IsEmpty ? probes : probes[..requests.Length];
        results = results[..requests.Length];
        lock (device.Gate)
        {
            try
            {
                runner.Upload(requests, probes);
                RayCounts? traced;
                while ((traced = runner.Trace(_root, requests.Length, !probes.IsEmpty, pendingCapacity, _pacer)) is null)
                    pendingCapacity *= 2;
                runner.Download(results);
                Rays += traced.Value;
            }
            catch (Exception failure)
            {
                throw device.Failed("render", failure);
            }
        }
    }

    public void Dispose() => device.Release(memory);
}
