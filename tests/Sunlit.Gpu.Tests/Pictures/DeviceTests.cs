using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Gpu.Tests.Pictures;

/// <summary>What every ILGPU device must do. One device, and so one compiled kernel, serves all of its tests.</summary>
internal abstract class DeviceTests
{
    private GpuDevice _device = null!;

    protected GpuDevice Device => _device;

    protected RenderSettings OnDevice => new() { Device = _device };

    [OneTimeSetUp]
    public void OpenDevice() => _device = Open();

    [OneTimeTearDown]
    public void CloseDevice() => _device?.Dispose();

    [TestCaseSource(typeof(Gallery), nameof(Gallery.Names))]
    public void DrawsAsTheCpuDoes(string name) => ShouldMatch(Gallery.Scenes[name].Render(OnDevice), Gallery.Scenes[name].Render());

    [TestCaseSource(typeof(Gallery), nameof(Gallery.PhysicalNames))]
    public void TracesPathsAsTheCpuDoes(string name) =>
        ShouldMatch(Physical(name).Render(OnDevice), Physical(name).Render(), isPhysical: true);

    [Test]
    public void TracesPathsFromABakesProbes()
    {
        Scene scene = Physical("sphere light");
        scene = scene with { Instances = scene.Instances.SetItem(1, scene.Instances[1] with { Name = "floor" }) };
        scene = scene.With(options => options with { BakeInstance = "floor" });
        ShouldMatch(scene.Render(OnDevice), scene.Render(), isPhysical: true);
    }

    [Test]
    public void APixelsPathsMaySpanWaves()
    {
        Scene scene = Physical("principled glow").SeenFrom(new Vec3(1f, -4f, 2f), Vec3.Zero, 8, 6)
            .WithGi(new PhysicalGi { Samples = 1500 });
        Picture first = scene.With(options => options with { Threads = 1 }).Render(OnDevice);
        Assert.That(first.Pixels.SequenceEqual(scene.With(options => options with { Threads = 3 }).Render(OnDevice).Pixels));
        Assert.That(PictureDifference.Between(first, scene.Render()).Rms, Is.LessThan(2e-3));
    }

    [Test]
    public void DrawsCompactMeshes()
    {
        Scene scene = Gallery.Scenes["teapot"];
        ShouldMatch(scene.Render(OnDevice with { SmallMeshes = true }), scene.Render());
    }

    [Test]
    public void DrawsAnEmptyScene()
    {
        Picture picture = (Studio.Ball with { Instances = [], Lights = [] }).Render(OnDevice);
        Assert.That(picture.Pixels.ToArray(), Is.All.EqualTo(Vector4.Zero));
    }

    [Test]
    public void BatchesThreadsAndBucketsChangeNoByte()
    {
        Scene scene = Studio.Ball.SeenFrom(new Vec3(1f, -4f, 2f), Vec3.Zero, 170, 130).With(options => options with { AaMax = 1 });
        Picture first = scene.With(options => options with { Threads = 1, BucketSize = 16 }).Render(OnDevice);
        Picture second = scene.With(options => options with { Threads = 3, BucketSize = 64 }).Render(OnDevice);
        Assert.That(first.Pixels.SequenceEqual(second.Pixels));
        ShouldMatch(first, scene.Render());
    }

    [Test]
    public void AStackThatIsTooSmallGrowsAndChangesNothing()
    {
        Scene scene = Studio.Showing(new MixShader { First = new GlassShader(), Second = new PhongShader() });
        using var roomy = new MemorySink();
        using var cramped = new MemorySink();
        using var renderer = new Renderer(OnDevice);
        RayCounts rays = renderer.Render(scene, roomy).Rays;
        _device.MostGuessedFans = 1;
        RayCounts raysWhenCramped = renderer.Render(scene, cramped).Rays;
        _device.MostGuessedFans = GpuDevice.UsualMostGuessedFans;
        Assert.That(cramped.Picture.Pixels.SequenceEqual(roomy.Picture.Pixels));
        Assert.That(raysWhenCramped, Is.EqualTo(rays));
    }

