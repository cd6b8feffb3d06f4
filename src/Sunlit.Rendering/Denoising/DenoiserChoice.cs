using Sunlit.Rendering.Denoising.Builtin;
using Sunlit.Rendering.Denoising.Intel;
using Sunlit.Rendering.Denoising.Windows;
using Sunlit.Rendering.Logging;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Denoising;

/// <summary>Settles which denoiser a renderer's pictures get, and says so once.</summary>
internal sealed class DenoiserChoice(RenderSettings settings)
{
    /// <summary>
    /// In a larger picture, buckets that wait for their neighbours could take too much memory in any order but Hilbert's.
    /// </summary>
    private const long LargestInAnyOrder = 1 << 21;

    private int _hasTold;

    /// <summary>Pictures that show data rather than light have no noise to lose.</summary>
    public Denoiser For(Scene scene) => scene.Options is { ShowAa: true } or { OverrideShader: DiagnosticShader }
        ? Denoiser.Off
        : settings.Denoiser
            ?? (scene is { Presentation.IsStaged: true, Options: { Gi: PhysicalGi, OverrideShader: null } } ? Denoiser.Auto : Denoiser.Off);

    public Scene WithBucketOrder(Scene scene) =>
        For(scene) == Denoiser.Off || (long)scene.Options.Width * scene.Options.Height <= LargestInAnyOrder
            ? scene
            : scene with { Options = scene.Options with { BucketOrder = BucketOrder.Hilbert } };

    /// <exception cref="SceneException">Open Image Denoise was asked for, and cannot be had.</exception>
    public IDenoiser? Open(Scene scene, int threads)
    {
        Denoiser wanted = For(scene);
        if (wanted is Denoiser.Off or Denoiser.Builtin)
            return wanted == Denoiser.Off ? null : new BuiltinDenoiser();

        string? place = settings.OidnPath
            ?? (Environment.GetEnvironmentVariable(OidnLibrary.Variable) is { Length: > 0 } named ? named : null);
        var oidn = OidnDenoiser.TryOpen(place, threads, out string problem);
        if (oidn is null && wanted == Denoiser.Oidn)
        {
            throw new SceneException(
                $"cannot use Open Image Denoise: {problem}. Get it from openimagedenoise.org, or as conda-forge's openimagedenoise, "
                + "and set "
                + $"{OidnLibrary.Variable} to its library or its folder; or use --denoise builtin", default);
        }
        if (wanted == Denoiser.Auto && Interlocked.Exchange(ref _hasTold, 1) == 0)
        {
            if (oidn is null && place is not null)
                settings.Logger.Warning($"the built-in denoiser is used in place of Open Image Denoise: {problem}");
            else
                settings.Logger.Information($"Denoising with {(oidn is null ? "the built-in denoiser" : "Open Image Denoise")}");
        }
        return oidn is null ? new BuiltinDenoiser() : oidn;
    }
}
