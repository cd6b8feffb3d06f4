using Sunlit.Lighting.Measuring;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Colors;
using static Sunlit.Lighting.Tests.Measuring.Measured;

namespace Sunlit.Lighting.Tests.Measuring;

internal sealed class PhysicalMeterTests
{
    private const string Sun = "light { type distant dir 0 0 -1 color { spectrum D65 } watts 100 }\n";

    [TestCase(660)]
    [TestCase(730)]
    [TestCase(450)]
    [TestCase(1550)]
    public void ALineOfAnyWavelengthHasItsWattsAndPhotons(int line)
    {
        string scene = Table("led", $"{line - 4} {line} {line + 4}", "0 1 0") + Sensor + Sun.Replace("D65", "led");
        Assert.That(At(scene, samples: 16).Total.Value, Is.EqualTo(100).Within(0.01).Percent);
        SpectralReading photons = At(scene, LightUnit.Ppfd, 16, 280, 2500);
        Assert.That(photons.Bands[0].Value, Is.EqualTo(100 * line / 119.627).Within(0.05).Percent);
        Assert.That(photons.Total.Value, Is.EqualTo(line < 700 ? photons.Bands[0].Value : 0).Within(0.01).Percent);
    }

    [Test]
    public void AWattAtTheEyesPeakIs683Lumens() => Assert.That(
        At(Table("green", "555", "1") + Sensor + Sun.Replace("D65", "green"), LightUnit.Lux, 16).Total.Value,
        Is.EqualTo(68_300).Within(0.2).Percent);

    [TestCase("point p 0 0 2 color { spectrum A } lumens 1000", LightUnit.Lux, 1000 / (16 * Math.PI))]
    [TestCase("point p 0 0 2 color 1 0.5 0.2 ppf 1000", LightUnit.Ppfd, 1000 / (16 * Math.PI))]
    [TestCase("point p 0 0 2 color 1 1 1 power 1000", LightUnit.Watts, 1000 / (16 * Math.PI))]
    [TestCase("point p 0 0 2 color { \"spectrum 720 740\" 2 1 1 } power 50", LightUnit.Watts, 1000 / (16 * Math.PI))]
    [TestCase("point p 0 0 2 color { spectrum 2700K } power 1000", LightUnit.Watts, 1000 / (16 * Math.PI))]
    [TestCase("spherical center 0 0 2 radius 0.5 color { spectrum D50 } watts 1000", LightUnit.Watts, 1000 / (16 * Math.PI))]
    [TestCase("spot p 0 0 2 inner 60 outer 60 watts 1000", LightUnit.Watts, 1000 / (4 * Math.PI))]
    [TestCase("sky lux 5000", LightUnit.Lux, 5000)]
    public void StrengthsAreInRealUnits(string light, LightUnit unit, double expected) =>
        Assert.That(At($"{Sensor}light {{ type {light} }}", unit).Total.Value, Is.EqualTo(expected).Within(0.5).Percent);

    [Test]
    public void TheClassicEngineGivesNoNegativeLight([Values("720 740", "440 460")] string range)
    {
        Scene scene = Load($"{Sensor}light {{ type point p 0 0 1 color {{ \"spectrum {range}\" 2 1 1 }} }}");
        Rgb light = new LightMeter(new RenderSettings()).Measure(scene with { Options = new() }, 16).Sensors[0].Irradiance.Value;
        Assert.That(new[] { light.R, light.G, light.B }, Is.All.GreaterThanOrEqualTo(0).And.Some.Positive);
    }

    [Test]
    public void AnIntegratingSphereMultipliesEachBandByItsOwnReflectance()
    {
        Measurement measured = Of(
            Load(Table("flat", "400 1000", "1 1") + Table("steps", "600 600 800 800", "0.2 0.5 0.5 0.9") + """
                light { type point p 0 0 0 color { spectrum flat } watts 3 }
                shader { name paint type diffuse diff { spectrum steps } }
                object { shader paint type sphere name ball c 0 0 0 r 1 }
                """),
            LightUnit.Watts, 4096, 400, 600, 800, 1000);
        SurfaceReading wall = measured.Instances[0].Surface!;
        Assert.That(
            wall.Received.Spectral!.Bands.Select(band => band.Value), Is.EqualTo(new[] { 1 / 0.8, 1 / 0.5, 1 / 0.1 }).Within(1.5).Percent);
        Assert.That(wall.Absorbed.Spectral!.Bands.Select(band => band.Value), Is.All.EqualTo(1).Within(1.5).Percent);
    }

