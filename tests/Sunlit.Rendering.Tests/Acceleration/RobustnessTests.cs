using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Scenes;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Acceleration;

internal sealed class RobustnessTests
{
    private const int Rings = 12;
    private const int Sides = 24;

    [Test]
    public void NoRayLeaksThroughAnEdgeOrACorner(
        [Values(0.001f, 1f, 10_000f)] float scale, [Values(0f, 300f)] float offset, [Values] bool quads, [Values] bool small)
    {
        var random = new Random(1);
        PolygonMesh globe = Globe(quads);
        Transform toWorld = Transform.Scale(scale) * Transform.Translation(new Vec3(offset, -offset, 0f))
            * Transform.Rotation(new Vec3(1f, 2f, 3f), offset);
        var rays = new PathRay[8000];
        for (int index = 0; index < rays.Length; index++)
        {
            int corner = random.Next(globe.Indices.Length - 1);
            float along = index % 2 == 0 ? 0f : random.NextSingle();
            Vec3 target = toWorld.Point(Vec3.Mix(globe.Points[globe.Indices[corner]], globe.Points[globe.Indices[corner + 1]], along));
            Vec3 origin = toWorld.Point(index % 3 == 0 ? Vec3.Zero : random.Point(0.5f));
            rays[index] = new PathRay { Origin = origin, Direction = (target - origin).Normalized(), Reach = Scalar.Unlimited };
        }

        using var meter = new Meter(Of(new Instance(globe) { Motion = toWorld }), new RenderSettings { SmallMeshes = small });
        Assert.That(meter.Trace(rays).Count(hit => hit.IsMiss), Is.Zero);
        Assert.That(meter.TraceShadows(rays).Count(blocked => !blocked), Is.Zero);
        Assert.That(meter.Stream(rays, shadows: false, coherent: false, default(NoFilter)).Count(hit => hit.IsMiss), Is.Zero);
        PathRay[] bundles = [.. rays.Take(1000).SelectMany(ray => Enumerable.Repeat(ray, 14))];
        Assert.That(meter.Stream(bundles, shadows: false, coherent: true, default(NoFilter)).Count(hit => hit.IsMiss), Is.Zero);
    }

    [Test]
    public void NoRayLeaksFromFarAway([Values] bool quads, [Values(10f, 3000f)] float distance)
    {
        var random = new Random(1);
        PolygonMesh globe = Globe(quads);
        var rays = new PathRay[8000];
        foreach (ref PathRay ray in rays.AsSpan())
        {
            int corner = random.Next(globe.Indices.Length / globe.CornersPerFace) * globe.CornersPerFace + random.Next(2);
            Vec3 target = Vec3.Mix(globe.Points[globe.Indices[corner]], globe.Points[globe.Indices[corner + 1]], random.NextSingle());
            Vec3 origin = (target + random.Point(0.3f)) * distance, way = target - origin;
            ray = new PathRay { Origin = origin, Direction = way.Normalized(), Reach = way.Length + 0.5f };
        }

        using var meter = new Meter(Of(new Instance(globe)));
        Assert.That(meter.Trace(rays).Count(hit => hit.IsMiss), Is.Zero);
    }

    [Test]
    public void TheFirstOfTwoCoincidentSurfacesAlwaysWins(
        [Values("panel", "plane", "quad", "box")] string first,
        [Values("panel", "plane", "quad", "box")] string second,
        [Values(0f, 33f)] float turn)
    {
        Transform toWorld = Transform.Translation(new Vec3(1f, 2f, 3f)) * Transform.Rotation(new Vec3(1f, 2f, 0.5f), turn);
        Instance Surface(string kind, float size)
        {
            TriangleMesh panel = Panel(new Vec3(-size, -size, 0f), Vec3.UnitX * (2f * size), Vec3.UnitY * (2.3f * size));
            Shape shape = kind switch
            {
                "panel" => panel,
                "plane" => new Plane { Normal = Vec3.UnitZ },
                "quad" => new QuadMesh { Points = panel.Points, Indices = [0, 1, 2, 3] },
                _ => new Box { Bounds = Bounds.Of([new Vec3(-size, -size, -1f), new Vec3(size, size, 0f)]) },
            };
            return new Instance(shape) { Motion = toWorld };
        }

        var random = new Random(1);
        var rays = new PathRay[1000];
        foreach (ref PathRay ray in rays.AsSpan())
        {
            Vec3 origin = toWorld.Point(random.Point(3f) + Vec3.UnitZ * 5f), target = toWorld.Point(random.Point(1f) with { Z = 0f });
            ray = new PathRay { Origin = origin, Direction = (target - origin).Normalized(), Reach = Scalar.Unlimited };
        }

        using var meter = new Meter(Of(Surface(first, 2f), Surface(second, 3.1f)));
        Assert.That(meter.Trace(rays).Count(hit => hit.Instance != 0), Is.Zero);
        Assert.That(meter.Stream(rays, shadows: false, coherent: false, default(NoFilter)).Count(hit => hit.Instance != 0), Is.Zero);
    }

    [Test]
    public void AJuliaSetOfZeroIsTheUnitBall([Values(0.01f, 1f, 50f)] float scale)
    {
        var shape = new JuliaSet { W = 0f, X = 0f, Y = 0f, Z = 0f, Epsilon = 1e-5f * scale };
        using var meter = new Meter(Of(new Instance(shape) { Motion = Transform.Scale(scale) }));
        var random = new Random(1);
        PathRay[] rays = [.. Enumerable.Range(0, 200).Select(_ => random.Direction()).Select(
            outward => new PathRay
            {
                Origin = (outward * 4f + random.Point(0.4f)) * scale,
                Direction = -outward,
                Reach = Scalar.Unlimited,
            })];
        Hit[] hits = meter.Trace(rays);
        Assert.That(rays.Zip(hits, (ray, hit) => (ray.Origin + ray.Direction * hit.Distance).Length / scale),
            Is.All.EqualTo(1f).Within(1e-3));
    }

    private static PolygonMesh Globe(bool quads)
    {
        List<Vec3> points = [];
        List<int> indices = [];
        for (int index = 0; index < (Rings + 1) * Sides; index++)
        {
            (int ring, int side) = Math.DivRem(index, Sides);
            float across = float.SinPi((float)ring / Rings), turn = 2f * side / Sides;
            points.Add(new Vec3(across * float.CosPi(turn), across * float.SinPi(turn), float.CosPi((float)ring / Rings)));
            int next = ring * Sides + (side + 1) % Sides;
            if (ring < Rings)
                indices.AddRange(
                    quads ? [index, next, next + Sides, index + Sides] : [index, next, next + Sides, index, next + Sides, index + Sides]);
        }

        return (quads ? (PolygonMesh)new QuadMesh() : new TriangleMesh()) with { Points = [.. points], Indices = [.. indices] };
    }
}
