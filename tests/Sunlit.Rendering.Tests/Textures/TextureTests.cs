using Sunlit.Kernels.Textures;
using Sunlit.Scenes;
using Sunlit.Scenes.Textures;
using static Sunlit.Rendering.Tests.Stage;
using SolidTexture = Sunlit.Scenes.Textures.SolidTexture;

namespace Sunlit.Rendering.Tests.Textures;

internal sealed class TextureTests
{
    /// <summary>Shows u as red and v as green. Texels are blended with easing, which bends that by less than 0.001.</summary>
    private static readonly ImageTexture Coordinates = Image(129, 129, (x, y) => new Rgb(x / 128f, y / 128f, 0f));

    [TestCase(0.5f, 0.25f, 0.125f, -0.082651f)]
    [TestCase(1.3f, 2.7f, -3.4f, 0.080545f)]
    [TestCase(100.1f, -7.6f, 0.9f, -0.343869f)]
    public void NoiseHasSunflowsValues(float x, float y, float z, float expected)
    {
        using var meter = new Meter(Of());
        Assert.That(PerlinNoise.Evaluate(meter.Worker.Device, meter.Worker.Device.Texturing.NoisePermutation, new Vec3(x, y, z), out _),
            Is.EqualTo(expected).Within(3e-6));
    }

    [Test]
    public void SolidTexturesShowTheSlopeOfTheNoise([Values(0, 1, 2)] int function)
    {
        var veins = new SolidTexture { Function = function, Size = 0.7f, Scale = 2f, Fill = Rgb.Grey(0.9f), Veins = Rgb.Grey(0.1f) };
        SolidTexture map = veins with { Map = [new(Rgb.Grey(0.2f), 0.3f), new(Rgb.White, 0.5f), new(Rgb.Black, 0.6f)] };
        using var veined = new Meter(Of(Floor(Glow(veins), 1f)));
        using var mapped = new Meter(Of(Floor(Glow(map), 1f)));
        var random = new Random(1);
        List<double> errors = [];
        for (int trial = 0; trial < 100; trial++)
        {
            Vec3 point = random.Point(2f) with { Z = 1f };
            double Slope(Vec3 step) =>
                2 * (Field(veined, function, point * 0.7f + step * 2e-4f) - Field(veined, function, point * 0.7f - step * 2e-4f)) / 4e-4;
            double[] slope = [Slope(Vec3.UnitX), Slope(Vec3.UnitY), Slope(Vec3.UnitZ)];
            double vein = 2 * Math.Min(slope.Sum(Math.Abs) / 3, 1) - 1, position = 0.5 + slope.Sum() / 6;
            double fromMap = position < 0.5 ? 0.2 + 4 * Math.Max(0, position - 0.3) : Math.Max(0, 1 - 10 * (position - 0.5));
            errors.Add(Math.Abs(veined.See(point + Vec3.UnitZ, -Vec3.UnitZ).G - (0.9 - 0.8 * 0.1 / (0.1 + vein * vein))));
            errors.Add(Math.Abs(mapped.See(point + Vec3.UnitZ, -Vec3.UnitZ).G - fromMap));
        }

        // Turbulence has creases, across which a difference is no slope.
        Assert.That(errors.Order().ElementAt(180), Is.LessThan(0.02));
    }

    [TestCase(Projection.Planar, 0.48, 0.64)]
    [TestCase(Projection.Cylindrical, 0.147584, 0.8)]
    [TestCase(Projection.Spherical, 0.147584, 0.295167)]
    public void AProjectionGivesAPointItsCoordinates(Projection projection, double u, double v)
    {
        // The point is (0.48, 0.64, 0.6) on the ball, and the same to a projector in the world that is placed as the ball is.
        var local = new ProjectedTexture { Input = Coordinates, Projection = projection };
        Instance ball = Ball(Glow(local), new Vec3(0.3f, 0.1f, 0.2f), 2f);
        Instance inWorld = ball with { Shaders = [Glow(local with { Space = ProjectionSpace.World, Placement = ball.Motion.First })] };
        foreach (Instance instance in new[] { ball, inWorld })
            Meter.SeeFromAbove(Of(instance), 0.3f + 0.96f, 0.1f + 1.28f).ShouldBe(new Rgb((float)u, (float)v, 0f), 1e-3);
    }

    [Test]
    public void TriplanarBlendsThreeViewsByTheNormal()
    {
        var texture = new ProjectedTexture { Input = Coordinates, Projection = Projection.Triplanar, Sharpness = 2f };
        Rgb expected = new Rgb(0.64f, 0.6f, 0f) * (0.48f * 0.48f)
            + new Rgb(0.48f, 0.6f, 0f) * (0.64f * 0.64f)
            + new Rgb(0.48f, 0.64f, 0f) * 0.36f;
        Meter.SeeFromAbove(Of(Ball(Glow(texture))), 0.48f, 0.64f).ShouldBe(expected, 1e-3);
    }

    [Test]
    public void APlacementTurnsThenRepeatsThenShifts()
    {
        // A quarter turn about the middle takes (0.7, 0.6) to (0.4, 0.7).
        var placed = new PlacedTexture { Input = Coordinates, Rotation = 90f, RepeatU = 3f, ShiftV = 0.1f, Outside = Rgb.Grey(9f) };
        static Rgb Seen(Texture texture) =>
            Meter.SeeFromAbove(Of(new Instance(Panel(Vec3.Zero, Vec3.UnitX, Vec3.UnitY), Glow(texture))), 0.7f, 0.6f);
        Seen(placed).ShouldBe(new Rgb(0.2f, 0.8f, 0f), 1e-3);
        Seen(placed with { WrapV = false }).ShouldBe(new Rgb(0.2f, 0.8f, 0f), 1e-3);
        Seen(placed with { WrapU = false }).ShouldBe(9);
    }

    /// <summary>The function whose slope the perlin modifier and the solid textures use.</summary>
    private static double Field(Meter meter, int function, Vec3 point)
    {
        double Noise(float frequency)
        {
            // A float near 100 is too coarse for differences, so the rounding is made up for.
            double x = 0.707 * ((double)point.X - point.Z);
            Exact3 exact = new Exact3(0.707 * (x - point.Y), 0.707 * (x + point.Y), 0.707 * ((double)point.X + point.Z)) * frequency
                + Vec3.UnitX * 100f;
            var rounded = new Vec3((float)exact.X, (float)exact.Y, (float)exact.Z);
            return PerlinNoise.Evaluate(meter.Worker.Device, meter.Worker.Device.Texturing.NoisePermutation, rounded, out Vec3 gradient)
                + Exact3.Dot(gradient, exact - rounded);
        }

        double turbulence = -0.5 + Enumerable.Range(0, 5).Sum(octave => Math.Abs(Noise(1 << octave)) / (1 << octave));
        double stripe = 0.5 + 0.5 * Math.Sin(3.2 * Math.PI * (point.X + 2 * turbulence));
        return function == 0 ? 0.03 * Noise(8f) : function == 1 ? 0.01 * (stripe * stripe - 0.5) : -0.1 * turbulence;
    }
}
