using Sunlit.Lighting.Measuring;
using Sunlit.Rendering;
using Sunlit.Rendering.Tests;
using Sunlit.Rendering.Tests.Baking;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Sensors;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Tests.Measuring;

internal sealed class LightMeterTests
{
    private static readonly Lazy<ImageLight> UniformSky = new(() => new ImageLight { Image = Stage.Image(4, 2, (_, _) => Rgb.Grey(2f)) });

    private static IEnumerable<TestCaseData> ConvexShapes()
    {
        double oblate = 2 * Math.PI * 4 * (1 + 0.25 / Math.Sqrt(0.75) * Math.Atanh(Math.Sqrt(0.75)));
        yield return new TestCaseData(new Sphere(), Transform.Scale(3f), 36 * Math.PI);
        yield return new TestCaseData(new Sphere(), Transform.Rotation(Vec3.UnitX, 20f) * Transform.Scale(new Vec3(2f, 2f, 1f)), oblate);
        yield return new TestCaseData(new Box(), Transform.Scale(new Vec3(1f, -2f, 3f)), 88.0);
        yield return new TestCaseData(new Particles { Centers = [Vec3.UnitX], Radius = 0.5f }, Transform.Identity, Math.PI);
        yield return new TestCaseData(new SphereFlake { Level = 0 }, Transform.Identity, 4 * Math.PI);
        yield return new TestCaseData(
            new Hair { Points = [Vec3.Zero, Vec3.UnitX * 4f], Widths = [0.1f] }, Transform.Identity, 0.4 * Math.PI);
    }

    [Test]
    public void APointLightFollowsTheInverseSquareAndCosineLaws()
    {
        var grid = new GridSensor { Name = "g", Corner = new Vec3(-2f, -1f, 0f), EdgeU = Vec3.UnitX * 4f, Columns = 5, Rows = 2 };
        var lamp = new PointLight { Center = new Vec3(0f, 0f, 0.5f), Power = new Rgb(100f, 50f, 25f) };
        Measurement measured = Measure(new Scene { Sensors = [grid], Lights = [lamp] });
        Assert.That(measured.Sensors, Has.Count.EqualTo(10));
        foreach (SensorReading reading in measured.Sensors)
        {
            float distance = (lamp.Center - reading.Sensor.Position).Length;
            reading.Irradiance.Value.ShouldBe(lamp.Power * (0.5f / (4f * MathF.PI * distance * distance * distance)));
            reading.Irradiance.Error.ShouldBe(0, 1e-6);
        }
    }

    [Test]
    public void ParallelSquaresExchangeTheirFormFactor()
    {
        // For unit squares one unit apart.
        double formFactor = 2 / Math.PI * (0.5 * Math.Log(4.0 / 3) + 2 * Math.Sqrt(2) * Math.Atan(Math.Sqrt(0.5)) - Math.PI / 2);
        var lamp = new MeshLight { Mesh = Stage.Panel(Vec3.UnitZ, Vec3.UnitY, Vec3.UnitX), Radiance = Rgb.White };
        var paint = new DiffuseShader { Diffuse = new Rgb(0.25f, 0.5f, 1f) };
        SurfaceReading square = SurfaceOf(Stage.Of(new Instance(Stage.Panel(Vec3.Zero, Vec3.UnitX, Vec3.UnitY), paint)).Lit(lamp));
        Assert.That(square.Area, Is.EqualTo(1).Within(1e-6));
        Assert.That(square.Received.Value.R, Is.EqualTo(Math.PI * formFactor).Within(0.3).Percent);
        square.Absorbed.Value.ShouldBe(square.Received.Value * new Rgb(0.75f, 0.5f, 0f));
    }

    [Test]
    public void AUniformSkyGivesPiTimesItsRadianceLessWhatTheGroundHides([Values] bool locked)
    {
        Scene scene = Stage.Of(Stage.Floor(Stage.Matte(0f))).Lit(UniformSky.Value with { Locked = locked, Samples = 4 }) with
        {
            Sensors = [Facing(Vec3.UnitZ, 0f), Facing(Vec3.UnitX, 1f), Facing(new Vec3(0f, 3f, 4f), 1f), Facing(-Vec3.UnitZ, 1f)],
        };
        Measurement measured = Measure(scene);
        foreach (SensorReading reading in measured.Sensors)
            ShouldAgree(reading.Irradiance, Math.PI * (1 + reading.Sensor.Normal.Z), 0.002);
        Assert.That(measured.Instances[0].Surface, Is.Null);
    }

    [TestCaseSource(nameof(ConvexShapes))]
    public void AConvexShapeReceivesTheSkyOverItsWholeArea(Shape shape, Transform toWorld, double area)
    {
        SurfaceReading reading = SurfaceOf(Stage.Of(new Instance(shape, Stage.Matte(0.25f)) { Motion = toWorld }).Lit(UniformSky.Value));
        Assert.That(reading.Area, Is.EqualTo(area).Within(1e-4 * area + 4 * reading.AreaError));
        ShouldAgree(reading.Received, 2 * Math.PI * area, 0.003 * area);
        Assert.That(reading.Received.Error.R, Is.LessThan(0.03 * reading.Received.Value.R));
        Assert.That(reading.Absorbed.Value.R, Is.EqualTo(0.75 * reading.Received.Value.R).Within(0.01).Percent);
    }

