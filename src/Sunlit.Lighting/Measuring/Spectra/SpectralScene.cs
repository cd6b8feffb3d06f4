using System.Globalization;
using Sunlit.Kernels.Cpu.Metering;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Scenes;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Lighting.Measuring.Spectra;

/// <summary>
/// Recasts a scene so that the engine's three channels can stand for its spectra. A light with a spectrum becomes a grey of its watts. What
/// a material scatters is a constant plus multiples of its two spectra, so one of them is put in red, the other in green, and blue is
/// left to show the constant.
/// </summary>
internal sealed class SpectralScene
{
    private readonly Scene _source;
    private readonly Action<Diagnostic>? _report;
    private readonly Dictionary<Shader, (Basis Surface, Basis Glow)> _bases = new(ReferenceEqualityComparer.Instance);
    private readonly Basis _smooth, _inWatts, _inLumens;
    private readonly Basis[] _lights;

    public SpectralScene(Scene scene, IEnumerable<double> reportedEdges, Action<Diagnostic>? report)
    {
        (_source, _report) = (scene, report);
        Grid = new BandGrid(RealUnits.SpectraOf(scene), reportedEdges);
        _smooth = Grid.Surface(SmoothSpectra.Shares);
        (_inWatts, _inLumens) = (Grid.Light(Rgb.White, RealUnits.Primaries(false)), Grid.Light(Rgb.White, RealUnits.Primaries(true)));
        _lights = [.. scene.Lights.Select(light => GlowOf(light, LightColors.ColorOf(light) ?? default, LightColors.SpectrumOf(light)))];
        Scene = RealUnits.WithShaders(scene, Recast) with { Lights = [.. scene.Lights.Select(Recast)] };
    }

    public BandGrid Grid { get; }

    /// <summary>Its lights are named by their numbers.</summary>
    public Scene Scene { get; }

    public Basis BasisOf(Light light) => _lights[NumberOf(light.Name)];

    /// <summary>For a luminaire, which the engine takes as a plain point: what multiplies its light in each direction.</summary>
    public Func<Vec3, float>? BeamOf(Light light) =>
        _source.Lights[NumberOf(light.Name)] is Luminaire { Photometry: { } beam } fitting && fitting.Axes() is var axes
            ? direction => 4f * Scalar.Pi * beam.Density(axes.ToLocal(direction))
            : null;

    public SpectralTables Tables(PhysicalScene compiled, InstanceList instances)
    {
        Basis[] materials = new Basis[compiled.Data.Materials.Length], glows = new Basis[materials.Length];
        Array.Fill(materials, _smooth);
        Array.Fill(glows, _inWatts);
        foreach ((Shader shader, int number) in compiled.Owners.Materials)
            (materials[number], glows[number]) = _bases.GetValueOrDefault(shader, (_smooth, _inWatts));
        Light? sky = Scene.Lights.LastOrDefault(light => light is SkyLight or SunSkyLight or ImageLight { Image: not null });
        return new SpectralTables
        {
            Bands = Grid.Count,
            Smooth = _smooth,
            Materials = materials,
            Glows = glows,
            LightSurfaces =
                [.. Enumerable.Range(0, instances.LightSurfaceCount).Select(surface => _lights[NumberOf(instances[surface].Name)])],
            Distants = [.. compiled.Owners.Distants.Select(BasisOf)],
            Points = [.. compiled.Owners.Points.Select(BasisOf)],
            Beams = [.. compiled.Owners.Points.Select(BeamOf)],
            Sky = sky is null ? _inWatts : BasisOf(sky),
        };
    }

    private static int NumberOf(string name) => int.Parse(name, CultureInfo.InvariantCulture);

    private static Rgb Level(Rgb color, SpectralColor? spectrum) =>
        spectrum is null ? color : Rgb.Grey((float)spectrum.Total(LightUnit.Watts));

    /// <summary>With a spectrum, only the luminance of what the engine finds counts, as for a sky's picture.</summary>
    private Basis GlowOf(SceneElement source, Rgb color, SpectralColor? spectrum)
    {
        if (spectrum?.Total(LightUnit.Watts) is not (> 0 and double watts))
            return RealUnits.IsInLumens(source, _source) ? _inLumens : _inWatts;
        Rgb shares = SmoothSpectra.Luminances / (float)watts;
        return Grid.Light(
            RealUnits.Positive(color) / (float)watts, spectrum.Times(shares.R), spectrum.Times(shares.G), spectrum.Times(shares.B));
    }

    private Light Recast(Light light, int number)
    {
        if (LightColors.ColorOf(light) is { } color)
            light = LightColors.With(light, Level(color, LightColors.SpectrumOf(light)));
        if (light is Luminaire fitting)
            light = new PointLight { Center = fitting.Center, Power = fitting.Flux, Location = fitting.Location };
        return light with { Name = number.ToString(CultureInfo.InvariantCulture) };
    }

    private Shader Recast(Shader shader)
    {
        var colors = ShaderColors.Of(shader);
        (ShaderColor first, ShaderColor second, ShaderColor glow) = (colors.First, colors.Second, colors.Glow);
        bool hasSpectra = (first.Spectrum ?? second.Spectrum) is not null, isTextured = first.IsTextured || second.IsTextured;
        if ((hasSpectra && isTextured) || colors.SpectrumCount < (shader.Spectra?.Count ?? 0))
            _report?.Invoke(Diagnostic.Warning(
                $"'{shader.Name}': a spectrum beside a texture, or on this key, counts only by its colour", shader.Location));
        Basis surface = _smooth;
        (Rgb one, Rgb other) = (first.Color, second.Color);
        if (hasSpectra && !isTextured)
        {
            // The engine will not let a sheet scatter more than it receives, though its two spectra may peak apart.
            float room = shader is TranslucentShader ? 0.5f : 1f, red = room * Peak(first), green = room * Peak(second);
            Rgb Shares(double a, double b) => new((float)a / red, (float)b / green, 1f - (float)a / red - (float)b / green);
            (Rgb a, Rgb b) = (first.Color, second.Color);
            surface =
                Grid.Surface(at => Shares(Share(first, at), Share(second, at)), [Shares(a.R, b.R), Shares(a.G, b.G), Shares(a.B, b.B)]);
            (one, other) = (new Rgb(red, 0f, 0f), new Rgb(0f, green, 0f));
        }
        Shader recast =
            (hasSpectra && !isTextured) || glow.Spectrum is not null ? colors.With(one, other, Level(glow.Color, glow.Spectrum)) : shader;
        _bases[recast] = (surface, GlowOf(shader, glow.Color, glow.Spectrum));
        return recast;
    }

    private static float Peak(ShaderColor color) => Math.Clamp((float?)color.Spectrum?.Curve.Largest ?? color.Color.Largest, 1e-4f, 1f);

    private static double Share(ShaderColor color, double nanometres) =>
        color.Spectrum?.Curve.Share(nanometres) ?? SmoothSpectra.Share(color.Color, nanometres);
}
