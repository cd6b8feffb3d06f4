using System.Globalization;

namespace Sunlit.Scenes.Colors;

/// <summary>The spectra that have names, each of one watt.</summary>
internal static class Illuminants
{
    public static string[] Names => ["A", "D50", "D65", "3000K"];

    public static SpectralCurve D65 => field ??= Daylight(-0.295, -0.689);

    private static SpectralCurve D50 => field ??= Daylight(-1.039, 0.363);

    /// <summary>The CIE's components of daylight, S₀, S₁ and S₂, at 300, 310, … 830 nm.</summary>
    private static ReadOnlySpan<double> Components =>
    [
        0.04, 0.02, 0, 6, 4.5, 2, 29.6, 22.4, 4, 55.3, 42, 8.5, 57.3, 40.6, 7.8, 61.8, 41.6, 6.7, 61.5, 38, 5.3, 68.8, 42.4, 6.1, 63.4,
        38.5, 3, 65.8, 35, 1.2, 94.8, 43.4, -1.1, 104.8, 46.3, -0.5, 105.9, 43.9, -0.7, 96.8, 37.1, -1.2, 113.9, 36.7, -2.6, 125.6,
        35.9, -2.9, 125.5, 32.6, -2.8, 121.3, 27.9, -2.6, 121.3, 24.3, -2.6, 113.5, 20.1, -1.8, 113.1, 16.2, -1.5, 110.8, 13.2, -1.3,
        106.5, 8.6, -1.2, 108.8, 6.1, -1, 105.3, 4.2, -0.5, 104.4, 1.9, -0.3, 100, 0, 0, 96, -1.6, 0.2, 95.1, -3.5, 0.5, 89.1, -3.5,
        2.1, 90.5, -5.8, 3.2, 90.3, -7.2, 4.1, 88.4, -8.6, 4.7, 84, -9.5, 5.1, 85.1, -10.9, 6.7, 81.9, -10.7, 7.3, 82.6, -12, 8.6, 84.9,
        -14, 9.8, 81.3, -13.6, 10.2, 71.9, -12, 8.3, 74.3, -13.3, 9.6, 76.4, -12.9, 8.5, 63.3, -10.6, 7, 71.7, -11.6, 7.6, 77, -12.2, 8,
        65.2, -10.2, 6.7, 47.7, -7.8, 5.2, 68.6, -11.2, 7.4, 65, -10.4, 6.8, 66, -10.6, 7, 61, -9.7, 6.4, 53.3, -8.3, 5.5, 58.9, -9.3,
        6.1, 61.9, -9.8, 6.5,
    ];

    public static SpectralCurve? Find(string name) => name.ToUpperInvariant() switch
    {
        "A" => Blackbody(2855.5),
        "D50" => D50,
        "D65" => D65,
        [.. var number, 'K'] when double.TryParse(number, CultureInfo.InvariantCulture, out double kelvin) && kelvin is >= 300 and <= 1e6 =>
            Blackbody(kelvin),
        _ => null,
    };

    private static SpectralCurve Blackbody(double kelvin) => OfOneWatt(SpectralCurve.Of(at => Spectrum.Blackbody(kelvin, at)));

    private static SpectralCurve Daylight(double first, double second)
    {
        double Value(int row) => Components[3 * row] + first * Components[3 * row + 1] + second * Components[3 * row + 2];
        int[] rows = [.. Enumerable.Range(0, Components.Length / 3)];
        return OfOneWatt(new SpectralCurve([.. rows.Select(row => 300.0 + 10 * row)], [.. rows.Select(Value)]));
    }

    private static SpectralCurve OfOneWatt(SpectralCurve curve) => curve.Times(1 / curve.Total(LightUnit.Watts));
}
