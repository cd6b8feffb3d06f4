using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Sampling;
using Sunlit.Scenes;
using Sunlit.Tests.Support;

namespace Sunlit.Rendering.Tests.Acceleration;

internal sealed class BlockIntegratorTests
{
    [Test]
    public void BlocksFollowThePathsThatSingleRaysDo(
        [Values("gi-path", "gi-igi", "lens-thinlens", "lens-fisheye", "shader-phong", "shader-ward", "shader-shiny", "shape-generic-mesh")]
        string name)
    {
        Scene scene = SceneLoader.Load(Repository.PathTo("docs", "reference-scenes", name + ".sc")).Scene!;
        using var meter = new Meter(scene);
        var random = new Random(1);
        SampleRequest[] requests = [.. Enumerable.Range(0, 601).Select(number => new SampleRequest(
            random.NextSingle() * scene.Options.Width, random.NextSingle() * scene.Options.Height,
            Sequence.Hash(1, (uint)number), (uint)random.Next(9), 1f / (1 + random.Next(20))))];
        var results = new SampleResult[requests.Length];
        meter.Worker.Render(requests, [], results);

        Rgb[] alone = [.. requests.Select(request => meter.Worker.Continue(request, showsLights: false, request, Start))];
        Assert.That(alone.Count(color => !color.IsBlack), Is.GreaterThan(requests.Length / 5));

        // A ray that grazes an edge may round to its other side.
        int differing = alone.Zip(results)
            .Count(pair => (pair.First - pair.Second.Color).LargestMagnitude > 1e-3f * (0.1f + pair.First.Largest));
        Assert.That(differing, Is.LessThanOrEqualTo(3));
    }

    private static void Start(CpuDevice device, in SampleRequest request)
    {
        var ray = new PathRay { Reach = Scalar.Unlimited, Weight = Rgb.White, Share = request.Share };
        (ray.Seed, ray.Index) = (request.Seed, request.Index);
        if (Camera.Aim(device, device.Data.Camera, request, ref ray.Origin, ref ray.Direction, ref ray.Time))
            device.Push() = new Fan { Ray = ray };
    }
}
