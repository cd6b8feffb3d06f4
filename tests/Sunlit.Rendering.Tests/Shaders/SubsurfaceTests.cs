using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Shaders;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Shaders;

internal sealed class SubsurfaceTests
{
    private static readonly SubsurfaceShader Wax = new() { Diffuse = Rgb.Grey(0.6f), Power = 0f, Thickness = 5f, AbsorptionDistance = 2f };

    // In a ball of radius 0.5, its rays start at the centre.
    private static readonly SubsurfaceShader Jade = Wax with
    {
        Volume = true,
        Thickness = 0.5f,
        Opacity = 0.4f,
        Diffusion = 1f,
        SampleDistance = 0.2f,
        MaxRayLength = 10f,
        Environment = 0.3f,
    };

    [TestCase(1)]
    [TestCase(10)]
    [TestCase(37)]
    public void EvenLightShowsTheColorWhateverTheWeights(int rays)
    {
        Scene scene = Of(Ball(Wax with { Rays = rays, Thickness = 0.1f })).WithGi(EvenLight, bounces: 2);
        Meter.SeeFromAbove(scene, 0.3f, 0.2f, paths: 512).ShouldBe(0.6, 0.01);
    }

    [TestCase(10, 1f, Quality.Normal)]
    [TestCase(3, 2.5f, Quality.Normal)]
    [TestCase(10, 1f, Quality.Draft)]
    public void ABallLitFromBehindGlows(int rays, float exponent, Quality quality)
    {
        // The rays start at the centre, so each is 1 long; and the mean cosine to the light over a ball is a quarter.
        double weights = rays * Math.Pow(2.0 / 3.0, exponent);
        Scene scene = Of(Ball(Wax with { Rays = rays, AbsorptionPower = exponent })).Lit(Beam(-Vec3.UnitZ));
        using var meter = new Meter(scene, new RenderSettings { Quality = quality });
        meter.See(new Vec3(0f, 0f, 5f), -Vec3.UnitZ, 8192).ShouldBe(0.6 * 0.25 * weights / (1 + weights), 0.003);
    }

    [Test]
    public void RaysThatEscapeHaveNoWeight()
    {
        // Under a floor, the half of the rays that point down escape, and the others come out into the same light.
        Scene scene = Of(Floor(Wax with { Thickness = 0.1f })).Lit(Beam(Vec3.UnitZ));
        Meter.SeeFromAbove(scene, paths: 64).ShouldBe(0.6, 1e-3);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void WithNoDiffuseDepthItIsPhong(bool volume)
    {
        Scene scene = Of(Floor(Wax with { Volume = volume, Specular = Rgb.Grey(0.1f), Power = 8f })).Lit(Beam(Vec3.UnitZ));
        Meter.SeeFromAbove(scene.With(options => options with { DiffuseDepth = 0 })).ShouldBe(0.6 + 0.1 * (8 + 2) / 2, 1e-3);
    }

    [Test]
    public void AVolumeCompositesItsLayers()
    {
        const double Color = 0.6, Alpha = 0.4, Surroundings = 2;
        (double Color, double Alpha)[] layers =
        [
            (Color, Alpha), (Color * Color * 0.5 / 0.5, Alpha), (Color * Color * 0.5 / 0.3, Alpha), (Color, Alpha),
            (Color * Surroundings, 0.3),
        ];
        double sum = 0, opacity = 0;
        foreach ((double color, double alpha) in layers)
            (sum, opacity) = (sum + (1 - opacity) * alpha * color, opacity + (1 - opacity) * alpha);

        Scene scene = Of(Ball(Jade, radius: 0.5f), Ball(Glow(Rgb.Grey((float)Surroundings)), radius: 20f)).WithGi(EvenLight, bounces: 2);
        Meter.SeeFromAbove(scene, paths: 256).ShouldBe(sum / opacity, 0.004);
    }

    [Test]
    public void AVolumeWhoseRaysAreAllOutOfReachIsBlack()
    {
        Scene scene = Of(Ball(Jade with { MaxRayLength = 0.1f }, radius: 0.5f)).WithGi(EvenLight, bounces: 2);
        Meter.SeeFromAbove(scene).ShouldBe(0, 0);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void OnlyTheSurfaceModelKeepsPhotons(bool volume)
    {
        Scene scene = Of(Floor(Wax with { Volume = volume }))
            .Lit(Beam(Vec3.UnitZ) with { Radius = 1f })
            .WithGi(new InstantGi { Samples = 64, Bound = 100f });
        using var meter = new Meter(scene);
        float irradiance = meter.Irradiance(new Vec3(0f, 0f, 20f), -Vec3.UnitZ, 16).G;
        Assert.That(irradiance > 0f, Is.EqualTo(!volume));
    }
}
