using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Kernels.Cameras;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Gi;

internal sealed class GiTests
{
    /// <summary>The inside of a unit ball of albedo 0.5, under an irradiance of π. Each bounce adds half as much as the last.</summary>
    private static Scene Furnace => Of(Ball(Matte(0.5f))).Lit(new PointLight { Power = Rgb.Grey(4f * MathF.PI * MathF.PI) });

    [Test]
    public void PathsAddABounceForEachLevel([Values(0, 1, 2, 8)] int bounces) =>
        Meter.See(Furnace.WithGi(new PathGi { Samples = 4 }, bounces), Vec3.Zero, new Vec3(1f, 2f, 3f), 16)
            .ShouldBe(1 - Math.Pow(0.5, bounces + 1), 0.004);

    [Test]
    public void TheCacheHoldsOneBounce([Values(0f, 0.2f)] float tolerance)
    {
        Scene scene = Furnace.WithGi(new IrradianceCacheGi { Samples = 16, Tolerance = tolerance }, bounces: 3);
        Picture picture = scene.SeenFrom(Vec3.Zero, Vec3.UnitX, 16, 16).Render();
        Assert.That(picture.Pixels.ToArray().Select(pixel => pixel.X), Is.All.EqualTo(0.75f).Within(0.004));
    }

    [Test]
    public void AKdMapGivesTheCacheEveryBounce()
    {
        // A ball's own light is even, where a point's photons are not. This one gives the same irradiance.
        var map = new GlobalPhotonMap { Kind = PhotonMapKind.Kd, Emit = 30_000, Gather = 100, Radius = 0.5f };
        Scene scene = Furnace.Lit(new SphereLight { Radius = 0.01f, Radiance = Rgb.Grey(1e4f) })
            .WithGi(new IrradianceCacheGi { Samples = 64, GlobalMap = map }, bounces: 12);
        Assert.That(scene.SeenFrom(Vec3.UnitX * 0.1f, Vec3.UnitX, 8, 8).Render().Pixels.ToArray().Average(pixel => pixel.X),
            Is.EqualTo(1f).Within(0.02));
    }

    [Test]
    public void AGridMapSpreadsACellsPhotonsOverADisc()
    {
        // The cells are cubes, and Sunflow divides by π times the square of their side.
        Scene scene = Of(
                new Instance(Panel(new Vec3(-2f, -2f, 0f), Vec3.UnitX * 4f, Vec3.UnitY * 4f), Matte(0.5f)),
                Ball(Matte(0f), new Vec3(1.9f, 1.9f, 3.9f), 0.1f))
            .Lit(Beam(Vec3.UnitZ) with { Radius = 3f })
            .WithGi(new IrradianceCacheGi { GlobalMap = new GlobalPhotonMap { Kind = PhotonMapKind.Grid, Emit = 50_000, Radius = 1f } })
            .With(options => options with { OverrideShader = new DiagnosticShader(DiagnosticView.GlobalPhotons) });
        Meter.SeeFromAbove(scene, 0.5f, 0.5f).ShouldBe(0.5, 0.01);
    }

    [Test]
    public void TheCacheAgreesWithPaths()
    {
        Scene room = Of(Ball(Matte(0.7f), new Vec3(0.3f, 0f, -0.6f), 0.4f))
            .Lit(new CornellBoxLight { Radiance = Rgb.Grey(15f) })
            .SeenFrom(new Vec3(0f, -3f, 0f), Vec3.Zero, 48, 40);
        Picture paths = room.WithGi(new PathGi { Samples = 128 }).Render();
        Picture cached = room.WithGi(new IrradianceCacheGi { Tolerance = 0.15f, MinSpacing = 0.05f, MaxSpacing = 0.5f }).Render();
        Assert.That(PictureDifference.Between(paths, cached).Shape, Is.LessThan(0.008));
        Assert.That(PictureDifference.Between(paths, room.Render()).Shape, Is.GreaterThan(0.05));
    }

    [Test]
    public void VirtualLightsInABallGiveAQuarterOfTheirMeanPower()
    {
        // Between any two points of a unit ball, G is ¼. White keeps the power, and one bounce makes two lights of each photon.
        Scene scene = Of(Ball(Matte(1f))).Lit(new PointLight { Power = Rgb.Grey(8f) }).WithGi(new InstantGi { Samples = 256, Bound = 10f });
        using var meter = new Meter(scene);
        const int LightsOfEachPhoton = 2;
        meter.Irradiance(Vec3.UnitX, -Vec3.UnitX, 64, LightSources.Indirect).ShouldBe(LightsOfEachPhoton * 8 * 0.25 * 0.25, 0.03);
    }

    [TestCase(10f, 0.16)]
    [TestCase(1.4f, 0)]
    public void OcclusionIsTheShareOfTheSkyThatIsCovered(float reach, double covered)
    {
        // A ball overhead covers the square of the sine of its half angle.
        Instance ball = Ball(Matte(1f), Vec3.UnitZ * 2.5f);
        var shader = new AmbientOcclusionShader { Bright = Rgb.Grey(0.9f), Dark = Rgb.Grey(0.1f), MaxDistance = reach };
        var engine = new AmbientOcclusionGi { Bright = Rgb.Grey(0.9f), Dark = Rgb.Grey(0.1f), MaxDistance = reach };
        foreach (Scene scene in new[] { Of(Floor(shader), ball), Of(Floor(Matte(1f)), ball).WithGi(engine) })
            Meter.See(scene, Vec3.UnitZ, -Vec3.UnitZ, 1024).ShouldBe(0.9 - 0.8 * covered, 0.003);
    }

    [TestCase(false, 0.6f, 0.6)]
    [TestCase(false, -0.6f, 0.4)]
    [TestCase(false, 1f, 1)]
    [TestCase(true, 0.6f, 0.8)]
    [TestCase(true, -0.6f, 0.2)]
    public void FakeLightBlendsSkyAndGround(bool linear, float height, double sky)
    {
        using var meter = new Meter(Of().WithGi(new FakeGi { Linear = linear, Up = Vec3.UnitZ * 3f, Ground = Rgb.Grey(0.2f) }));
        meter.Irradiance(Vec3.Zero, new Vec3(MathF.Sqrt(1f - height * height), 0f, height)).ShouldBe(Math.PI * (0.2 + 0.8 * sky));
    }

    [TestCase(15_000)]
    [TestCase(120_000)]
    public void AMirroredBeamKeepsItsBrightnessWithAnyNumberOfPhotons(int photons)
    {
        // The beam runs along x, and a mirror at 45° sends half of it down to the floor.
        var mirror = new Instance(Panel(new Vec3(-2f, -2f, 7f), new Vec3(4f, 0f, -4f), Vec3.UnitY * 4f),
            new MirrorShader { Color = Rgb.Grey(0.5f) });
        Scene scene = Of(Floor(Matte(1f)), mirror)
            .Lit(new DirectionalLight { Source = new Vec3(-9f, 0f, 5f), Direction = Vec3.UnitX, Radius = 1f, Radiance = Rgb.Grey(40f) })
            .With(options => options with { Caustics = new CausticPhotonMap { Emit = photons, Gather = 100 } });
        using var meter = new Meter(scene);
        double mean = Enumerable.Range(0, 100)
            .Average(step => meter.See(new Vec3(step % 10 - 4.5f, step / 10 - 4.5f, 10f) * 0.1f, -Vec3.UnitZ).G);
        Assert.That(mean, Is.EqualTo(20 / Math.PI).Within(4).Percent);
        meter.See(new Vec3(2f, 0f, 1f), -Vec3.UnitZ).ShouldBe(0, 0);
    }
}
