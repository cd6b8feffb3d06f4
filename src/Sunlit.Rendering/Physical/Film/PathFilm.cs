using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using Sunlit.Imaging;
using Sunlit.Kernels.Cpu.Waves;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Buckets;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Physical.Film;

/// <summary>
/// Makes the pixels of one picture with the physical engine. Usually each patch is taken to its goal and handed on, so that the picture
/// is never whole in memory. Against the clock, or for someone who watches, the whole picture is first refined in passes.
/// </summary>
internal sealed class PathFilm(PhysicalScene scene, ILoadedPaths device, RenderSettings settings, PictureLayout layout, RenderJob job)
{
    // Each pass against the clock lowers the noise by this, and so takes about a third of the time so far.
    private const float NoiseStep = 0.87f;

    private const long LargestWatched = 1 << 24;
    private const int MostTogether = 256;

    private readonly SampleGoal _goal = SampleGoal.Of(
        scene.Settings, settings.Quality, isTimed: job.Deadline is not null, isDenoised: layout.Layers.Contains(PictureLayer.Variance));

    private readonly int _floats = Patch.FloatsInUse(
        scene.Data.Has(PathOptions.Guides), scene.HasCatcher, scene.Data.Has(PathOptions.SplitsLight));

    private readonly PixelReader _color = (in sums) => PixelValues.Color(sums, settings.Transparent);
    private readonly Lock _gate = new();
    private long _pixelsDone;
    private long _paths;
    private long _held;

    private delegate void PatchAction(Patch patch, ReadOnlySpan<PixelSums> sums);

    /// <summary>Writes a bucket of the layers that do not come from paths.</summary>
    public required Action<PixelRect> WriteDataLayers { get; init; }

    public required RenderOptions Options { get; init; }

    public required IProgress<RenderProgress>? Progress { get; init; }

    /// <summary>The mean number of paths in the pixels that were made, with those of earlier renders.</summary>
    public double PathsInPixel { get; private set; }

    private bool IsLate => Stopwatch.GetTimestamp() >= job.Deadline;

    /// <summary>Stored sums that have room for guides always hold them, since a later render knows them only by their size.</summary>
    public static PathOptions Needs(PhysicalScene scene, PictureLayout layout, IPathStore? store)
    {
        PathOptions options = PathLayers.Needs(layout.Layers);
        return store is not null && (store.WantsGuides || scene.HasCatcher || options != 0) ? options | PathOptions.Guides : options;
    }

    /// <summary>Gives the number of paths traced.</summary>
    public long Run(Workers workers)
    {
        var grid = new BucketGrid(layout.Region, Math.Clamp(Options.BucketSize, 16, 512));
        var buckets = new BucketAssembler(grid, job.Sink, [_color, .. layout.Layers.Select(PathLayers.ReaderOf)], Finished);
        List<Patch> patches = Plan(grid, buckets);
        job.Store?.Open(Patch.Size * Patch.Size * _floats);
        Finished(default);
        if (job.Deadline is not null)
            RaceTheClock(patches, workers);
        else if (job.Watch is not null && layout.Region.Area <= LargestWatched)
            ShowPasses(patches, workers);

        Refine(patches, workers, _goal, job.Deadline is null ? int.MaxValue : 1, (patch, sums) =>
        {
            long held = 0;
            foreach (ref readonly PixelSums pixel in sums)
                held += pixel.Count;
            Interlocked.Add(ref _held, held);
            buckets.Add(patch.Area, sums);
            patch.Packed = null;
        });
        PathsInPixel = _held / Math.Max(patches.Sum(patch => (double)patch.Area.Area), 1);
        return _paths;
    }

    /// <summary>The patches that the missing buckets need, in the order of those.</summary>
    private List<Patch> Plan(BucketGrid grid, BucketAssembler buckets)
    {
        var whole = new BucketGrid(new PixelRect(0, 0, layout.Width, layout.Height), Patch.Size);
        bool needsNeighbours = _goal.IsAdaptive || job.Store is not null;
        HashSet<int> listed = [];
        List<Patch> patches = [];
        foreach (int bucket in BucketOrders.Of(Options.BucketOrder, Options.ReverseBuckets, grid.Columns, grid.Rows))
        {
            if (job.IsDone?.Invoke(grid[bucket]) == true)
            {
                _pixelsDone += grid[bucket].Area;
                continue;
            }

            buckets.Expect(bucket);
            foreach (int number in whole.NumbersTouching(grid[bucket]))
            {
                if (listed.Add(number))
                    patches.Add(new Patch(number, needsNeighbours ? whole[number] : whole[number].Intersect(layout.Region)));
            }
        }

        return patches;
    }