    [Test]
    public void CountsRaysAsTheCpuDoes()
    {
        RayCounts RaysWith(RenderSettings settings)
        {
            using var sink = new MemorySink();
            using var renderer = new Renderer(settings);
            return renderer.Render(Gallery.Scenes["path tracing"], sink).Rays;
        }

        RayCounts actual = RaysWith(OnDevice), expected = RaysWith(new RenderSettings());
        Assert.That(new[] { actual.Nearest, actual.Shadow }, Is.EqualTo(new[] { expected.Nearest, expected.Shadow }).Within(0.5).Percent);
    }

    [Test]
    public void StartsFromEveryKindOfProbe([Values] bool isPhysical)
    {
        // Under a beam of radiance π from straight above, a matt surface shows its colour, and a sensor the cosine of its tilt.
        Scene scene = Stage.Of(Stage.Floor(Stage.Matte(0.25f))).Lit(Stage.Beam(Vec3.UnitZ));
        scene = isPhysical ? scene.WithGi(new PhysicalGi { Bounces = 0 }) : scene;
        var down = new Probe { Kind = ProbeKind.Ray, Origin = Vec3.UnitZ, Direction = -Vec3.UnitZ };
        Probe[] probes =
        [
            down,
            down with { Kind = ProbeKind.Nothing },
            down with { Kind = ProbeKind.KnownHit, Hit = new Hit(1f, 0f, 0f, 0, 0) },
            down with { Kind = ProbeKind.Sensor, Direction = new Vec3(0.8f, 0f, -0.6f), Measure = LightSources.All },
        ];
        var results = new SampleResult[probes.Length];
        using var renderer = new Renderer();
        using PreparedScene prepared = renderer.Prepare(scene, null, default);
        using ILoadedScene loaded = _device.Load(prepared.Compiled.OtherEngine ?? prepared.Compiled);
        loaded.Trace([.. probes.Select(_ => new SampleRequest(0f, 0f, 1, 0, 1f))], probes, results);
        float[] expected = [0.25f, 0f, 0.25f, 0.6f];
        Assert.That(results.Select(result => result.Color.G), Is.EqualTo(expected).Within(1e-5));
    }

    [Test]
    public void WalksADeepTreeAsTheCpuDoes()
    {
        var random = new Random(3);
        Vec3[] points = [.. Enumerable.Range(0, 5000).Select(_ => random.Point(1f)).SelectMany(
            corner => new[] { corner, corner + random.Point(0.1f), corner + random.Point(0.1f) })];
        var soup = new TriangleMesh { Points = [.. points], Indices = [.. Enumerable.Range(0, points.Length)] };
        Scene scene = Studio.Showing(new DiagnosticShader(DiagnosticView.PrimitiveId), soup);
        ShouldMatch(scene.Render(OnDevice), scene.Render());
    }

    protected abstract GpuDevice Open();

    protected static Scene Physical(string name) => Gallery.Scenes[name].WithGi(new PhysicalGi { Samples = 4 });

    /// <summary>Both take the same samples, so they differ only by rounding, which may take the odd ray across an edge.</summary>
    protected static void ShouldMatch(Picture actual, Picture expected, bool isPhysical = false)
    {
        Vector4[] wanted = expected.Pixels.ToArray();
        float[] errors = [.. actual.Pixels.ToArray().Zip(wanted, (a, b) => (a - b).Length() / (0.1f + b.Length()))];
        Assert.That(wanted.Distinct().Count(), Is.GreaterThan(20), "The scene shows too little to prove anything.");
        int allowed = errors.Length / (isPhysical ? 50 : 200);
        Assert.That(errors.Count(error => !(error < 1e-3f)), Is.LessThanOrEqualTo(allowed), "pixels that differ");
    }
}
