using System.Runtime.InteropServices;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary>The safe face of the CPU kernels, for one thread at a time. It sees the scene as that stood when the worker was made.</summary>
internal sealed unsafe partial class CpuWorker : IClassicWorker
{
    private WorkerMemory* _memory = WorkerMemory.Create();

    public CpuWorker(in SceneData scene, TableStore tables, CachePass pass = CachePass.Use)
    {
        _memory->Pass = pass;
        _memory->Scene = scene;
        _memory->Tables = (nint*)NativeMemory.Alloc((nuint)tables.Count, (nuint)sizeof(nint));
        tables.Addresses.CopyTo(new Span<nint>(_memory->Tables, tables.Count));
        _memory->Stream = new StreamTracer(scene.Geometry, _memory->Tables);
    }

    public static int LaneCount => VectorLanes.Width;

    /// <summary>For calling kernel functions directly.</summary>
    public CpuDevice Device => new(_memory);

    public RayCounts Rays => new(_memory->NearestRays + _memory->Stream.Rays.Nearest, _memory->ShadowRays);

    public void Render(
        ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results, Span<CacheFinding> findings = default,
        int repeats = 1)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(repeats, probes.IsEmpty ? IClassicWorker.MostPaths : 1);
        _memory->Repeats = repeats;
        ArgumentOutOfRangeException.ThrowIfLessThan(findings.Length, _memory->Pass == CachePass.Use ? 0 : requests.Length);
        ArgumentOutOfRangeException.ThrowIfLessThan(results.Length, requests.Length);
        ArgumentOutOfRangeException.ThrowIfLessThan(probes.IsEmpty ? requests.Length : probes.Length, requests.Length);
        fixed (SampleRequest* firstRequest = requests)
        fixed (Probe* firstProbe = probes)
        fixed (SampleResult* firstResult = results)
        fixed (CacheFinding* firstFinding = findings)
        {
            int slice = probes.IsEmpty ? IClassicWorker.MostPaths / repeats : WorkerMemory.WaveCapacity;
            for (int first = 0; first < requests.Length; first += slice)
            {
                _memory->Requests = firstRequest + first;
                _memory->Probes = probes.IsEmpty ? null : firstProbe + first;
                _memory->Results = firstResult + first;
                _memory->Findings = firstFinding + first;
                BlockIntegrator.Render(_memory, Math.Min(slice, requests.Length - first));
            }
        }
    }

    public void Abandon() => Volatile.Write(ref _memory->IsAbandoned, true);

    public void Trace(ReadOnlySpan<PathRay> rays, Span<Hit> hits, bool scatters = false)
    {
        for (int first = 0; first < rays.Length; first += WorkerMemory.WaveCapacity)
        {
            int count = Math.Min(WorkerMemory.WaveCapacity, rays.Length - first);
            rays.Slice(first, count).CopyTo(new Span<PathRay>(_memory->Rays, count));
            BlockIntegrator.TraceListed(_memory, count, scatters);
            new Span<Hit>(_memory->Hits, count).CopyTo(hits[first..]);
        }
    }

    public void TraceShadows(ReadOnlySpan<PathRay> rays, Span<bool> blocked)
    {
        SampleResult* results = stackalloc SampleResult[WorkerMemory.WaveCapacity];
        _memory->Results = results;
        for (int first = 0; first < rays.Length; first += WorkerMemory.WaveCapacity)
        {
            int count = Math.Min(WorkerMemory.WaveCapacity, rays.Length - first);
            new Span<SampleResult>(results, count).Clear();
            for (int sample = 0; sample < count; sample += LaneCount)
                ShineAlong(rays.Slice(first + sample, Math.Min(LaneCount, count - sample)), sample);
            Device.SettleLight();
            for (int sample = 0; sample < count; sample++)
                blocked[first + sample] = results[sample].Color.R == 0f;
        }
    }

    public void Dispose()
    {
        if (_memory == null)
            return;
        DetachPlugins();
        _memory->Stream.Dispose();
        NativeMemory.Free(_memory->Tables);
        WorkerMemory.Destroy(_memory);
        _memory = null;
    }

    /// <summary>Adds white to the results of one packet's open rays, the way that the integrator adds light.</summary>
    private void ShineAlong(ReadOnlySpan<PathRay> rays, int firstSample)
    {
        RayLanes<VectorLanes> packet = default;
        VectorLanes reach = default, time = default, sample = default;
        for (int lane = 0; lane < LaneCount; lane++)
        {
            ref readonly PathRay ray = ref rays[lane < rays.Length ? lane : 0];
            packet.Origin.Set(lane, ray.Origin);
            packet.Direction.Set(lane, ray.Direction);
            VectorLanes.At(ref reach, lane) = lane < rays.Length ? ray.Reach : 0f;
            VectorLanes.At(ref time, lane) = ray.Time;
            VectorLanes.At(ref sample, lane) = LaneIndex.Encode(firstSample + lane);
        }
        ref HitLanes<VectorLanes> hits = ref _memory->Scratch->Light.Hits;
        Device.AddLight(Rgb.White, Tracer<CpuDevice, VectorLanes>.Unblocked(Device, ref packet, ref hits, reach > 0f, reach, time), sample);
    }
}
