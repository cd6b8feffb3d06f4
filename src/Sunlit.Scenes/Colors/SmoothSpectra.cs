namespace Sunlit.Scenes.Colors;

/// <summary>
/// Gives a colour a spectrum, as a sum of three smooth curves that add up to 1 (as Mallett and Yuksel 2019 do): grey stays flat, and no
/// surface reflects more than it receives.
/// </summary>
internal static class SmoothSpectra
{
    private const double BlueToGreen = 489, GreenToRed = 591, Softness = 7;

    /// <summary>What each primary gives as light: its share of daylight from 380 to 780 nm, of which white has one watt.</summary>
    public static SpectralCurve[] Lights => field ??= MakeLights();

    /// <summary>The luminance of each of sRGB's primaries.</summary>
    public static Rgb Luminances => new(0.2126f, 0.7152f, 0.0722f);

    public static float Luminance(Rgb color) => 3f * (color * Luminances).Mean;

    public static Rgb Shares(double nanometres)
    {
        double Past(double edge) => 1 / (1 + Math.Exp((edge - nanometres) / Softness));
        return new Rgb((float)Past(GreenToRed), (float)(Past(BlueToGreen) - Past(GreenToRed)), (float)(1 - Past(BlueToGreen)));
    }

    public static double Share(Rgb color, double nanometres) => 3 * (color * Shares(nanometres)).Mean;

    /// <summary>The watts of each primary that give it its luminance in lumens.</summary>
    public static Rgb WattsInLumens => Luminances * new Rgb(Inverse(0), Inverse(1), Inverse(2));

    public static SpectralCurve Light(Rgb color) =>
        SpectralCurve.Of(at => Math.Max(color.R * Lights[0].At(at) + color.G * Lights[1].At(at) + color.B * Lights[2].At(at), 0));

    private static float Inverse(int primary) => (float)(1 / Lights[primary].Total(LightUnit.Lux));

    private static SpectralCurve[] MakeLights()
    {
        static double Visible(double at) => at is > 380 and < 780 ? Illuminants.D65.At(at) : 0;
        double watts = SpectralCurve.Of(Visible).Total(LightUnit.Watts);
        Rgb[] primaries = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        return Array.ConvertAll(primaries, primary => SpectralCurve.Of(at => Share(primary, at) * Visible(at) / watts));
    }
}
