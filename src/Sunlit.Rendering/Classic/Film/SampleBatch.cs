using System.Runtime.CompilerServices;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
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
        }
        else
        {
            TraceRepeated();
        }
        _count = _read = 0;
    }

    private void TraceRepeated()
    {
        long total = (long)_count * plan.Repeats;
        int length = (int)Math.Min(total, Slice), sample = 0, repeat = 0;
        if (_repeatedRequests.Length < length)
            (_repeatedRequests, _repeatedResults) = (new SampleRequest[length], new SampleResult[length]);
        for (long done = 0; done < total; done += length)
        {
            length = (int)Math.Min(length, total - done);
            for (int index = 0, from = sample, number = repeat; index < length; index++)
            {
                _repeatedRequests[index] = Repeat(_requests[from], number);
                if (++number == plan.Repeats)
                    (from, number) = (from + 1, 0);
            }
            Trace(_repeatedRequests.AsSpan(0, length), _repeatedResults);
            for (int index = 0; index < length; index++)
            {
                Accumulate(_repeatedResults[index], repeat == 0, ref _results[sample]);
                if (++repeat == plan.Repeats)
                    (sample, repeat) = (sample + 1, 0);
            }
        }
    }

    [MethodImpl(Inline.Always)]
    private SampleRequest Repeat(in SampleRequest request, int number)
    {
        uint index = request.Index * (uint)plan.Repeats + (uint)number;
        if (plan.Sampler != Sampler.Multipass)
            return request with { Index = index };
        Vec2 square = Sequence.Point(Sequence.Hash(request.Seed, Dimension.Jitter), index);
        return request with { X = request.X + Warp.CubicBSpline(square.X), Y = request.Y + Warp.CubicBSpline(square.Y), Index = index };
    }

    /// <summary>The first path of a sample says what it hit.</summary>
    [MethodImpl(Inline.Always)]
    private void Accumulate(in SampleResult path, bool isFirst, ref SampleResult mean)
    {
        if (isFirst)
            mean = new SampleResult { Normal = path.Normal, Key = path.Key };
        float weight = 1f / plan.Repeats;
        mean.Color += path.Color * weight;
        mean.Alpha += path.Alpha * weight;
    }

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
        foreach (ref SampleResult result in found[..slice.Length])
        {
            // Only colours so large that their products overflow come here; one such path must not spread through the filter.
            if (!(Math.Abs(result.Color.R) + Math.Abs(result.Color.G) + Math.Abs(result.Color.B) < Brightest))
                result.Color = new Rgb(Tame(result.Color.R), Tame(result.Color.G), Tame(result.Color.B));
        }
    }

    private static float Tame(float channel) => float.IsNaN(channel) ? 0f : Math.Clamp(channel, -Brightest, Brightest);
}
