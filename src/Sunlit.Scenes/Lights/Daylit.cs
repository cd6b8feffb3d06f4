using Sunlit.Scenes.Colors;

namespace Sunlit.Scenes.Lights;

/// <summary>
/// The light of the sun and the sky at one moment, with y up. The sky's pattern is the CIE's standard overcast or clear one. The spectra
/// are a black body's through a simple, clean atmosphere: Rayleigh's and Ångström's scattering, and smooth bands for the gases.
/// </summary>
internal sealed class Daylit
{
    private const double SolarConstant = 1361, SunsKelvin = 5778, StefanBoltzmann = 5.670374e-8;

    /// <summary>Of a clear day's light, the share that comes through thick cloud.</summary>
    private const double ThroughCloud = 0.25;

    private readonly bool _isOvercast;
    private readonly double _level;

    /// <param name="towards">The way to the sun, which is above the horizon.</param>
    public Daylit(Vec3 towards, double distance, bool isOvercast)
    {
        (Towards, _isOvercast) = (towards, isOvercast);
        // Kasten and Young 1989.
        double height = towards.Y, air = 1 / (height + 0.50572 * Math.Pow(6.07995 + double.RadiansToDegrees(Math.Asin(height)), -1.6364));
        double scale = 1e-9 * SolarConstant / (StefanBoltzmann * Math.Pow(SunsKelvin, 4) * distance * distance);
        double Unabsorbed(double at) => scale * Spectrum.Blackbody(SunsKelvin, at) * Math.Exp(-Absorption(at, air));
        double Molecules(double at) => Math.Exp(-air * 0.008735 * Math.Pow(at / 1000, -4.08));
        double Haze(double at) => Math.Exp(-air * 0.06 * Math.Pow(at / 1000, -1.3));
        double Direct(double at) => Unabsorbed(at) * Molecules(at) * Haze(at);
        // Half of what molecules scatter goes down, and three quarters of what haze does.
        double Scattered(double at) => height * Unabsorbed(at) * (0.5 * (1 - Molecules(at)) + 0.75 * Molecules(at) * (1 - Haze(at)));
        Sun = SpectralCurve.Of(isOvercast ? _ => 0 : Direct);
        Sky = SpectralCurve.Of(isOvercast ? at => ThroughCloud * (height * Direct(at) + Scattered(at)) : Scattered);

        const int Steps = 64;
        for (int cell = 0; cell < Steps * Steps; cell++)
        {
            double rise = (cell / Steps + 0.5) / Steps, flat = Math.Sqrt(1 - rise * rise);
            (double z, double x) = double.SinCosPi(2 * (cell % Steps + 0.5) / Steps);
            _level += rise * Pattern(new Vec3((float)(x * flat), (float)rise, (float)(z * flat))) * Math.Tau / (Steps * Steps);
        }
    }

    public Vec3 Towards { get; }

    /// <summary>On a surface that faces the sun.</summary>
    public SpectralCurve Sun { get; }

    /// <summary>On the ground.</summary>
    public SpectralCurve Sky { get; }

    /// <summary>The sky's radiance, if it gives the ground an irradiance of 1.</summary>
    public double Radiance(Vec3 direction) => direction.Y > 0f ? Pattern(direction) / _level : 0;

    /// <summary>
    /// Ozone, oxygen, water and carbon dioxide, as an optical depth. Narrow lines fill up, and grow as the root of the path.
    /// </summary>
    private static double Absorption(double at, double air)
    {
        double Band(double middle, double width, double depth) => depth * Math.Exp(-(at - middle) * (at - middle) / (width * width));
        double ozone = 3.4 * Math.Exp((300 - at) / 7.5) + Band(595, 70, 0.04), sunsOwn = Band(280, 90, 0.7);
        double lines = Band(762, 5, 0.45) + Band(690, 5, 0.08) + Band(724, 10, 0.12) + Band(820, 14, 0.16) + Band(942, 28, 0.9)
            + Band(1130, 30, 1.2) + Band(1385, 52, 6) + Band(1870, 58, 7) + Band(2010, 14, 0.7) + Band(2620, 130, 7);
        return sunsOwn + air * ozone + Math.Sqrt(air) * lines;
    }

    private double Pattern(Vec3 direction)
    {
        if (_isOvercast)
            return 1 + 2 * direction.Y;
        float cosine = Math.Clamp(Vec3.Dot(direction, Towards), -1f, 1f);
        return (1 - MathF.Exp(-0.32f / direction.Y)) * (0.91 + 10 * MathF.Exp(-3 * MathF.Acos(cosine)) + 0.45 * cosine * cosine);
    }
}
