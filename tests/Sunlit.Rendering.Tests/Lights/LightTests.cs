using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Lights;

/// <summary>The irradiance from each light, against its closed form.</summary>
internal sealed class LightTests
{
    // Light is measured this far off a surface.
    private static readonly Vec3 Lifted = new(0f, 0f, 0.001f);

    [TestCase(0.2f)]
    [TestCase(3f)]
    [TestCase(900f)]
    public void APointFallsOffWithTheSquare(float distance)
    {
        var light = new PointLight { Center = Lifted + new Vec3(0.6f, 0f, 0.8f) * distance, Power = Rgb.Grey(50f) };
        Assert.That(Irradiance(1, light), Is.EqualTo(Exact(light)).Within(0.1).Percent);
    }

    [Test]
    public void ANegativeLightTakesLightAway()
    {
        var light = new PointLight { Center = new Vec3(1f, 2f, 3f), Power = Rgb.Grey(50f) };
        Assert.That(Irradiance(1, light, light with { Power = Rgb.Grey(-20f) }), Is.EqualTo(0.6 * Exact(light)).Within(0.1).Percent);
    }

    [TestCase(0f, 0f, 0f, 0.8)]
    [TestCase(0f, 1.9f, 0f, 0.8)]
    [TestCase(0f, 2.1f, 0f, 0)]
    [TestCase(3.3f, 0f, 4.4f, 0)]
    public void ABeamLightsOnlyItsCylinder(float x, float y, float z, double expected)
    {
        using var meter =
            new Meter(Of().Lit(new DirectionalLight { Source = new(3f, 0f, 4f), Direction = new(-3f, 0f, -4f), Radius = 2f }));
        meter.Irradiance(new Vec3(x, y, z), Vec3.UnitZ).ShouldBe(expected);
    }

    [TestCase(0f, 1.02f)]
    [TestCase(1f, 1.5f)]
    [TestCase(300f, 400f)]
    public void ABallIsAsBrightAsAPoint(float x, float z)
    {
        var light = new SphereLight { Center = Lifted + new Vec3(x, 0f, z), Samples = 16 };
        Assert.That(Irradiance(256, light), Is.EqualTo(Exact(light)).Within(0.3).Percent);
    }

    [Test]
    public void ABallOnTheHorizonGivesTheLightOfItsUpperHalf()
    {
        double angle = Math.Asin(0.5), expected = angle - Math.Sin(angle) * Math.Cos(angle);
        var light = new SphereLight { Center = Lifted + new Vec3(2f, 0f, 0f), Samples = 64 };
        Assert.That(Irradiance(256, light), Is.EqualTo(expected).Within(0.5).Percent);
    }

    [Test]
    public void ABallDoesNotLightItsInside() => Assert.That(Irradiance(4, new SphereLight { Center = Vec3.UnitZ * 0.5f }), Is.Zero);

    [Test]
    public void AMeshLightFollowsLambert(
        [Values(0.02f, 0.7f, 3f, 200f)] float height, [Values(0.2f, 1.4f)] float aside, [Values(1, 2, 8, 288)] int triangles)
    {
        MeshLight light = Lamp(new Vec3(aside - 1f, -0.6f, height), triangles);
        Assert.That(Irradiance(512, light), Is.EqualTo(Exact(light)).Within(1).Percent);
    }

    [Test]
    public void AMeshLightIsDarkBehind()
    {
        using var meter = new Meter(Of().Lit(Lamp(new Vec3(-1f, -1f, -1f), 2)));
        meter.Irradiance(Vec3.Zero, -Vec3.UnitZ).ShouldBe(0, 0);
        meter.See(Vec3.Zero, -Vec3.UnitZ).ShouldBe(0, 0);
        meter.See(Vec3.UnitZ * -2f, Vec3.UnitZ).ShouldBe(1, 0);
    }

