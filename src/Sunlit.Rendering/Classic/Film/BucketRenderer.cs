using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Rendering.Buckets;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>Makes the pixels of one picture, on any device, and hands them to the sink a bucket at a time.</summary>
internal sealed class BucketRenderer(
    CompiledScene scene, ILoadedScene device, SamplingPlan plan, PictureLayout layout, RenderJob job, IProgress<RenderProgress>? progress)
{
    private readonly Lock _progressGate = new();
    private long _pixelsDone;
    private long _paths;

    /// <summary>Gives the number of paths traced.</summary>
    public long Run(Workers workers)
    {
        RenderOptions options = scene.Source.Options;
        var buckets = new BucketGrid(layout.Region, Math.Clamp(options.BucketSize, 16, 512));
        int[] order = BucketOrders.Of(options.BucketOrder, options.ReverseBuckets, buckets.Columns, buckets.Rows);
        if (job.IsDone is { } isDone)
            order = Array.FindAll(order, number => !isDone(buckets[number]));
        long remaining = 0;
        foreach (int number in order)
            remaining += buckets[number].Area;
        Advance(layout.Region.Area - remaining);

        long pathsInTile = (long)plan.Repeats * (plan.Tiles.Size << plan.BaseLevel) * (plan.Tiles.Size << plan.BaseLevel);
        var scheduler = new TileScheduler(plan, buckets, order, (int)Math.Max(1, device.PreferredBatch / pathsInTile));
        using var layers = new LayerRenderer(scene, plan, layout);
        workers.Run(() => Work(scheduler, layers, buckets.Size, workers.Cancellation), scheduler.Stop);
        return _paths;
    }

    private void Work(TileScheduler scheduler, LayerRenderer layers, int bucketSize, CancellationToken cancellation)
    {
        var batch = new SampleBatch(device, plan, job.Probes, cancellation);
        var sampler = new BaseSampler(plan, batch);
        var refiner = new Refiner(plan, batch);
        var pixels = new Vector4[bucketSize * bucketSize];
        var work = new Assignment();
        while (scheduler.Exchange(work))
        {
            if (work.ToSample.Count > 0)
                sampler.Sample(work.ToSample);
            if (work.ToFilter.Count > 0)
                refiner.Filter(work.ToFilter);
            foreach (Bucket bucket in work.ToWrite)
            {
                Span<Vector4> picture = pixels.AsSpan(0, (int)bucket.Area.Area);
                AddUp(bucket, picture);
                job.Sink.Write(bucket.Area, 0, picture);
                layers.Write(bucket.Area, job.Sink);
                Advance(bucket.Area.Area);
            }
        }
        Interlocked.Add(ref _paths, batch.PathsTraced);
    }

    /// <summary>Always in the tiles' own order, so that the rounding is the same for any bucket.</summary>
    private void AddUp(Bucket bucket, Span<Vector4> pixels)
    {
        pixels.Clear();
        PixelRect area = bucket.Area;
        foreach (FilteredTile tile in bucket.Sources)
        {
            PixelRect reach = SamplingPlan.Grown(tile.Area, plan.Filter.Radius), shared = reach.Intersect(area);
            for (int y = shared.Y; y < shared.Bottom; y++)
            {
                ReadOnlySpan<Vector4> from = tile.Pixels.AsSpan((y - reach.Y) * reach.Width + shared.X - reach.X, shared.Width);
                Span<Vector4> to = pixels.Slice((y - area.Y) * area.Width + shared.X - area.X, shared.Width);
                for (int x = 0; x < to.Length; x++)
                    to[x] += from[x];
            }
        }
    }

    private void Advance(long pixels)
    {
        lock (_progressGate)
            progress?.Report(new RenderProgress(RenderProgress.Rendering, (double)(_pixelsDone += pixels) / layout.Region.Area));
    }
}
