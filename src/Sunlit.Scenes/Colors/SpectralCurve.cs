namespace Sunlit.Scenes.Colors;

/// <summary>How light is counted: as power, as the eye sees it, or as the photons from 400 to 700 nm that plants use, in µmol/s.</summary>
public enum LightUnit
{
    Watts,
    Lux,
    Ppfd,
}

/// <summary>Values at rising wavelengths in nanometres, joined by straight lines. As light it is in watts for each nanometre.</summary>
internal sealed class SpectralCurve(double[] wavelengths, double[] values)
{
    public const double Shortest = 280, Longest = 2500, LumensInWatt = 683;

    /// <summary>Micromoles of photons in a joule, for each nanometre of their wavelength: 1 / (h c N).</summary>
    public const double PhotonsInJoule = 8.359347e-3;

    private Rgb? _color;

    public double Largest => values.Max();

    /// <summary>As light, in linear sRGB whose luminance is in lumens. What is too pure for that is made paler, not negative.</summary>
    public Rgb Color => _color ??= Spectrum.ToGamut(Spectrum.ToXyz(at => Sum(at - 2.5, at + 2.5) / 5) * (float)LumensInWatt);

    private double[] Totals => field ??= [.. Enum.GetValues<LightUnit>().Select(Integrate)];

    public static SpectralCurve Of(Func<double, double> value)
    {
        double[] places = [.. Enumerable.Range(0, (int)(Longest - Shortest) / 5 + 1).Select(step => Shortest + 5 * step)];
        return new SpectralCurve(places, Array.ConvertAll(places, place => value(place)));
    }

    /// <summary>What a watt at this wavelength counts for.</summary>
    public static double Weight(LightUnit unit, double nanometres) => unit switch
    {
        LightUnit.Lux => LumensInWatt * Spectrum.Luminosity(nanometres),
        LightUnit.Ppfd => nanometres is >= 400 and <= 700 ? PhotonsInJoule * nanometres : 0,
        _ => 1,
    };

    public SpectralCurve Times(double factor) => new(wavelengths, Array.ConvertAll(values, value => value * factor));

    public double Total(LightUnit unit) => Totals[(int)unit];

    /// <summary>As a share of light, which keeps its first and last values beyond the table's ends.</summary>
    public double Share(double nanometres) => Math.Clamp(At(nanometres), 0, 1);

    /// <summary>As a share of light: its colour in daylight.</summary>
    public Rgb Tint()
    {
        Rgb white = Spectrum.ToRgb(Illuminants.D65.At), lit = Spectrum.ToRgb(at => Share(at) * Illuminants.D65.At(at));
        return new Rgb(Scalar.Saturate(lit.R / white.R), Scalar.Saturate(lit.G / white.G), Scalar.Saturate(lit.B / white.B));
    }

    public double At(double nanometres)
    {
        int after = After(nanometres);
        return after == 0 ? values[0] : after == values.Length ? values[^1] : Between(after, nanometres);
    }

    /// <summary>As light, of which there is none beyond the table's ends. A table of one row is a line one nanometre wide.</summary>
    public double Sum(double from, double to)
    {
        if (values.Length == 1)
            return values[0] * Math.Max(Math.Min(to, wavelengths[0] + 0.5) - Math.Max(from, wavelengths[0] - 0.5), 0);
        double sum = 0;
        for (int after = Math.Max(After(from), 1); after < values.Length && wavelengths[after - 1] < to; after++)
        {
            double start = Math.Max(from, wavelengths[after - 1]), end = Math.Min(to, wavelengths[after]);
            sum += end > start ? (end - start) * Between(after, (start + end) / 2) : 0;
        }
        return sum;
    }

    private double Integrate(LightUnit unit)
    {
        double sum = 0;
        for (double from = Shortest; from < Longest; from++)
            sum += Sum(from, from + 1) * Weight(unit, from + 0.5);
        return sum;
    }

    private int After(double nanometres)
    {
        int place = Array.BinarySearch(wavelengths, nanometres);
        place = place < 0 ? ~place : place;
        while (place < wavelengths.Length && wavelengths[place] <= nanometres)
            place++;
        return place;
    }

    private double Between(int after, double nanometres) => double.Lerp(
        values[after - 1],
        values[after],
        (nanometres - wavelengths[after - 1]) / (wavelengths[after] - wavelengths[after - 1]));
}

/// <summary>The spectrum behind a colour. Many lamps share one curve, whose sums are then found once.</summary>
internal sealed record SpectralColor(SpectralCurve Curve, double Scale = 1)
{
    public double Total(LightUnit unit) => Scale * Curve.Total(unit);

    public SpectralColor Times(double factor) => this with { Scale = Scale * factor };
}
