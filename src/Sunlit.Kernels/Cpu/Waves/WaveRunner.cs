using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu.Waves;

/// <summary>Cuts one thread's work into waves, starts their paths at the camera or at probes, and collects what they find.</summary>
internal sealed class WaveRunner(in PhysicalData data, TableStore tables, IPathPlugins? plugins) : IWaveRunner
{
    private const int Size = PathWorker.WaveSize;

    private readonly PathWorker _worker = new(data, tables, plugins);
    private readonly List<(int Task, int Count)> _runs = [];
    private readonly SampleRequest[] _requests = new SampleRequest[Size];
    private readonly Probe[] _probes = new Probe[Size];
    private readonly Hit[] _known = new Hit[Size];

    public RayCounts Rays => _worker.Rays;

    public void Sample(
        ReadOnlySpan<PixelTask> tasks, Span<PixelSums> sums, IProbeSource? probes, bool whitens, CancellationToken cancellation)
    {
        CpuWave wave = _worker.Wave;
        for (int task = 0, taken = 0; task < tasks.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Fill(tasks, ref task, ref taken), slot = 0;
            if (probes is null)
                FromCamera(count, whitens ? PathFlags.Whitens : 0);
            else
                FromProbes(count, probes, _probes);

            foreach ((int pixel, int paths) in _runs)
            {
                ref PixelSums own = ref sums[pixel];
                for (int end = slot + paths; slot < end; slot++)
                    Accumulation.Add(wave.Data, wave.Result(slot), ref own);
            }
        }
    }

    public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
    {
        CpuWave wave = _worker.Wave;
        for (int first = 0; first < requests.Length; first += Size)
        {
            int count = Math.Min(Size, requests.Length - first);
            requests.Slice(first, count).CopyTo(_requests);
            if (probes.IsEmpty)
                FromCamera(count, 0);
            else
                FromProbes(count, null, probes.Slice(first, count));

            for (int slot = 0; slot < count; slot++)
                results[first + slot] = Accumulation.AsSample(wave.Result(slot), wave.Data.Clamp);
        }
    }

    public void Dispose() => _worker.Dispose();

    /// <summary>Takes the next wave's requests from the tasks, and gives their number.</summary>
    private int Fill(ReadOnlySpan<PixelTask> tasks, ref int task, ref int taken)
    {
        int count = 0;
        _runs.Clear();
        while (task < tasks.Length && count < Size)
        {
            PixelTask own = tasks[task];
            int paths = Math.Min(own.Count - taken, Size - count);
            for (int path = 0; path < paths; path++)
                _requests[count++] = new SampleRequest(own.X, own.Y, own.Seed, (uint)(own.First + taken + path), 1f);
            if (paths > 0)
                _runs.Add((task, paths));
            (task, taken) = taken + paths == own.Count ? (task + 1, 0) : (task, taken + paths);
        }

        return count;
    }

    private void Load(int first, int count, ref Starts<VectorLanes> starts)
    {
        int lanes = Math.Min(VectorLanes.Width, count - first);
        starts.Wanted = VectorLanes.MaskOf((1u << lanes) - 1);
        for (int lane = 0; lane < VectorLanes.Width; lane++)
        {
            int slot = first + Math.Min(lane, lanes - 1);
            ref SampleRequest request = ref _requests[slot];
            VectorLanes.At(ref starts.X, lane) = request.X;
            VectorLanes.At(ref starts.Y, lane) = request.Y;
            starts.Seed.Set(lane, (int)request.Seed);
            starts.Sample.Set(lane, (int)request.Index);
            starts.Slot.Set(lane, slot);
        }
    }

    private void FromCamera(int count, uint flags)
    {
        Starts<VectorLanes> starts = default;
        for (int first = 0; first < count; first += VectorLanes.Width)
        {
            Load(first, count, ref starts);
            Generation<CpuWave, VectorLanes>.FromCamera(_worker.Wave, starts, flags);
        }

        _worker.Finish(known: default, coherent: true);
    }

    /// <param name="source">Aims the probes, unless they are given.</param>
    private void FromProbes(int count, IProbeSource? source, ReadOnlySpan<Probe> probes)
    {
        Starts<VectorLanes> starts = default;
        for (int first = 0; first < count; first += VectorLanes.Width)
        {
            int lanes = Math.Min(VectorLanes.Width, count - first);
            Load(first, count, ref starts);
            Generation<CpuWave, VectorLanes>.Begin(
                _worker.Wave, starts, 0, out PathLanes<VectorLanes> paths, out SquareLanes<VectorLanes> place);
            for (int lane = 0; lane < lanes && source is not null; lane++)
                _requests[first + lane] =
                    _requests[first + lane] with { X = VectorLanes.At(ref place.X, lane), Y = VectorLanes.At(ref place.Y, lane) };
            source?.Aim(_requests.AsSpan(first, lanes), _probes.AsSpan(first, lanes));
            paths.Direction = Vec3.UnitZ;
            for (int lane = 0; lane < lanes; lane++)
                _known[first + lane] = Generation<CpuWave, VectorLanes>.FromProbe(_worker.Wave, probes[first + lane], lane, ref paths);
            _worker.Wave.Continue(paths);
        }

        _worker.Finish(_known.AsSpan(0, count), coherent: false);
        for (int slot = 0; slot < count; slot++)
            Accumulation.Keep(probes[slot].Measure, ref _worker.Wave.Result(slot));
    }
}
