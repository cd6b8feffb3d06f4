using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;
using Sunlit.Scenes;
using static Sunlit.Rendering.Tests.Stage;
using TriangleMesh = Sunlit.Scenes.Shapes.TriangleMesh;

namespace Sunlit.Rendering.Tests.Acceleration;

internal sealed class HitFilterTests
{
    private const int Layers = 30;

    /// <summary>Layer n of a stack lies at z = −n, and the filter lets each ray through all but one layer of its own.</summary>
    [Test]
    public void EachRayStopsAtTheLayerThatAcceptsIt(
        [Values(2, Layers)] int layers, [Values] bool coherent, [Values] bool small, [Values] bool moves)
    {
        Vec3[] corners = [new(-9f, -9f, 0f), new(9f, -9f, 0f), new(0f, 9f, 0f)];
        var stack = new TriangleMesh
        {
            Points = [.. Enumerable.Range(0, 3 * layers).Select(index => corners[index % 3] - Vec3.UnitZ * (index / 3))],
            Indices = [.. Enumerable.Range(0, 3 * layers)],
        };
        Motion motion = moves ? new Motion([Transform.Identity, Transform.Translation(Vec3.UnitX)], 0f, 1f) : Transform.Identity;
        using var meter = new Meter(Of(new Instance(stack) { Motion = motion }), new RenderSettings { SmallMeshes = small });
        GeometryData geometry = meter.Compiled.Data.Geometry with { HasFilters = 1 };
        geometry.Instances = meter.Compiled.Tables.Add([meter.Compiled.Tables.Read(geometry.Instances)[0] with { IsFiltered = 1 }]);
        using var worker = new CpuWorker(meter.Compiled.Data with { Geometry = geometry }, meter.Compiled.Tables);
        var random = new Random(1);
        PathRay[] rays =
            [.. Enumerable.Range(0, 500)
                .Select(_ => new PathRay { Origin = random.Point(0.5f) + Vec3.UnitZ, Direction = -Vec3.UnitZ, Reach = 99f })];

        int[] expected =
            [.. Enumerable.Range(0, rays.Length).Select(ray => OwnLayer.Of(ray + ray / 6)).Select(own => own < layers ? own : -1)];
        Hit[] hits = meter.Stream(rays, shadows: false, coherent, default(OwnLayer), worker.Device.Stream);
        Assert.That(hits.Select(hit => hit.Primitive), Is.EqualTo(expected));
        hits = meter.Stream(rays, shadows: true, coherent, default(OwnLayer), worker.Device.Stream);
        Assert.That(hits.Select(hit => hit.IsMiss), Is.EqualTo(expected.Select(layer => layer < 0)));
    }

    private readonly struct OwnLayer : IHitFilter
    {
        public static int Of(int ray) => ray % (Layers + 7);

        public bool Accepts(int ray, int instance, int primitive, float u, float v) =>
            primitive == Of(ray) && u > 0f && v > 0f && u + v < 1f;
    }
}
