using Microsoft.Extensions.Logging;
using Sunlit.Imaging;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Options;
using static Sunlit.Jobs.Messages.Wording;

namespace Sunlit.Jobs.Batches;

/// <summary>What is said before and after a render.</summary>
internal static class RenderReport
{
    public static void Before(ILogger log, LoadedScene loaded, RenderSettings settings)
    {
        if (!log.IsEnabled(LogLevel.Information))
            return;
        RenderOptions options = loaded.Scene.Options;
        string sampling = options.Gi is PhysicalGi engine ? $"physical, {Paths(engine)}, filter {options.Filter}"
            : options.Sampler == Sampler.Bucket
            ? $"aa {Whole(options.AaMin)} {Whole(options.AaMax)}, samples {Whole(options.SamplesInForce)}, filter {options.Filter}"
            : $"sampler {RenderOptions.SamplerNames[(int)options.Sampler]}, samples {Whole(options.SamplesInForce)}";
        string region = settings.Region is { } part ? $", region {part}" : "";
        string quality = QualityLevel.Describe(settings.Quality);
        log.Information($"{loaded.Path}: {Whole(options.Width)} x {Whole(options.Height)}{region}, {sampling}, {quality}");
        if (NoteOn(loaded.Scene) is { } note)
            log.Information(note);
    }

    /// <summary>Says how many samples there were, where the user did not choose that.</summary>
    public static void Reached(ILogger log, Scene scene, RenderSettings settings, RenderStatistics statistics)
    {
        if (settings.TimeLimit is not null || scene.Options.Gi is PhysicalGi { Noise: > 0f } or PhysicalGi { Samples: 0 })
            log.Information($"Reached {Number(Math.Round(statistics.SamplesPerPixel, 1))} samples a pixel");
    }

    private static string Paths(PhysicalGi engine) =>
        engine.Noise > 0f ? $"noise {Number(engine.Noise)}" : engine.Samples > 0 ? $"samples {Whole(engine.Samples)}" : "samples as needed";

    public static string? NoteOn(Scene scene) => scene.Presentation is { } model ? model.Note : Stretch(scene);

    /// <summary>As in Sunflow, a camera's aspect does not follow the resolution. Null unless that shows.</summary>
    private static string? Stretch(Scene scene)
    {
        const float Unnoticed = 0.02f;
        float shape = (float)scene.Options.Width / scene.Options.Height;
        return scene is { Options.BakeInstance: null, Camera.Lens: FramedLens lens } && Math.Abs(lens.Aspect / shape - 1) > Unnoticed
            ? $"note: the camera's aspect of {Number(lens.Aspect)} stretches the picture; aspect {Number(shape)} gives square pixels"
            : null;
    }

    public static void KeptFromAnotherBuild(ILogger log, string what) =>
        log.Information($"note: another version of Sunlit made {what}; that work is kept, and without --resume it is done again");

    public static void Details(ILogger log, LoadedScene loaded, RenderStatistics statistics)
    {
        if (!log.IsEnabled(LogLevel.Debug))
            return;
        log.Detail($"Scene: {Counts(statistics.Summary)}");
        log.Detail($"  {"load",-16}{Seconds(loaded.Time),12}");
        foreach (PhaseTime phase in statistics.Phases)
            log.Detail($"  {phase.Name,-16}{Seconds(phase.Time),12}");
        log.Detail($"Rays: {Count(statistics.Rays.Nearest, "nearest-hit ray")}, {Count(statistics.Rays.Shadow, "shadow ray")}");
    }

    /// <summary>Ends with the lines that Sunflow's wrappers wait for.</summary>
    public static void After(ILogger log, TimeSpan time, IReadOnlyList<string> written)
    {
        log.Information($"Render time: {Clock(time)}");
        foreach (string path in written)
        {
            if (path != PictureFile.PipeName)
                log.Information($"Wrote {path}");
        }
        log.Information("Done.");
    }

    public static string Counts(SceneSummary summary) =>
        $"{Count(summary.Instances, "instance")}, {Count(summary.Triangles, "triangle")}, "
        + $"{Count(summary.Lights, "light")}, {Count(summary.Textures, "texture")}";
}
