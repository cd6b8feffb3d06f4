using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Sunlit.Imaging;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Baking;
using Sunlit.Rendering.Classic.Film;
using Sunlit.Rendering.Classic.Gi;
using Sunlit.Rendering.Classic.Photons;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Denoising;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Physical.Film;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Rendering;

/// <summary>Renders scenes. Between one and the next it keeps the meshes, trees and textures that did not change.</summary>
public sealed partial class Renderer(RenderSettings? settings = null) : IDisposable
{
    private readonly DenoiserChoice _denoisers = new(settings ?? new RenderSettings());
    private FrameCache _cache = new();
    private string? _namedPlugin;

    public RenderSettings Settings { get; } = settings ?? new RenderSettings();

    internal IRenderDevice Device => Settings.Device ?? CpuRenderDevice.Instance;

    /// <exception cref="SceneException">The scene cannot be rendered.</exception>
    public Picture Render(Scene scene, IProgress<RenderProgress>? progress = null, CancellationToken cancellation = default)
    {
        using var sink = new MemorySink();
        Render(scene, sink, progress, cancellation);
        return sink.Picture;
    }

    /// <summary>Hands the picture to a sink bucket by bucket, and finishes the sink.</summary>
    /// <exception cref="SceneException">The scene cannot be rendered.</exception>
    public RenderStatistics Render(
        Scene scene, IPictureSink sink, IProgress<RenderProgress>? progress = null, CancellationToken cancellation = default)
    {
        using PreparedScene prepared = Prepare(scene, progress, cancellation);
        return Render(prepared, new RenderJob(sink), progress, cancellation);
    }

