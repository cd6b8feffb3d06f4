using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Buckets;
using Sunlit.Rendering.Classic.Film;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Physical.Film;

/// <summary>Makes the pixels of one picture with the physical engine, and hands them to the sink a bucket at a time.</summary>
internal sealed class PathFilm(
    RenderOptions options, RenderSettings settings, PhysicalScene scene, ILoadedPaths device, PictureLayout layout, RenderJob job)
{
    private const int PieceSize = 16;

    private readonly Lock _gate = new();
    private long _pixelsDone;
    private long _paths;

    public required Action<PixelRect> WriteDataLayers { get; init; }

    public required IProgress<RenderProgress>? Progress { get; init; }

    /// <summary>Gives the number of paths traced.</summary>
    public long Run(Workers workers)
    {
        var grid = new BucketGrid(layout.Region, Math.Clamp(options.BucketSize, 16, 512));
        int[] order = BucketOrders.Of(options.BucketOrder, options.ReverseBuckets, grid.Columns, grid.Rows);
        List<(Bucket Bucket, PixelRect Area)> pieces = [];
        foreach (int number in order)
        {
            if (job.IsDone?.Invoke(grid[number]) == true)
            {
                _pixelsDone += grid[number].Area;
                continue;
            }

            var parts = new BucketGrid(grid[number], PieceSize);
            var bucket = new Bucket(grid[number]) { Remaining = parts.Count };
            for (int part = 0; part < parts.Count; part++)
                pieces.Add((bucket, parts[part]));
        }

        Advance(0);
        workers.For(pieces.Count, index => Render(pieces[index].Bucket, pieces[index].Area, workers.Cancellation));
        return _paths;
    }

    private void Render(Bucket bucket, PixelRect area, CancellationToken cancellation)
    {
        int samples = scene.Settings.Samples > 0 ? scene.Settings.Samples : 64;
        var tasks = new PixelTask[area.Area];
        var sums = new PixelSums[area.Area];
        for (int index = 0; index < tasks.Length; index++)
        {
            int x = area.X + index % area.Width, y = area.Y + index / area.Width;
            uint seed = Sequence.Hash(Sequence.Hash(Sequence.Hash(0, (uint)options.Seed), (uint)x), (uint)y);
            tasks[index] = new PixelTask(x + 0.5f, options.Height - (y + 0.5f), seed, 0, samples);
        }

        device.Sample(tasks, sums, job.Probes, settings.ShowsIrradiance, cancellation);
        Interlocked.Add(ref _paths, area.Area * samples);
        Vector4[] pixels = LazyInitializer.EnsureInitialized(ref bucket.Pixels, () => new Vector4[bucket.Area.Area]);
        for (int index = 0; index < tasks.Length; index++)
        {
            int x = area.X + index % area.Width - bucket.Area.X, y = area.Y + index / area.Width - bucket.Area.Y;
            pixels[y * bucket.Area.Width + x] = PixelValues.Color(sums[index], settings.Transparent);
        }

        if (Interlocked.Decrement(ref bucket.Remaining) > 0)
            return;

        job.Sink.Write(bucket.Area, 0, pixels);
        bucket.Pixels = null;
        WriteDataLayers(bucket.Area);
        Advance(bucket.Area.Area);
    }

    private void Advance(long pixels)
    {
        lock (_gate)
            Progress?.Report(new RenderProgress(RenderProgress.Rendering, (double)(_pixelsDone += pixels) / layout.Region.Area));
    }

    private sealed class Bucket(PixelRect area)
    {
        public int Remaining;
        public Vector4[]? Pixels;

        public PixelRect Area => area;
    }
}
