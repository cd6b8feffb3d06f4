using Sunlit.Kernels.Textures;

namespace Sunlit.Rendering.Compiling.Lights;

/// <summary>Tabulates the sky of Preetham, Shirley and Smits (1999), with Sunflow's constants.</summary>
internal static class Daylight
{
    /// <summary>For each of Y, x and y, the five Perez coefficients, each as a slope in turbidity and an offset.</summary>
    private static ReadOnlySpan<double> Perez =>
    [
        0.17872, -1.46303, -0.35540, 0.42749, -0.02266, 5.32505, 0.12064, -2.57705, -0.06696, 0.37027,
        -0.01925, -0.25922, -0.06651, 0.00081, -0.00041, 0.21247, -0.06409, -0.89887, -0.00325, 0.04517,
        -0.01669, -0.26078, -0.09495, 0.00921, -0.00792, 0.21023, -0.04405, -1.65369, -0.01092, 0.05291,
    ];

    /// <summary>For x and then y at the zenith, a cubic in the sun's angle for each falling power of turbidity.</summary>
    private static ReadOnlySpan<double> ZenithChromaticity =>
    [
        0.00165, -0.00374, 0.00208, 0, -0.02902, 0.06377, -0.03202, 0.00394, 0.11693, -0.21196, 0.06052, 0.25885,
        0.00275, -0.00610, 0.00316, 0, -0.04212, 0.08970, -0.04153, 0.00515, 0.15346, -0.26756, 0.06669, 0.26688,
    ];

    /// <summary>See <see cref="SkyData.Profile"/>.</summary>
    public static Vec3[] Profile(double sunAngle, double turbidity)
    {
        double Coefficient(int channel, int number) => Perez[10 * channel + 2 * number] * turbidity + Perez[10 * channel + 2 * number + 1];
        double ByHeight(int channel, double height) =>
            1 + Coefficient(channel, 0) * Math.Exp(Math.Min(Coefficient(channel, 1) / height, 20));
        double ByAngle(int channel, double angle) =>
            1 + Coefficient(channel, 2) * Math.Exp(Coefficient(channel, 3) * angle)
                + Coefficient(channel, 4) * Math.Pow(Math.Cos(angle), 2);

        double[] scale = [ZenithLuminance(sunAngle, turbidity), Zenith(0, sunAngle, turbidity), Zenith(1, sunAngle, turbidity)];
        for (int channel = 0; channel < 3; channel++)
            scale[channel] /= ByHeight(channel, 1) * ByAngle(channel, sunAngle);
        var profile = new Vec3[2 * SkyData.ProfileLength];
        for (int index = 0; index < SkyData.ProfileLength; index++)
        {
            double fraction = (double)index / (SkyData.ProfileLength - 1);
            double height = Math.Max(fraction * fraction, 0.9 * Sky.LowestHeight), angle = 2 * Math.Asin(fraction);
            profile[index] = Channels(channel => scale[channel] * ByHeight(channel, height));
            profile[SkyData.ProfileLength + index] = Channels(channel => ByAngle(channel, angle));
        }
        return profile;
    }

    private static Vec3 Channels(Func<int, double> value) => new((float)value(0), (float)value(1), (float)value(2));

    /// <summary>In Sunflow's unit, 10,000 cd/m².</summary>
    private static double ZenithLuminance(double sunAngle, double turbidity)
    {
        double chi = (4.0 / 9 - turbidity / 120) * (Math.PI - 2 * sunAngle);
        return 0.1 * ((4.0453 * turbidity - 4.9710) * Math.Tan(chi) - 0.2155 * turbidity + 2.4192);
    }

    private static double Zenith(int coordinate, double sunAngle, double turbidity)
    {
        double sum = 0;
        for (int row = 0; row < 3; row++)
        {
            ReadOnlySpan<double> cubic = ZenithChromaticity.Slice(12 * coordinate + 4 * row, 4);
            sum = sum * turbidity + ((cubic[0] * sunAngle + cubic[1]) * sunAngle + cubic[2]) * sunAngle + cubic[3];
        }
        return sum;
    }
}
