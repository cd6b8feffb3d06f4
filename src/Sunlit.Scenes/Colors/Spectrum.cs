namespace Sunlit.Scenes.Colors;

/// <summary>Turns spectra into colours with the CIE 1931 observer. As in Sunflow nothing is normalised: a flat 1 has Y ≈ 106.86.</summary>
internal static class Spectrum
{
    private const int FirstWavelength = 360;
    private const int Step = 5;

    /// <summary>x̄, ȳ and z̄ at 360, 365, … 830 nm.</summary>
    private static ReadOnlySpan<double> Observer =>
    [
        0.0001299, 0.000003917, 0.0006061, 0.0002321, 0.000006965, 0.001086, 0.0004149, 0.00001239, 0.001946,
        0.0007416, 0.00002202, 0.003486, 0.001368, 0.000039, 0.006450001, 0.002236, 0.000064, 0.01054999,
        0.004243, 0.00012, 0.02005001, 0.00765, 0.000217, 0.03621, 0.01431, 0.000396, 0.06785001,
        0.02319, 0.00064, 0.1102, 0.04351, 0.00121, 0.2074, 0.07763, 0.00218, 0.3713,
        0.13438, 0.004, 0.6456, 0.21477, 0.0073, 1.0390501, 0.2839, 0.0116, 1.3856,
        0.3285, 0.01684, 1.62296, 0.34828, 0.023, 1.74706, 0.34806, 0.0298, 1.7826,
        0.3362, 0.038, 1.77211, 0.3187, 0.048, 1.7441, 0.2908, 0.06, 1.6692,
        0.2511, 0.0739, 1.5281, 0.19536, 0.09098, 1.28764, 0.1421, 0.1126, 1.0419,
        0.09564, 0.13902, 0.8129501, 0.05795001, 0.1693, 0.6162, 0.03201, 0.20802, 0.46518,
        0.0147, 0.2586, 0.3533, 0.0049, 0.323, 0.272, 0.0024, 0.4073, 0.2123,
        0.0093, 0.503, 0.1582, 0.0291, 0.6082, 0.1117, 0.06327, 0.71, 0.07824999,
        0.1096, 0.7932, 0.05725001, 0.1655, 0.862, 0.04216, 0.2257499, 0.9148501, 0.02984,
        0.2904, 0.954, 0.0203, 0.3597, 0.9803, 0.0134, 0.4334499, 0.9949501, 0.008749999,
        0.5120501, 1, 0.005749999, 0.5945, 0.995, 0.0039, 0.6784, 0.9786, 0.002749999,
        0.7621, 0.952, 0.0021, 0.8425, 0.9154, 0.0018, 0.9163, 0.87, 0.001650001,
        0.9786, 0.8163, 0.0014, 1.0263, 0.757, 0.0011, 1.0567, 0.6949, 0.001,
        1.0622, 0.631, 0.0008, 1.0456, 0.5668, 0.0006, 1.0026, 0.503, 0.00034,
        0.9384, 0.4412, 0.00024, 0.8544499, 0.381, 0.00019, 0.7514, 0.321, 0.0001,
        0.6424, 0.265, 0.00004999999, 0.5419, 0.217, 0.00003, 0.4479, 0.175, 0.00002,
        0.3608, 0.1382, 0.00001, 0.2835, 0.107, 0, 0.2187, 0.0816, 0,
        0.1649, 0.061, 0, 0.1212, 0.04458, 0, 0.0874, 0.032, 0,
        0.0636, 0.0232, 0, 0.04677, 0.017, 0, 0.0329, 0.01192, 0,
        0.0227, 0.00821, 0, 0.01584, 0.005723, 0, 0.01135916, 0.004102, 0,
        0.008110916, 0.002929, 0, 0.005790346, 0.002091, 0, 0.004106457, 0.001484, 0,
        0.002899327, 0.001047, 0, 0.00204919, 0.00074, 0, 0.001439971, 0.00052, 0,
        0.0009999493, 0.0003611, 0, 0.0006900786, 0.0002492, 0, 0.0004760213, 0.0001719, 0,
        0.0003323011, 0.00012, 0, 0.0002348261, 0.0000848, 0, 0.0001661505, 0.00006, 0,
        0.000117413, 0.0000424, 0, 0.00008307527, 0.00003, 0, 0.00005870652, 0.0000212, 0,
        0.00004150994, 0.00001499, 0, 0.00002935326, 0.0000106, 0, 0.00002067383, 0.0000074657, 0,
        0.00001455977, 0.0000052578, 0, 0.00001025398, 0.0000037029, 0, 0.000007221456, 0.0000026078, 0,
        0.000005085868, 0.0000018366, 0, 0.000003581652, 0.0000012934, 0, 0.000002522525, 0.00000091093, 0,
        0.000001776509, 0.00000064153, 0, 0.000001251141, 0.00000045181, 0,
    ];

    /// <param name="spectrum">The value at a wavelength in nanometres.</param>
    public static Vec3 ToXyz(Func<double, double> spectrum)
    {
        ReadOnlySpan<double> observer = Observer;
        double x = 0, y = 0, z = 0;
        for (int i = 0; i < observer.Length / 3; i++)
        {
            double value = Step * spectrum(FirstWavelength + Step * i);
            x += value * observer[3 * i];
            y += value * observer[3 * i + 1];
            z += value * observer[3 * i + 2];
        }
        return new Vec3((float)x, (float)y, (float)z);
    }

    public static Rgb ToRgb(Func<double, double> spectrum)
    {
        Vec3 xyz = ToXyz(spectrum);
        return Rgb.FromXyz(xyz.X, xyz.Y, xyz.Z);
    }

    /// <summary>The eye's sensitivity, V(λ).</summary>
    public static double Luminosity(double nanometres)
    {
        double position = (nanometres - FirstWavelength) / Step;
        int row = (int)position;
        return position < 0
            || 3 * row + 4 > Observer.Length ? 0 : double.Lerp(Observer[3 * row + 1], Observer[3 * row + 4], position - row);
    }

    /// <summary>The colour of the same luminance, with just enough white in it that no channel is negative.</summary>
    public static Rgb ToGamut(Vec3 xyz)
    {
        Rgb color = Rgb.FromXyz(xyz.X, xyz.Y, xyz.Z);
        color -= Rgb.Grey(Math.Min(Math.Min(Math.Min(color.R, color.G), color.B), 0f));
        return color.IsBlack ? color : color * (xyz.Y / (0.2126f * color.R + 0.7152f * color.G + 0.0722f * color.B));
    }

    /// <summary>Planck's law, in watts a square metre for each metre of wavelength.</summary>
    public static double Blackbody(double kelvin, double nanometres)
    {
        double metres = nanometres * 1e-9;
        return kelvin > 0 ? 3.74183e-16 * Math.Pow(metres, -5) / (Math.Exp(0.014388 / (metres * kelvin)) - 1) : 0;
    }

    /// <summary>Joins samples that are evenly spaced from the first wavelength to the last, and is 0 outside them.</summary>
    public static double Sampled(ReadOnlySpan<float> samples, double first, double last, double nanometres)
    {
        if (samples.IsEmpty || nanometres < first || nanometres > last)
            return 0;
        double position = last > first ? (nanometres - first) / (last - first) * (samples.Length - 1) : 0;
        int index = (int)position;
        return double.Lerp(samples[index], samples[Math.Min(index + 1, samples.Length - 1)], position - index);
    }
}
