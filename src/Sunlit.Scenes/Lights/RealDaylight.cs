using System.Globalization;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Lights;

/// <summary>The sun and sky of a place and time. A scene holds the distant lights and the sky that it stands for.</summary>
internal sealed record RealDaylight : Light
{
    private const string AllDay = "day";
    private const int StepsInDay = 96;

    public float Latitude { get; init; }
    public float Longitude { get; init; }
    public string Date { get; init; } = "2025-03-20";
    public string Time { get; init; } = "12:00";
    public float? Zone { get; init; }
    public bool IsOvercast { get; init; }
    public Vec3 Up { get; init; } = Vec3.UnitZ;
    public Vec3 North { get; init; } = Vec3.UnitY;

    /// <summary>What the open ground receives, if that is not left to the model of the air.</summary>
    public (LightUnit Unit, double Amount)? Strength { get; init; }

    private DateTime? Day =>
        DateTime.TryParseExact(Date, "yyyy-M-d", CultureInfo.InvariantCulture, default, out DateTime day)
            && day.Year is > 1 and < 9999 ? day : null;

    private TimeSpan? Clock =>
        TimeSpan.TryParseExact(Time, [@"h\:mm", @"h\:mm\:ss"], CultureInfo.InvariantCulture, out TimeSpan clock) ? clock : null;

    public override RealDaylight Bind(Parameters parameters)
    {
        float zone =
            parameters.Number("zone", Zone ?? 0f, "The clock's hours ahead of UTC; longitude / 15, rounded, if left out.", new(-14, 14));
        Vec3 up = parameters.Vector("up", Up, "Towards the zenith.");
        RealDaylight light = this with
        {
            Zone = parameters.Has("zone") ? zone : Zone,
            Up = up,
            North = parameters.Vector("north", up == Vec3.UnitY && North == up ? -Vec3.UnitZ : North, "Towards the north; −z if y is up."),
            Latitude = parameters.Number("latitude", Latitude, "In degrees north.", new(-90, 90)),
            Longitude = parameters.Number("longitude", Longitude, "In degrees east.", new(-180, 360)),
            Date = parameters.Text("date", Date, "Year, month and day."),
            Time = parameters.Text("time", Time, "Hours and minutes; or `day`, for the mean of its 24 hours."),
            IsOvercast = parameters.Choice("sky", IsOvercast ? 1 : 0, ["clear", "overcast"], "The CIE's standard skies.") == 1,
        };
        if (light.Day is null)
            parameters.Refuse("date", $"the date '{light.Date}' must be written as 2025-06-21");
        if (light.Clock is null && light.Time != AllDay)
            parameters.Refuse("time", $"the time '{light.Time}' must be written as 14:30, or be day");
        if (Vec3.Cross(light.North, light.Up).Normalized().LengthSquared == 0f)
            parameters.Refuse("north", "north and up must be two different directions");
        return light;
    }

    /// <summary>Empty at night.</summary>
    public List<Light> Lights()
    {
        List<Daylit> moments = Moments();
        if (moments.Count == 0)
            return [];
        SpectralCurve skies = SpectralCurve.Of(at => moments.Sum(moment => moment.Sky.At(at)));
        double Ground(LightUnit unit) => skies.Total(unit) + moments.Sum(moment => moment.Towards.Y * moment.Sun.Total(unit));
        double scale = Strength is var (unit, amount) ? amount / Ground(unit) : Clock is null ? 1.0 / StepsInDay : 1;
        Vec3 up = Up.Normalized(), east = Vec3.Cross(North, up).Normalized();
        var axes = new Transform(east, up, Vec3.Cross(east, up), Vec3.Zero);

        double lux = skies.Total(LightUnit.Lux);
        double[] shares = [.. moments.Select(moment => moment.Sky.Total(LightUnit.Lux) / lux)];
        Rgb tint = skies.Color / SmoothSpectra.Luminance(skies.Color);
        Rgb Radiance(Vec3 direction)
        {
            double sum = 0;
            for (int moment = 0; moment < shares.Length && direction.Y > 0f; moment++)
                sum += shares[moment] * moments[moment].Radiance(direction);
            return tint * (float)sum;
        }
        var sky = new SkyLight
        {
            Name = Name,
            Image = SkyPicture.Paint($"{Name}.hdr", Radiance),
            Orientation = axes,
            IsMeanOfDay =
            Clock is null
        };
        List<Light> lights = [LightColors.With(sky, Rgb.Grey((float)(lux * scale)), new SpectralColor(skies, scale))];
        foreach (Daylit moment in IsOvercast ? [] : moments)
        {
            var sun = new DistantLight { Name = $"{Name}.sun", Direction = -axes.Vector(moment.Towards), IsSunOfSky = true };
            lights.Add(LightColors.With(sun, moment.Sun.Color * (float)scale, new SpectralColor(moment.Sun, scale)));
        }
        return lights.ConvertAll(light => light with { Location = Location });
    }

    private List<Daylit> Moments()
    {
        DateTime midnight = Day!.Value.AddHours(-(Zone ?? Math.Round(Math.IEEERemainder(Longitude, 360) / 15)));
        IEnumerable<TimeSpan> times = Clock is { } clock
            ? [clock]
            : Enumerable.Range(0, StepsInDay).Select(step => TimeSpan.FromDays((step + 0.5) / StepsInDay));
        return [.. times.Select(time => SunPosition.At(Latitude, Longitude, midnight + time)).Where(sun => sun.Towards.Y > 1e-4f)
            .Select(sun => new Daylit(sun.Towards with { Y = Math.Min(sun.Towards.Y, 1f) }, sun.Distance, IsOvercast))];
    }
}
