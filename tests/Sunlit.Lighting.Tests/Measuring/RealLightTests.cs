using Sunlit.Lighting.Measuring;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Lights;
using static Sunlit.Lighting.Tests.Measuring.Measured;

namespace Sunlit.Lighting.Tests.Measuring;

internal sealed class RealLightTests
{
    /// <summary>1,000 cd times the cosine, which is 1,000π lm.</summary>
    private static string Downlight => "IESNA:LM-63-2002\nTILT=NONE\n1 -1 2 19 1 1 2 0 0 0\n1 1 10\n"
        + string.Join(' ', Enumerable.Range(0, 19).Select(step => 5 * step)) + "\n0\n"
        + string.Join(' ', Enumerable.Range(0, 19).Select(step => (int)Math.Round(500 * double.CosPi(step / 36.0))));

    [Test]
    public void ALuminaireKeepsItsCandelasAndItsFlux()
    {
        Scene scene = Load(
            """
            light { type ies filename a.ies p 0 0 0 }
            sensor { name near p 0 0 -1 n 0 0 1 }
            sensor { name far p 0 0 -2 n 0 0 1 }
            sensor { name aside p 1 0 -1 n 0 0 1 }
            shader { name black type diffuse diff 0 0 0 }
            object { shader black type sphere c 0 0 0 r 5 }
            """,
            ("a.ies", Downlight));
        Measurement measured = Of(scene, LightUnit.Lux);
        Assert.That(Totals(measured), Is.EqualTo(new[] { 1000, 250, 250 }).Within(0.3).Percent);
        Assert.That(measured.Instances[0].Surface!.Absorbed.Spectral!.Total.Value, Is.EqualTo(1000 * Math.PI).Within(0.5).Percent);
        Measurement classic = new LightMeter(new RenderSettings()).Measure(scene with { Options = new() }, 16);
        Assert.That(classic.Sensors[1].Irradiance.Value.G, Is.EqualTo(250).Within(0.3).Percent);
    }

    [Test]
    public void AStrengthReplacesTheFiles() => Assert.That(
        Totals(Of(Load(Sensor + "light { type ies filename a.ies p 0 0 1 color { spectrum A } ppf 100 }", ("a.ies", Downlight)),
            LightUnit.Ppfd, 16)),
        Is.All.EqualTo(100 / Math.PI).Within(0.3).Percent);

    [Test]
    public void AnOvercastSkyHasItsClosedForms()
    {
        Scene scene = Load(Sensor + "sensor { name wall p 0 0 0 n 1 0 0 }\nlight { type daylight latitude 40 sky overcast lux 10000 }");
        double wall = (Math.PI / 6 + 4.0 / 9) / (7 * Math.PI / 9);
        Assert.That(Totals(Of(scene, LightUnit.Lux, 4096)), Is.EqualTo(new[] { 10_000, 10_000 * wall }).Within(0.4).Percent);
    }

    [Test]
    public void AClearDayIsAsMeasuredOnesAre()
    {
        string scene = Sensor + "light { type daylight latitude 40 date 2025-06-21 time 12:00 }";
        SpectralReading watts = At(scene, LightUnit.Watts, 256, 400, 700);
        Assert.That(watts.Total.Value, Is.InRange(900, 1050));
        Assert.That(watts.Bands[0].Value / watts.Total.Value, Is.InRange(0.41, 0.47));
        Assert.That(watts.RedToFarRed, Is.InRange(1.05, 1.25));
        Assert.That(At(scene, LightUnit.Lux, 256).Total.Value / watts.Total.Value, Is.InRange(100, 120));
        Assert.That(At(scene.Replace("12:00", "9:00 watts 500"), samples: 256).Total.Value, Is.EqualTo(500).Within(0.5).Percent);
    }

    [Test]
    public void ADaysSumIsThatOfItsHours()
    {
        const string Place = "light { type daylight latitude 52 date 2025-12-21 time day }";
        Measurement day = Of(Load(Sensor + Place), LightUnit.Ppfd);
        var light = new RealDaylight { Latitude = 52, Date = "2025-12-21", IsOvercast = false };
        double Ground(int hour) => (light with { Time = $"{hour}:30" }).Lights().Sum(each =>
            LightColors.SpectrumOf(each)!.Total(LightUnit.Ppfd) * (each is DistantLight sun ? -sun.Direction.Z : 1));
        Assert.That(day.Spectral!.HasDailySum);
        Assert.That(day.Sensors[0].Irradiance.Spectral!.Total.Daily.Value, Is.EqualTo(Enumerable.Range(0, 24).Sum(Ground) * 3600e-6)
            .Within(2).Percent);
    }

    /// <summary>The example of NREL's Solar Position Algorithm (Reda and Andreas 2004), less its 0.016° of refraction.</summary>
    [Test]
    public void TheSunStandsWherePublished()
    {
        Scene scene = Load("light { type daylight latitude 39.742476 longitude -105.1786 zone -7 date 2003-10-17 time 12:30:30 }");
        Vec3 sun = -scene.Lights.OfType<DistantLight>().Single().Direction;
        Assert.That(double.RadiansToDegrees(Math.Acos(sun.Z)), Is.EqualTo(50.128).Within(0.02));
        Assert.That(360 + double.RadiansToDegrees(Math.Atan2(sun.X, sun.Y)), Is.EqualTo(194.340).Within(0.02));
    }
}
