using System.Globalization;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Colors;

/// <summary>A way of writing a colour in a scene file.</summary>
/// <param name="Count">The numbers that follow its name; 0 for a spectrum, which gives its own count.</param>
internal sealed record ColorSpace(int Count, Func<float[], Rgb> ToRgb)
{
    public const string LinearName = "sRGB linear";

    /// <summary>What stands before a spectrum's name, in the text that takes a colour's place.</summary>
    public const string NamedSpectrum = "spectrum ";

    private static readonly ColorSpace Linear = new(3, values => new Rgb(values[0], values[1], values[2]));
    private static readonly ColorSpace Encoded = new(3, values => new Rgb(Decode(values[0]), Decode(values[1]), Decode(values[2])));

    /// <summary>Null unless the numbers are a spectrum.</summary>
    public Func<float[], SpectralCurve>? ToCurve { get; private init; }

    /// <summary>The parameter that gives a light's strength in a unit.</summary>
    public static string StrengthKey(LightUnit unit) => unit switch { LightUnit.Lux => "lumens", LightUnit.Ppfd => "ppf", _ => "watts" };

    public static ColorSpace? Find(string name) => name switch
    {
        LinearName or "internal" => Linear,
        "sRGB nonlinear" => Encoded,
        "XYZ" => new(3, values => Rgb.FromXyz(values[0], values[1], values[2])),
        "blackbody" => new(1, values => Spectrum.ToRgb(nanometres => Spectrum.Blackbody(values[0], nanometres)))
        {
            ToCurve = values => SpectralCurve.Of(nanometres => Spectrum.Blackbody(values[0], nanometres)),
        },
        _ => FindSpectrum(name),
    };

    public static string Unknown(string name) =>
        $"unknown colour space '{name}'" + Spelling.HintOrList(
            name,
            [LinearName, "sRGB nonlinear", "XYZ", "blackbody", "spectrum 400 700"]);

    private static ColorSpace? FindSpectrum(string name)
    {
        if (name.Split([' ', '\t', '[', ']', ','], StringSplitOptions.RemoveEmptyEntries) is not ["spectrum", string from, string to])
            return null;
        if (!float.TryParse(from, CultureInfo.InvariantCulture, out float first) || !float.IsFinite(first))
            return null;
        if (!float.TryParse(to, CultureInfo.InvariantCulture, out float last) || !float.IsFinite(last))
            return null;
        return new ColorSpace(0, samples => Spectrum.ToRgb(nanometres => Spectrum.Sampled(samples, first, last, nanometres)))
        {
            ToCurve = samples => samples.Length == 0 || last < first ? new SpectralCurve([first], [0]) : new SpectralCurve(
                [.. samples.Select((_, place) => double.Lerp(first, last, place / Math.Max(samples.Length - 1.0, 1)))],
                [.. samples.Select(sample => Math.Max(sample, 0.0))]),
        };
    }

    /// <summary>Sunflow's sRGB curve, which clamps and has its break a little off the standard's.</summary>
    private static float Decode(float encoded) => encoded switch
    {
        <= 0f => 0f,
        >= 1f => 1f,
        <= 0.0392861f => encoded / 12.923057f,
        _ => (float)Math.Pow((encoded + 0.0550005) / 1.0550005, 2.4),
    };
}
