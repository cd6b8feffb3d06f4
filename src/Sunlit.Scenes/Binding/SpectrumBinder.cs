using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Binding;

/// <summary>Finds the spectra that colours name, and keeps them for the element that is being bound.</summary>
internal sealed class SpectrumBinder(SceneLoad load, NameTable names)
{
    /// <summary>Sunflow does not normalise a spectrum, so a flat one of this level is white.</summary>
    private const double SunflowsWhite = 1 / 106.857;

    private readonly Dictionary<object, SpectralCurve?> _known = [];

    /// <summary>By parameter. It is null if there are none, as for nearly every element.</summary>
    public Dictionary<string, SpectralColor>? Found { get; set; }

    /// <summary>Gives the colour for a value that is or names a spectrum; any other value as it is; null after reporting a fault.</summary>
    public Value? Resolve(in Value value, string parameter, bool isLight, SourceLocation location)
    {
        if (value is { Kind: ValueKind.Color, Reference: SpectralColor written })
        {
            (Found ??= [])[parameter] = isLight ? written : new SpectralColor(written.Curve.Times(written.Scale / SunflowsWhite));
            return value;
        }
        if (value is not { Kind: ValueKind.Text, Count: 1 } || NameIn(value.Text) is not { } name)
            return value;
        if (Find(name, location) is not { } curve)
            return null;
        if (!isLight && curve.Largest > 2)
        {
            load.Log.Warning($"the spectrum '{name}' goes over 1, so it is read as per cent", location);
            curve = curve.Times(0.01);
        }
        (Found ??= [])[parameter] = new SpectralColor(curve);
        return Value.Of(isLight ? curve.Color : curve.Tint());
    }

    private string? NameIn(string text) => text.StartsWith(ColorSpace.NamedSpectrum, StringComparison.Ordinal)
        ? text[ColorSpace.NamedSpectrum.Length..]
        : names.Find(text) is SpectrumTexture || text.Split('#')[0].EndsWith(".csv", StringComparison.OrdinalIgnoreCase) ? text : null;

    private SpectralCurve? Find(string name, SourceLocation location)
    {
        var table = names.Find(name) as SpectrumTexture;
        if (!_known.TryGetValue(table ?? (object)name, out SpectralCurve? curve))
            _known[table ?? (object)name] = curve = table?.ToCurve() ?? Illuminants.Find(name);
        if (curve is not null || names.HasFailed(name))
            return curve;
        if (!name.Contains('.'))
        {
            string hint =
                names.Hint(name, StatementKind.Texture) is { Length: > 0 } near ? near : Spelling.HintOrList(name, Illuminants.Names);
            load.Log.Error($"there is no spectrum '{name}'{hint}", location);
            return null;
        }
        int mark = name.IndexOf('#', name.LastIndexOf('.', name.IndexOf('#') is >= 0 and int first ? first : name.Length - 1) + 1);
        string? column = mark < 0 ? null : name[(mark + 1)..];
        return load.FindFile(SearchPaths.TextureList, mark < 0 ? name : name[..mark], "spectrum", location) is { } path
            ? load.ReadCached(path, FileReading.Spectrum, report => SpectrumFile.Read(path, column, report), column)
            : null;
    }
}

/// <summary>Gives a light its strength in real units. Its colour, by which pictures are lit, is then in lumens, as glTF's are.</summary>
internal static class LightStrength
{
    public static Light? Apply(Light light, SpectralColor? spectrum, GivenParameters parameters)
    {
        (LightUnit Unit, double Amount)? strength = null;
        string key = "color";
        foreach (LightUnit unit in (ReadOnlySpan<LightUnit>)[LightUnit.Watts, LightUnit.Lux, LightUnit.Ppfd])
        {
            if (!parameters.TryTake(ColorSpace.StrengthKey(unit), ValueKind.Number, out Value amount))
                continue;
            key = ColorSpace.StrengthKey(unit);
            if (strength is not null || amount is not { Count: 1, Number: >= 0f })
                parameters.Refuse(key, "a light may have one strength, which is not negative");
            strength = (unit, amount.Count == 1 ? amount.Number : 0);
        }
        if (light is RealDaylight daylight)
            return daylight with { Strength = strength ?? daylight.Strength };
        double gain = parameters.TryTake("gain", ValueKind.Number, out Value factor) && factor.Count == 1 ? factor.Number : 1;
        if (light is Luminaire { Photometry: { } file } && (light.Spectra is null || spectrum is not null || parameters.Has("color")))
            strength ??= (LightUnit.Lux, file.Lumens);
        if (parameters.IsRefused || (strength is null && spectrum is null))
            return light;
        if (LightColors.ColorOf(light) is not { } color || (strength is not null && !(LightColors.Reach(light) > 0)))
        {
            if (strength is not null)
                parameters.Refuse(key, "this light cannot be given a strength in real units");
            return light;
        }
        if (strength is not var (wanted, total))
            return LightColors.With(light, color * (float)gain, spectrum!.Times(gain));

        SpectralColor shape = spectrum ?? LightColors.SpectrumOf(light) ?? Smooth(color);
        if (!(shape.Total(wanted) > 0))
        {
            parameters.Refuse(key, $"the light's spectrum has nothing that counts in {ColorSpace.StrengthKey(wanted)}");
            return null;
        }
        shape = shape.Times(total / (shape.Total(wanted) * LightColors.Reach(light)));
        Rgb hue = spectrum is null && SmoothSpectra.Luminance(color) > 0f ? color : shape.Curve.Color;
        float luminance = SmoothSpectra.Luminance(hue);
        return LightColors.With(light, luminance > 0f ? hue / luminance * (float)shape.Total(LightUnit.Lux) : Rgb.Black, shape);
    }

    private static SpectralColor White => field ??= new SpectralColor(SmoothSpectra.Light(Rgb.White));

    private static SpectralColor Smooth(Rgb color) =>
        color.R > 0f && color == Rgb.Grey(color.R) ? White : new SpectralColor(SmoothSpectra.Light(color));
}
