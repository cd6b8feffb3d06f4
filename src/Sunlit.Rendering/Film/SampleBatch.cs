using System.Runtime.CompilerServices;
using Sunlit.Kernels.Integration;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Film;

/// <summary>One thread's list of samples to take. They are added, traced together, and then read back in the same order.</summary>
internal sealed class SampleBatch(ILoadedScene scene, SamplingPlan plan, IProbeSource? probeSource, CancellationToken cancellation)
{
    // Bounds memory, and the time between checks for cancellation.
    private const int SmallestSlice = 1024;

    // Far above any real radiance, and far enough below infinity to be filtered.
    private const float Brightest = 1e30f;

    private SampleRequest[] requests = new SampleRequest[SmallestSlice];
    private SampleResult[] results = [];
    private SampleRequest[] repeatedRequests = [];
    private SampleResult[] repeatedResults = [];
    private Probe[] probes = [];
    private int count;
    private int read;

    public long PathsTraced { get; private set; }

    private int Slice => Math.Max(SmallestSlice, scene.PreferredBatch);

    [MethodImpl(Inline.Always)]
    public void Add(in SampleRequest request)
    {
        if (count == requests.Length)
            Array.Resize(ref requests, 2 * count);
        requests[count++] = request;
    }

    [MethodImpl(Inline.Always)]
    public ref SampleResult Next() => ref results[read++];

    public void Trace()
    {
        if (results.Length < count)
            results = new SampleResult[requests.Length];
        if (plan.Repeats == 1 && plan.Sampler != Sampler.Multipass)
        {
            for (int first = 0; first < count; first += Slice)
                Trace(requests.AsSpan(first, Math.Min(Slice, count - first)), results.AsSpan(first));
        }
        else
        {
            TraceRepeated();
        }
        count = read = 0;
    }

    private void TraceRepeated()
    {
        long total = (long)count * plan.Repeats;
        int length = (int)Math.Min(total, Slice), sample = 0, repeat = 0;
        if (repeatedRequests.Length < length)
            (repeatedRequests, repeatedResults) = (new SampleRequest[length], new SampleResult[length]);
        for (long done = 0; done < total; done += length)
        {
            length = (int)Math.Min(length, total - done);
            for (int index = 0, from = sample, number = repeat; index < length; index++)
            {
                repeatedRequests[index] = Repeat(requests[from], number);
                if (++number == plan.Repeats)
                    (from, number) = (from + 1, 0);
            }
            Trace(repeatedRequests.AsSpan(0, length), repeatedResults);
            for (int index = 0; index < length; index++)
            {
                Accumulate(repeatedResults[index], repeat == 0, ref results[sample]);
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
        if (probeSource is not null && probes.Length < slice.Length)
            probes = new Probe[slice.Length];
        Span<Probe> starts = probeSource is null ? default : probes.AsSpan(0, slice.Length);
        probeSource?.Aim(slice, starts);
        scene.Trace(slice, starts, found[..slice.Length]);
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