    [Test]
    public void TheCornellLampIsTheMiddleThirdOfTheCeiling()
    {
        var box = new CornellBoxLight { Corner0 = new(-2f, -4f, -1f), Corner1 = new(4f, 5f, 3f) };
        var lamp = new MeshLight { Mesh = Panel(new Vec3(0f, -1f, 2.999f), Vec3.UnitY * 3f, Vec3.UnitX * 2f) };
        using var meter = new Meter(Of().Lit(box));
        Assert.That(meter.Irradiance(Vec3.Zero, Vec3.UnitZ, 64).G, Is.EqualTo(Exact(lamp)).Within(0.3).Percent);
        meter.Irradiance(new Vec3(0f, -4.5f, 0f), Vec3.UnitZ).ShouldBe(0, 0);
    }

    [TestCase("points", 20)]
    [TestCase("points", 2000)]
    [TestCase("balls", 20)]
    [TestCase("balls", 100)]
    [TestCase("panels", 10)]
    [TestCase("panels", 100)]
    public void ManyLightsAddUp(string kind, int count)
    {
        // They are spread over a dome, so that none hides another.
        var random = new Random(count);
        var lights = new Light[count];
        for (int index = 0; index < count; index++)
        {
            float z = 0.2f + 0.8f * (index + 0.5f) / count, across = MathF.Sqrt(1f - z * z), angle = 2.39996f * index;
            Vec3 place = new Vec3(across * MathF.Cos(angle), across * MathF.Sin(angle), z) * (1f + 8f * random.NextSingle());
            Rgb color = Rgb.Grey(MathF.Pow(30f, random.NextSingle()));
            lights[index] = kind switch
            {
                "points" => new PointLight { Center = place, Power = index % 7 == 0 ? color * -1f : color },
                "balls" => new SphereLight { Center = place, Radius = 0.05f, Radiance = color },
                _ => new MeshLight { Mesh = Panel(place, Vec3.UnitY * 0.06f, Vec3.UnitX * 0.04f), Radiance = color },
            };
        }

        Assert.That(Irradiance(1024, lights), Is.EqualTo(lights.Sum(Exact)).Within(1.5).Percent);
    }

    private static double Irradiance(int paths, params Light[] lights)
    {
        using var meter = new Meter(Of(Ball(Matte(0f), Vec3.UnitZ * -5f)).Lit(lights));
        return meter.Irradiance(Vec3.Zero, Vec3.UnitZ, paths).G;
    }

    /// <summary>Part or all of a square two units wide, which shines downwards.</summary>
    private static MeshLight Lamp(Vec3 corner, int triangles)
    {
        int side = (int)Math.Ceiling(Math.Sqrt(triangles / 2.0));
        List<Vec3> points = [];
        for (int cell = 0; cell < side * side; cell++)
        {
            float size = 2f / side;
            TriangleMesh panel = Panel(corner + new Vec3(cell % side, cell / side, 0f) * size, Vec3.UnitY * size, Vec3.UnitX * size);
            points.AddRange(panel.Indices.Select(index => panel.Points[index]));
        }

        return new MeshLight
        {
            Mesh = new TriangleMesh { Points = [.. points], Indices = [.. Enumerable.Range(0, 3 * triangles)] },
            Samples = 16,
        };
    }

    /// <summary>At the origin, facing +z, for a light that is wholly above the horizon.</summary>
    private static double Exact(Light light)
    {
        static double Falloff(Vec3 center) => (center - Lifted).Z / Math.Pow((center - Lifted).Length, 3);
        return light switch
        {
            PointLight point => point.Power.G / (4 * Math.PI) * Falloff(point.Center),
            SphereLight ball => ball.Radiance.G * Math.PI * ball.Radius * ball.Radius * Falloff(ball.Center),
            MeshLight mesh =>
                mesh.Radiance.G * mesh.Mesh.Indices.Chunk(3).Sum(face => Lambert([.. face.Select(i => mesh.Mesh.Points[i] - Lifted)])),
            _ => throw new ArgumentException("no closed form", nameof(light)),
        };
    }

    private static double Lambert(Vec3[] corners)
    {
        double sum = 0;
        for (int edge = 0; edge < 3; edge++)
        {
            Exact3 from = corners[edge], to = corners[(edge + 1) % 3], across = Exact3.Cross(from, to);
            sum += Math.Atan2(across.Length, Exact3.Dot(from, to)) * across.Z / across.Length;
        }

        return Math.Abs(sum) / 2;
    }
}
