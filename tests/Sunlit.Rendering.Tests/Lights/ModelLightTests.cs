using Sunlit.Kernels.Sampling;
using Sunlit.Scenes.Lights;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Lights;

/// <summary>The lights that models bring, under Sunflow's engines.</summary>
internal sealed class ModelLightTests
{
    private static Rgb IrradianceOf(Light light, Vec3 position, Vec3 normal, int paths = 1)
    {
        using var meter = new Meter(Of().Lit(light));
        return meter.Irradiance(position, normal, paths);
    }

    [TestCase(0, 1)]
    [TestCase(45, 0.320159)]
    [TestCase(61, 0)]
    public void ASpotFadesByTheSquareOfItsRamp(double degrees, double fade)
    {
        var way = new Vec3((float)Math.Sin(degrees * Math.PI / 180), 0f, -(float)Math.Cos(degrees * Math.PI / 180));
        IrradianceOf(new SpotLight { Intensity = Rgb.Grey(4f), InnerAngle = 30f, OuterAngle = 60f }, way * 2f, -way).ShouldBe(fade, 2e-3);
    }

    [TestCase(1f, 15 / 16.0)]
    [TestCase(2.1f, 0)]
    public void ARangeFadesAPoint(float distance, double irradiance) =>
        IrradianceOf(new PointLight { Power = Rgb.Grey(4f * MathF.PI), Range = 2f }, -Vec3.UnitZ * distance, Vec3.UnitZ)
            .ShouldBe(irradiance, 3e-3);

    [Test]
    public void ADistantLightReachesEverywhere() =>
        IrradianceOf(new DistantLight { Direction = new Vec3(3, 0, -4) }, new Vec3(900, 0, 70), Vec3.UnitZ).ShouldBe(0.8);

    [Test]
    public void AnEvenSkyGivesPi() => IrradianceOf(new SkyLight(), Vec3.Zero, Vec3.UnitX, 256).ShouldBe(Math.PI, 0.02);

    [Test]
    public void ASkyIsLaidOutWithYUp_AndTurnsWithItsOrientation()
    {
        var sky = new SkyLight { Image = Image(4, 2, (x, y) => new Rgb(x, y, 0f)), Scale = Rgb.Grey(2f) };
        var towards = new Vec3(0.5f, MathF.Sqrt(0.5f), 0.5f);
        Meter.See(Of().Lit(sky), Vec3.Zero, towards).ShouldBe(new Rgb(4f, 2f, 0f), 1e-3);
        Transform turn = Transform.Rotation(Vec3.UnitX, 90f);
        Meter.See(Of().Lit(sky with { Orientation = turn }), Vec3.Zero, turn.Vector(towards)).ShouldBe(new Rgb(4f, 2f, 0f), 1e-3);
    }

    [Test]
    public void ASunInASkyIsCountedOnce()
    {
        var sky = new SkyLight { Image = Image(64, 32, (x, y) => Rgb.Grey(x == 9 && y == 24 ? 501f : 1f)) };
        double polar = 7.5 / 32 * Math.PI, sun = 500 * (Math.PI / 32) * (Math.PI / 32) * Math.Sin(polar) * Math.Cos(polar);
        IrradianceOf(sky, Vec3.Zero, Vec3.UnitY, 256).ShouldBe(Math.PI + sun, 0.05);
    }

    [Test]
    public void PhotonsCarryTheLightsPower()
    {
        static Rgb Mean(Light light)
        {
            using var meter = new Meter(Of(Ball(Matte(1f))).Lit(light));
            return Enumerable.Range(0, 1024).Select(index => Sequence.Point(1, (uint)index))
                .Aggregate(Rgb.Black, (sum, square) => sum + meter.Compiled.PhotonSources[0].Emit(square, square).Power) / 1024f;
        }
        Mean(new SpotLight { OuterAngle = 60f }).ShouldBe(Math.PI / 3, 0.01);
        Mean(new DistantLight()).ShouldBe(3 * Math.PI, 0.05);
    }
}
