using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Rendering.Tests.Physical;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Tests.Support;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Acceleration;

internal sealed class BlockIntegratorTests
{
    private static readonly string[] Scenes =
    [
        "gi-ambocc", "gi-igi", "gi-irr-cache", "gi-path", "lens-fisheye", "lens-thinlens", "light-cornellbox", "light-ibl",
        "light-sunsky", "modifier-bump", "modifier-normalmap", "modifier-perlin", "shader-constant", "shader-glass", "shader-mirror",
        "shader-phong", "shader-shiny", "shader-thinglass", "shader-uber", "shader-ward", "shape-background", "shape-generic-mesh",
        "shape-julia", "shape-sphereflake", "texture-alpha", "texture-image", "texture-place2d",
    ];

    [Test]
    public void BlocksFollowThePathsThatSingleRaysDo([ValueSource(nameof(Scenes))] string name) =>
        CompareWithSingleRays(SceneLoader.Load(Repository.PathTo("docs", "reference-scenes", name + ".sc")).Scene!);

    [Test]
    public void RaysSortedByTimeKeepTheirOwnMoments()
    {
        Scene scene = Of([Floor(Matte(0.5f), -2f), .. Swarm(Panel(Vec3.Zero, Vec3.UnitX, Vec3.UnitY), 60, 1f)])
            .Lit(Beam(Vec3.UnitZ)).SeenFrom(new Vec3(0f, -4f, 5f), Vec3.Zero, 40, 30);
        CompareWithSingleRays(scene with { Camera = scene.Camera! with { ShutterClose = 1f } });
    }

    [Test]
    public void RepeatsAddUpThePathsThatAListWould(
        [ValueSource(typeof(Meter), nameof(Meter.Widths))] bool wide, [Values(3, 16, 111)] int repeats)
    {
        Scene scene = SceneLoader.Load(Repository.PathTo("docs", "reference-scenes", "lens-thinlens.sc")).Scene!;
        using var meter = new Meter(scene);
        using IClassicWorker worker = meter.CreateWorker(wide);
        SampleRequest[] requests = Requests(scene);
        SampleResult[] listed = Render(worker, [.. requests.SelectMany(request =>
            Enumerable.Range(0, repeats).Select(path => request with { Index = (uint)(request.Index * repeats + path) }))]);
        var sums = new SampleResult[requests.Length];
        worker.Render(requests, [], sums, repeats: repeats);

        Rgb[] expected = [.. listed.Chunk(repeats).Select(paths => paths.Aggregate(Rgb.Black, (sum, path) => sum + path.Color))];
        Assert.That(Differing(sums, expected), Is.Zero);
    }

    [Test]
    public void SheetsTestedInTheLeafCastTheShadowsOfThoseThatAreFollowed([ValueSource(typeof(Meter), nameof(Meter.Widths))] bool wide)
    {
        var random = new Random(2);
        Shader[] shaders =
        [
            Matte(0.5f), new ThinGlassShader { Color = new Rgb(0.9f, 0.5f, 0.2f) },
            new PrincipledShader { Alpha = 0.3f, AlphaMode = AlphaMode.Blend },
            new PrincipledShader { Alpha = new(1f, Image(4, 4, (x, y) => Rgb.Grey((x + y) % 2))), AlphaMode = AlphaMode.Mask },
        ];
        Instance Card(int number) =>
            new(Panel(random.Point(3f) + Vec3.UnitZ * 4f, random.Point(0.8f), random.Point(0.8f)), shaders[number % shaders.Length]);
        Scene scene = Of([Floor(Matte(0.5f)), .. Enumerable.Range(0, 200).Select(Card)])
            .Lit(new SphereLight { Center = Vec3.UnitZ * 12f, Radius = 2f, Radiance = Rgb.Grey(20f), Samples = 8 })
            .SeenFrom(new Vec3(0f, -3f, 0.9f), Vec3.Zero, 40, 30);
        using var meter = new Meter(scene);
        using IClassicWorker sifting = meter.CreateWorker(wide);
        using IClassicWorker following = CpuKernels.Classic(wide, meter.Compiled.Data with { FiltersSheets = 0 }, meter.Compiled.Tables);
        SampleRequest[] requests = Requests(scene);
        SampleResult[] sifted = Render(sifting, requests), followed = Render(following, requests);

        Assert.That(Differing(sifted, [.. followed.Select(result => result.Color)]), Is.LessThanOrEqualTo(3));
        Assert.That(sifting.Rays.Nearest, Is.LessThan(0.7 * following.Rays.Nearest));
    }

    [Test]
    public void ThePhysicalEngineGivesTheSameBitsAtEveryWidth([ValueSource(typeof(Meter), nameof(Meter.Widths))] bool wide)
    {
        Scene scene = Paths.StillLife.Traced(4);
        using var meter = new Meter(scene);
        var paths = (PhysicalScene)meter.Compiled.OtherEngine!;
        Rgb[] Trace(bool isWide, SampleRequest[] requests)
        {
            using IWaveRunner runner = CpuKernels.Physical(isWide, paths.Data, paths.Tables, paths.Plugins);
            var results = new SampleResult[requests.Length];
            runner.Trace(requests, [], results);
            return [.. results.Select(result => result.Color)];
        }

        // Backwards, each path has other neighbours in its block.
        SampleRequest[] requests = Requests(scene);
        Assert.That(Trace(wide, [.. Enumerable.Reverse(requests)]), Is.EqualTo(Enumerable.Reverse(Trace(false, requests))));
    }

    private static void CompareWithSingleRays(Scene scene)
    {
        using var meter = new Meter(scene);
        SampleRequest[] requests = Requests(scene);
        Rgb[] alone = [.. requests.Select(request => meter.Worker.Continue(request, showsLights: false, request, Start))];
        Assert.That(alone.Count(color => !color.IsBlack), Is.GreaterThan(requests.Length / 5));

        // A ray that grazes an edge may round to its other side.
        foreach (bool wide in Meter.Widths)
        {
            using IClassicWorker worker = meter.CreateWorker(wide);
            Assert.That(Differing(Render(worker, requests), alone), Is.LessThanOrEqualTo(3), wide ? "wide" : "narrow");
        }
    }

    private static SampleRequest[] Requests(Scene scene)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 601).Select(number => new SampleRequest(
            random.NextSingle() * scene.Options.Width, random.NextSingle() * scene.Options.Height,
            Sequence.Hash(1, (uint)number), (uint)random.Next(9), 1f / (1 + random.Next(20))))];
    }

    private static SampleResult[] Render(IClassicWorker worker, SampleRequest[] requests)
    {
        var results = new SampleResult[requests.Length];
        worker.Render(requests, [], results);
        return results;
    }

    private static int Differing(SampleResult[] results, Rgb[] expected) =>
        expected.Zip(results).Count(pair => !((pair.First - pair.Second.Color).LargestMagnitude <= 1e-3f * (0.1f + pair.First.Largest)));

    private static void Start(CpuDevice device, in SampleRequest request)
    {
        var ray = new PathRay { Reach = Scalar.Unlimited, Weight = Rgb.White, Share = request.Share };
        (ray.Seed, ray.Index) = (request.Seed, request.Index);
        if (Camera.Aim(device, device.Data.Camera, request, ref ray.Origin, ref ray.Direction, ref ray.Time))
            device.Push() = new Fan { Ray = ray };
    }
}