    private void ShowPasses(List<Patch> patches, Workers workers)
    {
        for (int cap = 1; cap < _goal.Most && patches.Exists(patch => !patch.IsFinished); cap *= 4)
            Pass(patches, workers, _goal, cap);
    }

    /// <summary>Every pixel gets one path, however late that is. Then the noise is lowered step by step, where it is highest.</summary>
    private void RaceTheClock(List<Patch> patches, Workers workers)
    {
        // A pass that is cut short should leave no part of the picture behind the rest.
        List<Patch> scattered = [.. patches.OrderBy(patch => Sequence.Hash(0, (uint)patch.Number))];
        long start = Stopwatch.GetTimestamp();
        for (int cap = 1; cap <= _goal.Least && (cap == 1 || !IsLate); cap *= 2)
            Pass(scattered, workers, _goal with { Noise = 0f }, cap);

        float least = Math.Max(_goal.Noise, 1e-5f);
        int most = 2 * _goal.Least;
        for (float noise = Math.Max(0.1f, least); !IsLate; noise = Math.Max(noise * NoiseStep, least))
        {
            // The cap keeps one hard patch from outlasting the deadline.
            Pass(scattered, workers, _goal with { Noise = noise }, most);
            Progress?.Report(
                new(RenderProgress.Rendering, Math.Min((double)(Stopwatch.GetTimestamp() - start) / (job.Deadline!.Value - start), 1)));
            if (noise == least && patches.TrueForAll(patch => patch.IsFinished))
                return;
            most = Math.Min(most + most / 2, _goal.Most);
        }
    }

    private void Pass(List<Patch> patches, Workers workers, SampleGoal goal, int cap) =>
        Refine(patches, workers, goal, cap, (patch, sums) =>
    {
        patch.Pack(sums, _floats);
        if (job.Watch is not { } watch)
            return;

        PixelRect shown = patch.Area.Intersect(layout.Region);
        var pixels = new Vector4[shown.Area];
        BucketAssembler.Copy(_color, patch.Area, sums, shown, shown, pixels);
        watch(shown, pixels);
    });

    /// <summary>Takes patches towards a goal, as many at once as keep the device busy. The deadline ends it, unless the cap is 1.</summary>
    private void Refine(List<Patch> patches, Workers workers, SampleGoal goal, int cap, PatchAction then)
    {
        long round = Patch.Size * Patch.Size * (long)Math.Min(cap, goal.IsAdaptive ? goal.Least : goal.Most);
        int together = (int)Math.Clamp(Math.Max(device.PreferredBatch, PathWorker.WaveSize) / round, 1, MostTogether), next = 0;
        workers.Run(
            () =>
            {
                var sampler = new PatchSampler(
                    (tasks, sums) => device.Sample(tasks, sums, job.Probes, settings.ShowsIrradiance, workers.Cancellation),
                    new NoiseMeter(MathF.Pow(2f, scene.Settings.Exposure)),
                    Sequence.Hash(0, (uint)Options.Seed),
                    layout.Height,
                    together);
                for (int first; (first = Interlocked.Add(ref next, together) - together) < patches.Count && (cap == 1 || !IsLate);)
                {
                    workers.Cancellation.ThrowIfCancellationRequested();
                    Refine(CollectionsMarshal.AsSpan(patches).Slice(first, Math.Min(together, patches.Count - first)), sampler, goal, cap,
                        then);
                }
            },
            stop: () => Volatile.Write(ref next, patches.Count));
    }

    private void Refine(ReadOnlySpan<Patch> patches, PatchSampler sampler, SampleGoal goal, int cap, PatchAction then)
    {
        for (int place = 0; place < patches.Length; place++)
        {
            Patch patch = patches[place];
            if (patch.Packed is null && job.Store is { } store)
            {
                float[] stored = new float[patch.Area.Area * _floats];
                patch.Packed = store.TryRead(patch.Number, stored) ? stored : null;
            }

            patch.Unpack(sampler.SumsOf(place, patch), _floats);
        }

        Interlocked.Add(ref _paths, sampler.Advance(patches, goal, cap));
        for (int place = 0; place < patches.Length; place++)
        {
            Patch patch = patches[place];
            if (patch.HasNews && job.Store is { } store)
            {
                patch.Pack(sampler.SumsOf(place, patch), _floats);
                store.Write(patch.Number, patch.Packed);
            }

            then(patch, sampler.SumsOf(place, patch));
        }
    }

    private void Finished(PixelRect bucket)
    {
        if (bucket.Area > 0)
            WriteDataLayers(bucket);
        lock (_gate)
        {
            _pixelsDone += bucket.Area;
            if (job.Deadline is null || _pixelsDone == layout.Region.Area)
                Progress?.Report(new RenderProgress(RenderProgress.Rendering, (double)_pixelsDone / layout.Region.Area));
        }
    }
}