    [Test]
    public void ABeamDeliversItsPowerOverTheOutlineOfAShape()
    {
        SurfaceReading Under(Shape shape, Vec3 light) => SurfaceOf(Stage.Of(new Instance(shape, Stage.Matte(0f))).Lit(Stage.Beam(light)));
        SurfaceReading torus = Under(new Torus(), Vec3.UnitZ), tube = Under(new Cylinder(), Vec3.UnitX);
        Assert.That((torus.Area, tube.Area), Is.EqualTo((Math.PI * Math.PI, 4 * Math.PI)).Within(1e-4));
        ShouldAgree(torus.Received, Math.PI * Math.PI, 0.01);
        ShouldAgree(tube.Received, Math.PI * 4, 0.01);
    }

    [Test]
    public void ALeafIsLitOnBothSidesAndKeepsWhatItNeitherReflectsNorTransmits()
    {
        var leaf = new TranslucentShader { Diffuse = Rgb.Grey(0.1f), Transmission = Rgb.Grey(0.3f) };
        Scene scene = Stage.Of(new Instance(Stage.Panel(Vec3.Zero, Vec3.UnitX, Vec3.UnitY * 2f), leaf));
        SurfaceReading reading = SurfaceOf(scene.Lit(Stage.Beam(Vec3.UnitZ), Stage.Beam(new Vec3(0f, 3f, -4f))));
        reading.Received.Value.ShouldBe(2 * Math.PI * 1.8);
        reading.Absorbed.Value.ShouldBe(2 * Math.PI * 1.8 * 0.6);
    }

    [Test]
    public void AClosedRoomAbsorbsAllThatItsLampGivesOut()
    {
        Scene scene = Stage.Of(
                new Instance(Bakes.Block(Vec3.Zero, new Vec3(4f, 3f, 2f)), Stage.Matte(0.5f)),
                Stage.Ball(Stage.Matte(0.3f), new Vec3(3f, 1f, 0.8f), 0.5f))
            .Lit(new PointLight { Center = new Vec3(1.5f, 1.5f, 1f), Power = Rgb.Grey(100f) })
            .WithGi(new PathGi(), bounces: 14);
        Assert.That(Measure(scene).Instances.Sum(reading => reading.Surface!.Absorbed.Value.G), Is.EqualTo(100).Within(1));
    }

    [Test]
    public void TheStandardErrorIsTheSpreadBetweenSeeds([Values] bool withPhotons)
    {
        Scene scene = Stage.Of(Stage.Floor(Stage.Matte(0.8f)), Stage.Ball(Stage.Matte(0.8f), new Vec3(1f, 0f, 1.5f), 0.6f))
            .Lit(new SphereLight { Center = new Vec3(2f, 0f, 3f), Radius = 0.7f })
            .WithGi(withPhotons ? new InstantGi { Bound = 1f } : new PathGi()) with
        {
            Sensors = [Facing(new Vec3(1f, 0f, -1f), 0.6f)],
        };
        Estimate[] runs =
        [
            .. Enumerable.Range(0, 40)
                .Select(seed => Measure(scene.With(options => options with { Seed = seed }), 512).Sensors[0].Irradiance),
        ];
        double mean = runs.Average(run => run.Value.R), spread = Math.Sqrt(runs.Sum(run => Math.Pow(run.Value.R - mean, 2)) / 39);
        Assert.That(Math.Sqrt(runs.Average(run => run.Error.R * run.Error.R)) / spread, Is.InRange(0.7, 1.4));
    }

    [TestCase("leaf 1", "\"leaf 1\"")]
    [TestCase("marker1", "\"marker1\"")]
    [TestCase("g[0,1]", "\"g[0,1]\"")]
    [TestCase("a\"b", "\"a\"\"b\"")]
    [TestCase("=1+1", "\"'=1+1\"")]
    [TestCase("@sum", "\"'@sum\"")]
    [TestCase("\t-2", "\"'\t-2\"")]
    [TestCase("007", "\"'007\"")]
    [TestCase("SEPT2", "\"'SEPT2\"")]
    [TestCase("true", "\"'true\"")]
    public void NamesStayTextInASpreadsheet(string name, string cell) => Assert.That(MeasurementCsv.Text(name), Is.EqualTo(cell));

    private static PointSensor Facing(Vec3 normal, float height) => new() { Position = Vec3.UnitZ * height, Normal = normal };

    private static Measurement Measure(Scene scene, int? samples = null) => new LightMeter(new RenderSettings()).Measure(scene, samples);

    private static SurfaceReading SurfaceOf(Scene scene) => Measure(scene).Instances[0].Surface!;

    private static void ShouldAgree(Estimate estimate, double expected, double allowance) =>
        Assert.That(estimate.Value.R, Is.EqualTo(expected).Within(4 * estimate.Error.R + allowance));
}