    /// <summary>Renders on threads of its own, so that none of the pool's is held. Await one render before starting the next.</summary>
    /// <exception cref="SceneException">The scene cannot be rendered.</exception>
    public Task<Picture> RenderAsync(Scene scene, IProgress<RenderProgress>? progress = null, CancellationToken cancellation = default) =>
        Task.Factory.StartNew(
            () => Render(scene, progress, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Compiles a scene without rendering it, which reports whatever is wrong with it.</summary>
    /// <exception cref="SceneException">The scene cannot be rendered.</exception>
    public SceneSummary Inspect(Scene scene)
    {
        using CompiledScene compiled = Compile(BakePlan.Of(scene, Settings)?.Scene ?? scene, default);
        return compiled.Summary;
    }

    /// <summary>Writes the boxes of the leaves of the scene's trees as an OBJ model.</summary>
    public void WriteTree(Scene scene, TextWriter writer)
    {
        using CompiledScene compiled = Compile(scene, default);
        TreeWriter.Write(compiled.Tables, compiled.Data.Geometry, compiled.Instances, writer);
    }

    public void Dispose() => _cache = new FrameCache();

    /// <summary>Compiles a scene and traces its photons. One scene may be prepared while another renders.</summary>
    internal PreparedScene Prepare(Scene scene, IProgress<RenderProgress>? progress, CancellationToken cancellation) =>
        Prepare(scene, BakePlan.Of(scene, Settings), progress, cancellation);

    internal PreparedScene Prepare(Scene scene, BakePlan? bake, IProgress<RenderProgress>? progress, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        CompiledScene compiled = Compile(_denoisers.WithBucketOrder(bake?.Scene ?? scene), cancellation);
        try
        {
            TimeSpan compileTime = Stopwatch.GetElapsedTime(start);
            LogCompiled(
                Settings.Logger, compiled.Summary.Instances, compiled.Summary.Triangles, compiled.Summary.Lights, compileTime.TotalSeconds);
            using var photons = new PhotonTracer(compiled, Settings, Workers.Of(scene.Options.Threads, cancellation), progress);
            compiled = GiCompiler.Prepare(compiled, photons);
            return new PreparedScene(compiled, compileTime, Stopwatch.GetElapsedTime(start) - compileTime, photons.Rays) { Bake = bake };
        }
        catch
        {
            compiled.Dispose();
            throw;
        }
    }

    /// <summary>Makes one picture of a prepared scene, which may be used again for another.</summary>
    internal RenderStatistics Render(
        PreparedScene prepared, RenderJob job, IProgress<RenderProgress>? progress, CancellationToken cancellation)
    {
        CompiledScene scene = prepared.Compiled;
        var workers = Workers.Of(scene.Source.Options.Threads, cancellation);
        if (prepared.Bake is { } bake && job.Probes is null)
            job = Lightmap.Aim(job, scene, job.BakeTargets ?? bake.Maps[0], Settings, workers);
        if (job.Probes is null && scene.Source.Camera is null)
            throw new SceneException("the scene has no camera", default);
        PictureLayout layout = LayoutOf(scene, job);
        var plan = new SamplingPlan(scene.Source.Options);
        long? deadline = Stopwatch.GetTimestamp() + (long?)(Settings.TimeLimit?.TotalSeconds * Stopwatch.Frequency);
        job = job with { Deadline = job.Deadline ?? deadline };
        using DenoisingSink? denoising =
            _denoisers.Open(scene.Source, workers.Count) is { } denoiser ? new(job, scene, layout, denoiser, workers) : null;
        if (denoising is not null)
            (job, layout) = (denoising.FilmJob(), denoising.FilmLayout);
        job = job with { Probes = job.Probes ?? scene.LensProbes };
        if (scene.OtherEngine is PhysicalScene paths)
            scene = scene with { OtherEngine = paths.With(PathFilm.Needs(paths, layout, job.Store)) };
        else if (layout.Layers.FirstOrDefault(PathLayers.IsLightPath) is { } layer)
            throw new SceneException($"the layer '{layer.Name}' comes from the physical engine; add --physical", default);
        job.Sink.Begin(layout);

        long start = Stopwatch.GetTimestamp();
        RayCounts cacheRays = default;
        using CompiledScene ready = GiCompiler.Prepare(scene, new PictureSamples(plan, job.Probes, workers, progress), ref cacheRays);
        TimeSpan cacheTime = Stopwatch.GetElapsedTime(start);
        PictureOutcome outcome = Sample(ready, plan, layout, job, progress, workers);
        TimeSpan renderTime = Stopwatch.GetElapsedTime(start);
        job.Sink.Finish();
        LogRendered(Settings.Logger, outcome.Samples, outcome.Rays.Total, outcome.DeviceName, workers.Count);
        return new RenderStatistics
        {
            Phases =
            [
                new("compile", prepared.CompileTime),
                new("gi", prepared.PhotonTime + cacheTime),
                new("render", renderTime - cacheTime),
                new("write", Stopwatch.GetElapsedTime(start) - renderTime),
            ],
            Rays = prepared.PhotonRays + cacheRays + outcome.Rays,
            Samples = outcome.Samples,
            SamplesPerPixel = outcome.InPixel ?? (double)outcome.Samples / layout.Region.Area,
            Device = outcome.DeviceName,
            Summary = scene.Summary,
        };
    }

    [LoggerMessage(LogLevel.Debug, "Compiled {Instances} instances, {Triangles} triangles and {Lights} lights in {Seconds:F3} s")]
    private static partial void LogCompiled(ILogger logger, int instances, long triangles, int lights, double seconds);

    [LoggerMessage(LogLevel.Debug, "Traced {Samples} samples with {Rays} rays on {Device}, from {Threads} threads")]
    private static partial void LogRendered(ILogger logger, long samples, long rays, string device, int threads);

    [LoggerMessage(Message = "The scene uses a plug-in {Kind}, so it is rendered on the CPU")]
    private static partial void LogPlugin(ILogger logger, LogLevel level, string? kind);

    internal IRenderDevice DeviceFor(CompiledScene scene)
    {
        if (scene.Plugins is not { Kind: var kind })
            return Device;
        if (Interlocked.Exchange(ref _namedPlugin, kind) != kind)
            LogPlugin(Settings.Logger, Device is CpuRenderDevice ? LogLevel.Information : LogLevel.Warning, kind);
        return CpuRenderDevice.Instance;
    }

    private PictureOutcome Sample(
        CompiledScene scene, SamplingPlan plan, PictureLayout layout, RenderJob job, IProgress<RenderProgress>? progress, Workers workers)
    {
        var probe = new DeviceCheck(layout.Width, layout.Height, job.Probes);
        var work = new PictureWork(scene.OtherEngine ?? scene, probe, (loaded, attempt) => Expose(
            scene, loaded, plan, layout, job with { Sink = attempt.Sink, Store = attempt.Store },
            attempt.Progress, workers with { Cancellation = attempt.Cancellation }));
        var whole = new Attempt(job.Sink, progress, workers.Cancellation) { Store = job.Store, Origin = job.Origin };

        // Against the clock every device makes the same progress, so there is no race to win.
        IRenderDevice device = DeviceFor(scene);
        return device is AutoDevice auto ? auto.Render(work, whole, mayRace: job.Deadline is null) : work.RunOn(device, whole);
    }

    /// <summary>Makes the pixels on one device. Gives the paths traced and, if it is known, the mean number that a pixel holds.</summary>
    private (long Paths, double? InPixel) Expose(
        CompiledScene scene, ILoadedScene device, SamplingPlan plan, PictureLayout layout, RenderJob job,
        IProgress<RenderProgress>? progress, Workers workers)
    {
        if (scene.OtherEngine is not PhysicalScene physical)
        {
            return job.Deadline is null
                ? (new BucketRenderer(scene, device, plan, layout, job, progress).Run(workers), null)
                : (new TimedPasses(scene, device, layout, job).Run(workers, progress), null);
        }

        using var layers = new LayerRenderer(scene, plan, layout) { Skips = layer => PathLayers.ReaderOf(layer) is not null };
        var film = new PathFilm(physical, (ILoadedPaths)device, Settings, layout, job)
        {
            Options = scene.Source.Options,
            WriteDataLayers = bucket => layers.Write(bucket, job.Sink),
            Progress = progress,
        };
        return (film.Run(workers), film.PathsInPixel);
    }

    private CompiledScene Compile(Scene scene, CancellationToken cancellation) =>
        SceneCompiler.Compile(scene, Settings, _cache, Workers.Of(scene.Options.Threads, cancellation));

    private PictureLayout LayoutOf(CompiledScene scene, RenderJob job)
    {
        int width = scene.Source.Options.Width, height = scene.Source.Options.Height;
        if (Math.Min(width, height) < 1 || Math.Max(width, height) > Limits.Resolution)
            throw new SceneException(
                $"a resolution of {width} × {height} is outside the limits of 1 to {Limits.Resolution} a side", default);
        if (Settings.Region is { } region && (region.Area <= 0 || region.Intersect(new PixelRect(0, 0, width, height)) != region))
            throw new SceneException(
                $"the region {region.X} {region.Y} {region.Width} {region.Height} is not inside the {width} × {height} picture", default);
        if (job.Probes is not null)
            return new PictureLayout(width, height, Settings.Region);
        return new PictureLayout(width, height, Settings.Region, Settings.Layers)
        {
            Attributes = () =>
            [
                .. CameraProjection.Of(scene.Source, scene.Data.Camera.ShutterOpen)?.Attributes() ?? [],
                .. Cryptomatte.For(scene, Settings.Layers).SelectMany(matte => matte.Attributes()),
            ],
        };
    }
}