    [Test]
    public void ALeafKeepsWhatItNeitherReflectsNorTransmits()
    {
        string scene = Table("flat", "600 800", "1 1") + Table("r", "700 700", "0.05 0.5") + Table("t", "700 700", "0.02 0.45")
            + Sun.Replace("D65", "flat") + "shader { name leaf type translucent diff r trans t }\n" + Square("leaf", 0.01f, 5) + Sensor;
        Measurement measured = Of(Load(scene), LightUnit.Watts, 1024, 600, 700, 800);
        Assert.That(measured.Instances[0].Surface!.Absorbed.Spectral!.Bands.Select(band => band.Value), Is.EqualTo(new[] { 4650, 250 })
            .Within(0.1).Percent);
        Assert.That(measured.Sensors[0].Irradiance.Spectral!.RedToFarRed, Is.EqualTo(0.02 / 0.45 * 660 / 730).Within(0.5).Percent);
    }

    [TestCase(0, 0.9231)]
    [TestCase(60, 0.8362)]
    public void APaneHasTwoFaces(int degrees, double passed)
    {
        (double sine, double cosine) = double.SinCosPi(degrees / 180.0);
        string scene = Sun.Replace("0 0 -1", FormattableString.Invariant($"{sine} 0 {-cosine}")) + Sensor
            + "shader { name pane type thinglass eta 1.5 }\n" + Square("pane", 1, 5);
        Assert.That(At(scene, samples: 64).Total.Value, Is.EqualTo(100 * cosine * passed).Within(0.1).Percent);
    }

    [Test]
    public void TheSunShinesThroughSolidGlass()
    {
        string slab = "shader { name glass type glass eta 1.5 color 1 1 1 }\n"
            + "object { shader glass transform { scale 1 1 0.1 translate 0 0 1 } type box }";
        Assert.That(At(Sun + Sensor + slab, samples: 2048).Total.Value, Is.EqualTo(92.31).Within(3).Percent);
    }

    [Test]
    public void AMirrorShowsASensorALampBehindIt()
    {
        string scene = "light { type point p 0 0 -1 watts 1000 }\nshader { name mirror type mirror refl 1 1 1 }\n" + Square("mirror", 1, 1);
        Assert.That(At(scene + Sensor, samples: 2048).Total.Value, Is.EqualTo(1000 / (36 * Math.PI)).Within(3).Percent);
    }

    [TestCase("point p 0 0.3 1.4", 4096, 1.5)]
    [TestCase("spherical center 0 0.3 1.4 radius 0.3", 65536, 3.5)]
    public void AClosedRoomWithGlassAbsorbsAllThatIsEmitted(string lamp, int samples, double percent)
    {
        Measurement measured = Of(Load($$"""
            light { type {{lamp}} color { spectrum A } watts 100 }
            shader { name wall type diffuse diff 0.3 0.2 0.1 }
            shader { name glass type glass eta 1.5 color 0.9 0.95 1 absorption.distance 2 absorption.color 0.5 0.7 0.9 }
            shader { name metal type mirror refl 0.8 0.7 0.6 }
            object { shader wall transform { scaleu 2 } type box name room }
            object { shader glass type sphere name ball c 0 0 0 r 0.9 }
            object { shader metal type sphere name bead c 1.2 1.2 1.2 r 0.5 }
            """), samples: samples);
        // A glowing ball is black, and keeps a little of what comes back to it.
        Assert.That(measured.Instances.Sum(each => each.Surface!.Absorbed.Spectral!.Total.Value), Is.EqualTo(100).Within(percent).Percent);
        Assert.That(measured.Instances[1].Surface!.Absorbed.Spectral!.Total.Value, Is.GreaterThan(2));
    }

    [Test]
    public void ThreadsChangeNoDigit()
    {
        Scene scene = Load(Sun + Sensor + "shader { name glass type glass }\nobject { shader glass type sphere c 0 0 2 r 1 }");
        float[] With(int threads) => Totals(Of(scene with { Options = scene.Options with { Threads = threads } }, samples: 64));
        Assert.That(With(3), Is.EqualTo(With(1)).And.All.Positive);
    }
}
