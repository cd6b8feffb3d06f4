using System.Numerics;
using System.Runtime.CompilerServices;
using Sunlit.Imaging;
using Sunlit.Jobs.Messages;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;

namespace Sunlit.Jobs.Requests;

/// <summary>Chooses for a model what the user has left open: the tone map, the exposure, and a clamp that suits that exposure.</summary>
internal sealed class ModelLook(PictureJob job)
{
    private const int MeterPixels = 48 * 48;
    private const int MeterPaths = 16;

    /// <summary>All but this share of the lit pixels are brought under <see cref="Bright"/>. The rest may be lamps and glints.</summary>
    private const float Highlights = 0.1f;

    private const float Bright = 0.7f;

    /// <summary>A model that is within this many stops was lit for an exposure of 0, and looks as its author meant.</summary>
    private const float Leeway = 2f;

    private readonly Dictionary<string, StrongBox<float>> _metered = [];

    public bool ChoosesToneMap { get; set; } = true;

    public bool ChoosesExposure { get; set; } = true;

    public bool ChoosesClamp { get; set; } = true;

    public (LoadedScene Loaded, OutputOptions Options) Apply(LoadedScene loaded)
    {
        OutputOptions options = job.Output.Options;
        RenderOptions render = loaded.Scene.Options;
        bool showsLight = render is { OverrideShader: null, BakeInstance: null, ShowAa: false } && !job.Settings.ShowsIrradiance;
        if (loaded.Scene.Presentation is not { } presentation || !showsLight)
            return (loaded, options);
        if (ChoosesToneMap && options.ToneMap == ToneMap.None)
            options = options with { ToneMap = ToneMap.Neutral };

        bool exposes = ChoosesExposure && options.Exposure == 0 && !job.Output.Paths.All(PictureFile.IsLinear);
        bool clamps = ChoosesClamp && render.Gi is PhysicalGi;
        if (presentation.Metered is not { } metered || !(exposes || clamps))
            return (loaded, options);
        float stops;
        lock (_metered)
            stops = (_metered.GetValueOrDefault(loaded.Path) ?? (_metered[loaded.Path] = new(Meter(metered, render, exposes)))).Value;
        if (render.Gi is PhysicalGi engine)
            render = render with { Gi = engine with { Clamp = engine.Clamp * MathF.Pow(2f, clamps ? -stops : 0f), Exposure = stops } };
        return (loaded with { Scene = loaded.Scene with { Options = render } }, exposes ? options with { Exposure = stops } : options);
    }

    /// <summary>Reads a small picture of the whole view at rest, so that every region, frame and resumption gets one answer.</summary>
    private float Meter(Scene scene, RenderOptions render, bool exposes)
    {
        float side = MathF.Sqrt((float)MeterPixels / render.Width / render.Height);
        var small = new RenderOptions
        {
            Width = Math.Clamp((int)(render.Width * side), 1, MeterPixels),
            Height = Math.Clamp((int)(render.Height * side), 1, MeterPixels),
            Threads = render.Threads,
            Gi = render.Gi is PhysicalGi ? new PhysicalGi { Samples = MeterPaths, HasExactSamples = true, Clamp = 0f } : render.Gi,
        };
        using var renderer = new Renderer(new() { Transparent = true, KeepGoing = job.Settings.KeepGoing, Denoiser = Denoiser.Off });
        Picture picture = renderer.Render(scene with { Options = small }, cancellation: job.Cancellation);
        float[] lit = Array.FindAll(Array.ConvertAll(picture.Pixels.ToArray(), Brightness), light => light > 0f);
        Array.Sort(lit);
        float stops = lit.Length == 0 ? 0f : MathF.Round(2f * MathF.Log2(Bright / lit[^(1 + (int)(Highlights * lit.Length))])) / 2f;

        // Under a sky, a dark picture is of a dark model.
        if (Math.Abs(stops) <= Leeway || (stops > 0f && scene.Lights.Any(light => light is SkyLight)))
            return 0f;
        if (exposes)
            job.Log.Information($"note: the model's lights call for --exposure {Wording.Number(stops)}, which is used");
        return stops;
    }

    private static float Brightness(Vector4 pixel) => pixel.W > 0.5f ? Math.Max(pixel.X, Math.Max(pixel.Y, pixel.Z)) / pixel.W : 0f;
}
