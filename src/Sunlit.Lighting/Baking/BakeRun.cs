using Sunlit.Imaging;
using Sunlit.Lighting.Atlases;
using Sunlit.Rendering;
using Sunlit.Rendering.Baking;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;

namespace Sunlit.Lighting.Baking;

/// <summary>The maps of one scene. It is laid out at once, and is compiled, with its photons, only when the first map is drawn.</summary>
internal sealed class BakeRun : IDisposable
{
    private readonly CancellationToken _cancellation;
    private PreparedScene? _prepared;

    /// <exception cref="Scenes.Diagnostics.SceneException">The scene cannot be baked.</exception>
    public BakeRun(Scene scene, BakeOptions options, RenderSettings settings, CancellationToken cancellation)
    {
        (Options, _cancellation) = (options, cancellation);
        Renderer = new Renderer(settings with
        {
            Bake = options.ForRenderer(settings.Report, cancellation),
            Denoiser = settings.Denoiser ?? (options.Atlas is not null && scene.Options.Gi is PhysicalGi ? Denoiser.Auto : null),
        });
        scene = scene with { Options = scene.Options with { BakeInstance = scene.Options.BakeInstance ?? BakeSettings.All } };
        Plan = BakePlan.Of(scene, Renderer.Settings)!;
    }

    public BakeOptions Options { get; }

    public Renderer Renderer { get; }

    public BakePlan Plan { get; }

    /// <summary>Renders a map's buckets into a job's sink.</summary>
    public RenderStatistics Draw(BakeTarget[] map, RenderJob job, int bucketSize, IProgress<RenderProgress>? progress)
    {
        _prepared ??= Renderer.Prepare(Plan.Scene, Plan, progress, _cancellation);
        Scene source = _prepared.Compiled.Source;
        CompiledScene compiled =
            _prepared.Compiled with { Source = source with { Options = source.Options with { BucketSize = bucketSize } } };
        PreparedScene prepared = _prepared with { Compiled = compiled };

        // Viewers get a page when the files do, once it is whole.
        job = Options.Atlas is null ? job : job with { Watch = null };
        if (Options.Pass != BakePass.Direction)
            return Renderer.Render(prepared, job with { BakeTargets = map }, progress, _cancellation);
        job = Lightmap.Aim(job, compiled, map, Renderer.Settings, Workers.Of(source.Options.Threads, _cancellation));
        return new DirectionPass(job, compiled.Data.Geometry.Lift).Run((part, before, share) =>
            Renderer.Render(prepared, part, new PartProgress(progress, before, share), _cancellation));
    }

    /// <summary>
    /// Puts in front of an output, and in charge of it, whatever needs the whole map. A region is left as it was rendered.
    /// </summary>
    public IPictureSink Finishing(BakeTarget[] map, IPictureSink output) => Options.Atlas is null || Renderer.Settings.Region is not null
        ? output
        : new PageSink(output, map, Options.Margin, holdsColors: Options.Pass == BakePass.Combined);

    public void Dispose()
    {
        _prepared?.Dispose();
        Renderer.Dispose();
    }

    private sealed class PartProgress(IProgress<RenderProgress>? whole, double before, double share) : IProgress<RenderProgress>
    {
        public void Report(RenderProgress value) =>
            whole?.Report(value.Stage == RenderProgress.Rendering ? value with { Fraction = before + share * value.Fraction } : value);
    }
}
