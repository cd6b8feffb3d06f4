using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Tests.Sampling;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Lights;

internal sealed class SkyTests
{
    private static readonly Vec3 TowardsSun = new Vec3(1f, 1f, 1f).Normalized();

    [TestCase(2f, 2.16969f, 1.80186f, 1.45696f)]
    [TestCase(6f, 1.23176f, 0.88930f, 0.57821f)]
    public void TheSunHasSunflowsColor(float turbidity, float red, float green, float blue)
    {
        using var meter = new Meter(Of().Lit(new SunSkyLight { Turbidity = turbidity, Samples = 0 }));
        meter.Irradiance(Vec3.Zero, TowardsSun).ShouldBe(new Rgb(red, green, blue), 1e-3);
    }

    [TestCase(2f, 0f, 1f, 0.22122f, 0.38363f, 0.81415f)]
    [TestCase(2f, 1f, 0f, 2.65641f, 2.15268f, 2.37182f)]
    [TestCase(2f, -0.6f, 0.8f, 0.18180f, 0.37466f, 0.81337f)]
    [TestCase(6f, 0f, 1f, 0.79647f, 1.16319f, 1.79870f)]
    [TestCase(6f, 1f, 0f, 1.56995f, 1.14455f, 0.91312f)]
    [TestCase(6f, -0.6f, 0.8f, 0.54601f, 0.87793f, 1.28281f)]
    public void TheSkyHasSunflowsColor(float turbidity, float x, float z, float red, float green, float blue) =>
        Meter.See(Of().Lit(new SunSkyLight { Turbidity = turbidity }), Vec3.Zero, new Vec3(x, 0f, z))
            .ShouldBe(new Rgb(red, green, blue), 1e-3);

    [Test]
    public void ASetSunGivesNoLightFromBelow()
    {
        using var meter = new Meter(Of().Lit(new SunSkyLight { SunDirection = new Vec3(1f, 0f, -0.3f) }));
        meter.Irradiance(Vec3.Zero, -Vec3.UnitZ, 16).ShouldBe(0, 1e-3);
        Assert.That(meter.Irradiance(Vec3.Zero, Vec3.UnitZ, 16).G, Is.GreaterThanOrEqualTo(0f));
    }

    [Test]
    public void ASkyLightsAsItLooks([Values("daylight", "image", "locked")] string kind, [Values(1f, 0f, -0.8f)] float tilt)
    {
        Light light = kind == "daylight"
            ? new SunSkyLight { GroundColor = new Rgb(0.3f, 0.2f, 0.1f), Turbidity = 4f }
            : new ImageLight
            {
                Image = Image(16, 8, (x, y) => new Rgb(x == 5 && y == 5 ? 40f : 0.5f, 0.125f * y, 0.125f * x)),
                Center = new Vec3(1f, 2f, 0f),
                Up = new Vec3(0.2f, 0f, 1f),
                Locked = kind == "locked",
                Samples = kind == "locked" ? 8192 : 64,
            };

        // It faces away from the sun, which a ray cannot see.
        Vec3 normal = new Vec3(-1f, -0.5f, tilt).Normalized();
        using var meter = new Meter(Of().Lit(light));
        const int Rays = 20_000;
        Rgb sum = Rgb.Black;
        for (int index = 0; index < Rays; index++)
        {
            double squared = (index + 0.5) / Rays, angle = 2.399963229728653 * index, across = Math.Sqrt(squared);
            var local = new Vec3((float)(across * Math.Cos(angle)), (float)(across * Math.Sin(angle)), (float)Math.Sqrt(1 - squared));
            sum += meter.See(Vec3.Zero, Frame.About(normal).ToWorld(local));
        }

        Rgb expected = sum * (MathF.PI / Rays);
        meter.Irradiance(Vec3.Zero, normal, kind == "locked" ? 1 : 1024).ShouldBe(expected, 0.01 * expected.Largest);
    }

    [Test]
    public void DirectionsFollowTheBrightness()
    {
        static float Brightness(double u, double v) => (float)(0.1 + 4 * u * u + (v > 0.5 && u < 0.25 ? 6 : 0));
        var axes = new Frame(Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ);
        var sky = new SkyDistribution(axes, 192, 128, uv => Rgb.Grey(Brightness(uv.X, uv.Y)), favoursZenith: false, Workers.Of(1, default));
        DomeSample[] table = sky.Tabulate(512, default, Workers.Of(1, default));
        ChiSquare.CheckDirections(
            square => table[(int)(square.X * 512) * 512 + (int)(square.Y * 512)].Direction,
            direction => Brightness(0.5 - Math.Atan2(direction.Y, direction.X) / Math.Tau, Math.Acos(-direction.Z) / Math.PI));
    }

    [Test]
    public void AHighlightShowsDaylightWithoutSparkling([Values(6f, 40f, 1000f)] float power, [Values(1, 2)] int skies)
    {
        // With the sun behind the eye, the highlight holds only sky.
        Light[] lights = [.. Enumerable.Range(0, skies).Select(_ => new SunSkyLight { SunDirection = new(-1f, 0f, 0.3f), Samples = 16 })];
        var shader = new Scenes.Shaders.PhongShader { Diffuse = Rgb.Black, Specular = Rgb.White, Power = power, Samples = 0 };
        using var meter = new Meter(Of(Floor(shader)).Lit(lights));
        Vec3 eye = new(-1f, 0f, 1f), mirrored = new Vec3(1f, 0f, 1f).Normalized();
        const int Rays = 200_000;
        Rgb expected = Rgb.Black;
        for (int index = 0; index < Rays; index++)
        {
            double height = (index + 0.5) / Rays, angle = 2.399963229728653 * index, across = Math.Sqrt(1 - height * height);
            var way = new Vec3((float)(across * Math.Cos(angle)), (float)(across * Math.Sin(angle)), (float)height);
            float lobe = (power + 2f) * MathF.Pow(Math.Max(0f, Vec3.Dot(way, mirrored)), power);
            expected += lobe > 1e-6f ? meter.See(Vec3.UnitZ, way) * (skies * lobe * way.Z / Rays) : Rgb.Black;
        }

        meter.See(eye, -eye, 40_000).ShouldBe(expected, 0.03 * expected.B);
        if (power > 100f && skies == 1)
            meter.See(eye, -eye).ShouldBe(expected, 0.1 * expected.B);
    }

    [Test]
    public void AnImageHidesDaylightInEitherOrder()
    {
        var image = new ImageLight { Image = Image(2, 2, (_, _) => Rgb.Grey(0.25f)) };
        Meter.See(Of().Lit(image, new SunSkyLight()), Vec3.Zero, Vec3.UnitZ).ShouldBe(0.25);
        Meter.See(Of().Lit(new SunSkyLight(), image), Vec3.Zero, Vec3.UnitZ).ShouldBe(0.25);
    }

    [Test]
    public void TheBackgroundIsSeenOnlyByTheCamera()
    {
        Scene scene = Of(Floor(new Scenes.Shaders.MirrorShader())) with { Background = Rgb.Grey(0.7f) };
        using var meter = new Meter(scene);
        meter.See(Vec3.UnitZ, Vec3.UnitZ).ShouldBe(0.7, 0);
        meter.See(Vec3.UnitZ, -Vec3.UnitZ).ShouldBe(0, 0);
    }
}
