using System.Diagnostics;
using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Rendering.Buckets;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>
/// The classic engine against the clock. A sketch with one sample in a pixel is always finished. The picture is then made again and
/// again with other seeds until the time is up, and each pixel is the mean of those that reached it.
/// </summary>
internal sealed class TimedPasses(CompiledScene scene, ILoadedScene device, PictureLayout layout, RenderJob job) : IPictureSink
{
    private readonly Vector4[] _means = new Vector4[layout.Region.Area];

    // A pixel of the sketch counts for nothing once there is a better one.
    private readonly int[] _passes = new int[layout.Region.Area];
    private bool _isSketch = true;

    /// <summary>Gives the number of paths in the passes that were finished.</summary>
    public long Run(Workers workers, IProgress<RenderProgress>? progress)
    {
        RenderOptions options = scene.Source.Options;
        long start = Stopwatch.GetTimestamp(), deadline = job.Deadline!.Value;
        long paths = Pass(options with { AaMin = 0, AaMax = 0, Sampler = Sampler.Fast }, layout, workers);
        _isSketch = false;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(workers.Cancellation);
        limit.CancelAfter(Stopwatch.GetElapsedTime(Math.Min(Stopwatch.GetTimestamp(), deadline), deadline));
        try
        {
            for (int pass = 0; Stopwatch.GetTimestamp() < deadline; pass++)
            {
                progress?.Report(new(RenderProgress.Rendering, (double)(Stopwatch.GetTimestamp() - start) / (deadline - start)));
                paths += Pass(
                    options with { Seed = options.Seed + pass }, layout.WithoutLayers(), workers with { Cancellation = limit.Token });
            }
        }
        catch (OperationCanceledException) when (!workers.Cancellation.IsCancellationRequested)
        {
            // The time is up.
        }

        Deliver(new BucketGrid(layout.Region, Math.Clamp(options.BucketSize, 16, 512)), workers);
        progress?.Report(new(RenderProgress.Rendering, 1));
        return paths;
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        if (layer > 0)
        {
            job.Sink.Write(bucket, layer, pixels);
            return;
        }

        for (int pixel = 0; pixel < bucket.Area; pixel++)
        {
            int at = IndexOf(bucket, pixel);
            _means[at] += (pixels[pixel] - _means[at]) / (_isSketch ? 1 : ++_passes[at]);
        }

        job.Watch?.Invoke(bucket, Read(bucket));
    }

    void IPictureSink.Begin(PictureLayout layout) => throw new NotSupportedException();

    void IPictureSink.Finish() => throw new NotSupportedException();

    void IDisposable.Dispose() => throw new NotSupportedException();

    private long Pass(RenderOptions options, PictureLayout own, Workers workers) =>
        new BucketRenderer(scene, device, new SamplingPlan(options), own, job with { Sink = this }, null).Run(workers);

    /// <summary>On all threads, since the sink may denoise or encode.</summary>
    private void Deliver(BucketGrid buckets, Workers workers) => workers.For(buckets.Count, number =>
    {
        if (job.IsDone?.Invoke(buckets[number]) != true)
            job.Sink.Write(buckets[number], 0, Read(buckets[number]));
    });

    private Vector4[] Read(PixelRect bucket)
    {
        var pixels = new Vector4[bucket.Area];
        for (int pixel = 0; pixel < pixels.Length; pixel++)
            pixels[pixel] = _means[IndexOf(bucket, pixel)];
        return pixels;
    }

    private int IndexOf(PixelRect bucket, int pixel) =>
        (bucket.Y + pixel / bucket.Width - layout.Region.Y) * layout.Region.Width + bucket.X + pixel % bucket.Width - layout.Region.X;
}
