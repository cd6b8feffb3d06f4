namespace Sunlit.Scenes.Lights;

/// <summary>
/// The Astronomical Almanac's short formulas for the sun (Michalsky 1988): good to 0.01° from 1950 to 2050. The air bends nothing.
/// </summary>
internal static class SunPosition
{
    /// <summary>Gives the way to the sun with x east, y up and z south, and its distance in astronomical units.</summary>
    public static (Vec3 Towards, double Distance) At(double latitude, double longitude, DateTime utc)
    {
        static (double Sin, double Cos) Of(double degrees) => double.SinCosPi(degrees / 180);
        double days = (utc - new DateTime(2000, 1, 1, 12, 0, 0, DateTimeKind.Utc)).TotalDays, anomaly = 357.528 + 0.9856003 * days;
        var ecliptic = Of(280.460 + 0.9856474 * days + 1.915 * Of(anomaly).Sin + 0.020 * Of(2 * anomaly).Sin);
        var (tilt, sidereal, place) = (Of(23.439 - 4e-7 * days), Of(280.46061837 + 360.98564736629 * days + longitude), Of(latitude));
        (double x, double y, double polar) = (ecliptic.Cos, tilt.Cos * ecliptic.Sin, tilt.Sin * ecliptic.Sin);
        (double meridian, double east) = (x * sidereal.Cos + y * sidereal.Sin, y * sidereal.Cos - x * sidereal.Sin);
        (double up, double south) = (meridian * place.Cos + polar * place.Sin, meridian * place.Sin - polar * place.Cos);
        return (new Vec3((float)east, (float)up, (float)south), 1.00014 - 0.01671 * Of(anomaly).Cos - 0.00014 * Of(2 * anomaly).Cos);
    }
}
