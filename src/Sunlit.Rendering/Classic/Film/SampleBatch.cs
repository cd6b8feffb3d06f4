using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>One thread's list of samples to take. They are added, traced together, and then read back in the same order.</summary>
internal sealed class SampleBatch(ILoadedScene scene, SamplingPlan plan, IProbeSource? probeSource, CancellationToken cancellation)
{
    // Bounds memory, and the time between checks for cancellation.
    private const int SmallestSlice = 1024;

    // Far above any real radiance, and far enough below infinity to be filtered.
    private const float Brightest = 1e30f;

    private SampleRequest[] _requests = new SampleRequest[SmallestSlice];
    private SampleResult[] _results = [];
    private SampleRequest[] _repeatedRequests = [];
    private SampleResult[] _repeatedResults = [];
    private Probe[] _probes = [];
    private int _count;
    private int _read;

    public long PathsTraced { get; private set; }

    /// <summary>A tile's samples that are no longer needed. Fresh memory costs a page fault for every 128 of them.</summary>
    public SampleResult[]? Spare { get; set; }

    private int Slice => Math.Max(SmallestSlice, scene.PreferredBatch);

    [MethodImpl(Inline.Always)]
    public void Add(in SampleRequest request)
    {
        if (_count == _requests.Length)
            Array.Resize(ref _requests, 2 * _count);
        _requests[_count++] = request;
    }

    [MethodImpl(Inline.Always)]
    public ref SampleResult Next() => ref _results[_read++];

    public void Trace()
    {
        if (_results.Length < _count)
            _results = new SampleResult[_requests.Length];
        if (plan.Repeats == 1 && plan.Sampler != Sampler.Multipass)
        {
            for (int first = 0; first < _count; first += Slice)
                Trace(_requests.AsSpan(first, Math.Min(Slice, _count - first)), _results.AsSpan(first));
            Tame(_results.AsSpan(0, _count));
        }
        else if (!TryTraceSums())
        {
            TraceRepeated();
        }
        _count = _read = 0;
    }

    /// <summary>It does not tell what a sample's first path hit, which refinement asks, nor keep one wild path from the rest.</summary>
    private bool TryTraceSums()
    {
        if (probeSource is not null || plan.Sampler == Sampler.Multipass || plan.Refines || plan.LatticeLevel < 0)
            return false;
        using (cancellation.UnsafeRegister(static loaded => ((ILoadedScene)loaded!).Abandon(), scene))
        {
            if (!scene.TrySum(_requests.AsSpan(0, _count), plan.Repeats, _results))
                return false;
        }
        cancellation.ThrowIfCancellationRequested();
        foreach (ref SampleResult sum in _results.AsSpan(0, _count))
        {
            if (!IsTame(ColorAndAlpha(ref sum)))
                return false;
            ColorAndAlpha(ref sum) *= 1f / plan.Repeats;
        }
        PathsTraced += (long)_count * plan.Repeats;
        return true;
    }

    private void TraceRepeated()
    {
        int repeats = plan.Repeats;
        long total = (long)_count * repeats;
        int length = (int)Math.Min(total, Slice);
        if (_repeatedRequests.Length < length)
            (_repeatedRequests, _repeatedResults) = (new SampleRequest[length], new SampleResult[length]);
        Range Within(int start) => Math.Max(start, 0)..Math.Min(start + repeats, length);
        for (long done = 0; done < total; done += length)
        {
            length = (int)Math.Min(length, total - done);
            (int first, int skipped) = ((int)(done / repeats), (int)(done % repeats));
            for (int start = -skipped, sample = first; start < length; start += repeats, sample++)
                Repeat(_requests[sample], Math.Max(-start, 0), _repeatedRequests.AsSpan(Within(start)));
            Trace(_repeatedRequests.AsSpan(0, length), _repeatedResults);
            for (int start = -skipped, sample = first; start < length; start += repeats, sample++)
                Accumulate(_repeatedResults.AsSpan(Within(start)), start >= 0, ref _results[sample]);
        }
    }

    private void Repeat(SampleRequest request, int firstNumber, Span<SampleRequest> paths)
    {
        (float x, float y, uint seed, uint index, float share) = request;
        index = index * (uint)plan.Repeats + (uint)firstNumber;
        if (plan.Sampler != Sampler.Multipass)
        {
            foreach (ref SampleRequest path in paths)
                path = new SampleRequest(x, y, seed, index++, share);
            return;
        }
        foreach (ref SampleRequest path in paths)
        {
            Vec2 square = Sequence.Point(Sequence.Hash(seed, Dimension.Jitter), index);
            path = new SampleRequest(x + Warp.CubicBSpline(square.X), y + Warp.CubicBSpline(square.Y), seed, index++, share);
        }
    }

    /// <summary>The first path of a sample says what it hit.</summary>
    private void Accumulate(Span<SampleResult> paths, bool isFirst, ref SampleResult mean)
    {
        if (isFirst)
            mean = new SampleResult { Normal = paths[0].Normal, Key = paths[0].Key };
        Vector128<float> sum = Sum(paths);
        if (!IsTame(sum))
        {
            Tame(paths);
            sum = Sum(paths);
        }
        ColorAndAlpha(ref mean) += sum * (1f / plan.Repeats);
    }

    [MethodImpl(Inline.Always)]
    private static Vector128<float> Sum(Span<SampleResult> paths)
    {
        Vector128<float> sum = default;
        foreach (ref SampleResult path in paths)
            sum += ColorAndAlpha(ref path);
        return sum;
    }

    [MethodImpl(Inline.Always)]
    private static ref Vector128<float> ColorAndAlpha(ref SampleResult result) => ref Unsafe.As<SampleResult, Vector128<float>>(ref result);

    private void Trace(ReadOnlySpan<SampleRequest> slice, Span<SampleResult> found)
    {
        cancellation.ThrowIfCancellationRequested();
        if (probeSource is not null && _probes.Length < slice.Length)
            _probes = new Probe[slice.Length];
        Span<Probe> starts = probeSource is null ? default : _probes.AsSpan(0, slice.Length);
        probeSource?.Aim(slice, starts);
        using (cancellation.UnsafeRegister(static loaded => ((ILoadedScene)loaded!).Abandon(), scene))
            scene.Trace(slice, starts, found[..slice.Length]);
        cancellation.ThrowIfCancellationRequested();
        PathsTraced += slice.Length;
    }

    [MethodImpl(Inline.Always)]
    private static bool IsTame(Vector128<float> color) => Vector128.LessThanAll(Vector128.Abs(color), Vector128.Create(Brightest));

    /// <summary>Only colours so large that their products overflow are changed; one such path must not spread through the filter.</summary>
    private static void Tame(Span<SampleResult> results)
    {
        foreach (ref SampleResult result in results)
        {
            if (!IsTame(ColorAndAlpha(ref result)))
                result.Color = new Rgb(Tame(result.Color.R), Tame(result.Color.G), Tame(result.Color.B));
        }
    }

    private static float Tame(float channel) => float.IsNaN(channel) ? 0f : Math.Clamp(channel, -Brightest, Brightest);
}
