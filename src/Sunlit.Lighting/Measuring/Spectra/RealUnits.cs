using Sunlit.Scenes;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Lighting.Measuring.Spectra;

/// <summary>Says how much real light a scene's colours stand for.</summary>
internal static class RealUnits
{
    /// <summary>A model's plain colours are in glTF's lumens, and a scene file's in watts.</summary>
    public static bool IsInLumens(SceneElement source, Scene scene) =>
        scene.Presentation is not null || (source.Location.File is { } file && ModelFile.IsGltf(file));

    public static SpectralColor[] Primaries(bool inLumens)
    {
        Rgb watts = inLumens ? SmoothSpectra.WattsInLumens : Rgb.White;
        return [new(SmoothSpectra.Lights[0], watts.R), new(SmoothSpectra.Lights[1], watts.G), new(SmoothSpectra.Lights[2], watts.B)];
    }

    public static Rgb Positive(Rgb color) => new(Math.Max(color.R, 0f), Math.Max(color.G, 0f), Math.Max(color.B, 0f));

    /// <summary>
    /// All that the scene gives off. Textures and skies may hold any colour, so a little of each primary is always there.
    /// </summary>
    public static IEnumerable<SpectralColor> SpectraOf(Scene scene)
    {
        List<SpectralColor> all = [.. scene.Lights.SelectMany(light =>
            Parts(light, LightColors.ColorOf(light) ?? Rgb.White, LightColors.SpectrumOf(light), scene))];
        WithShaders(scene, shader =>
        {
            ShaderColor glow = ShaderColors.Of(shader).Glow;
            all.AddRange(Parts(shader, glow.Color, glow.Spectrum, scene));
            return shader;
        });
        return all.Concat(Primaries(inLumens: false).Select(primary => primary.Times(1e-20)));
    }

    /// <summary>Changes each shader once, those inside mixes too.</summary>
    public static Scene WithShaders(Scene scene, Func<Shader, Shader> change)
    {
        var done = new Dictionary<Shader, Shader>(ReferenceEqualityComparer.Instance);
        Shader? Changed(Shader? shader) => shader is null ? null : done.GetValueOrDefault(shader)
            ?? (done[shader] =
                shader is MixShader mix ? mix with { First = Changed(mix.First), Second = Changed(mix.Second) } : change(shader));
        return scene with { Instances = [.. scene.Instances.Select(each => each with { Shaders = [.. each.Shaders.Select(Changed)] })] };
    }

    /// <summary>
    /// The scene with each light grey and as strong as it is in a unit, so that a picture's luminance is in that unit. A surface with a
    /// spectrum gets the grey that it has in all the light together.
    /// </summary>
    public static Scene ForFalseColor(Scene scene, LightUnit unit, Action<Diagnostic>? report)
    {
        Rgb Amount(SceneElement source, Rgb color, SpectralColor? spectrum) =>
            Rgb.Grey((float)Parts(source, color, spectrum, scene).Sum(part => part.Total(unit)));
        SpectralColor[] lights =
            [.. SpectraOf(scene).GroupBy(light => light.Curve).Select(same => new SpectralColor(same.Key, same.Sum(each => each.Scale)))];
        (double At, double Weight)[] counted = [.. Enumerable.Range(0, 444).Select(step => SpectralCurve.Shortest + 2.5 + 5 * step)
            .Select(at => (at, SpectralCurve.Weight(unit, at) * lights.Sum(light => light.Scale * light.Curve.Sum(at - 2.5, at + 2.5))))];
        Rgb Share(ShaderColor color) => color.Spectrum is not { Curve: var curve }
            ? color.Color
            : Rgb.Grey((float)(counted.Sum(cell => cell.Weight * curve.Share(cell.At)) / counted.Sum(cell => cell.Weight)));
        if (scene.Lights.FirstOrDefault(light => LightColors.ColorOf(light) is null) is { } other)
            report?.Invoke(Diagnostic.Warning("this light has no real units, and is shown by its luminance", other.Location));
        return WithShaders(scene, shader =>
            ShaderColors.Of(shader) is var colors && (colors.SpectrumCount > 0 || !colors.Glow.Color.IsBlack)
            && (shader is PrincipledShader || !(colors.First.IsTextured || colors.Second.IsTextured))
            ? colors.With(Share(colors.First), Share(colors.Second), Amount(shader, colors.Glow.Color, colors.Glow.Spectrum))
            : shader) with
        {
            Lights = [.. scene.Lights.Select(light => LightColors.ColorOf(light) is { } color
                ? LightColors.With(light, Amount(light, color, LightColors.SpectrumOf(light)))
                : light)],
        };
    }

    private static SpectralColor[] Parts(SceneElement source, Rgb color, SpectralColor? spectrum, Scene scene) =>
        spectrum is not null ? [spectrum]
        : color.IsBlack ? []
        : [.. Primaries(IsInLumens(source, scene))
            .Zip([color.R, color.G, color.B], (primary, amount) => primary.Times(Math.Max(amount, 0f)))];
}
