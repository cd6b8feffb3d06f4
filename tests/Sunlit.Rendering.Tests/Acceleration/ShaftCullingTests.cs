using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Stage;
using Tracer = Sunlit.Kernels.Tracing.Tracer<Sunlit.Kernels.Cpu.CpuDevice, Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Rendering.Tests.Acceleration;

internal sealed class ShaftCullingTests
{
    private const int Packets = 600;
    private const int Power = 6;

    [Test]
    public void WhatIsLeftOutBlocksNoRay([Values("ball", "panel", "triangle")] string lamp, [Values(1e-3f, 1f, 1e4f)] float scale)
    {
        var random = new Random(lamp.Length);
        using var meter = new Meter(Clutter(random, scale).Lit(Lamp(lamp, scale)));
        CpuDevice device = meter.Worker.Device;
        LightData light = device.At(device.Data.Lights, 0);
        int clear = 0, blocked = 0;
        for (int packet = 0; packet < Packets; packet++)
        {
            Receivers<VectorLanes> receivers = PointsOnSurfaces(meter, random, scale);
            if (receivers.Count == 0)
                continue;
            Obstacles obstacles = device.FindObstacles(ref receivers, light, Power);
            clear += obstacles == Obstacles.None ? 1 : 0;
            for (int sample = 0; sample < 1 << Power; sample++)
            {
                Illumination<VectorLanes> rays = AimAt(light, ref receivers, device.Data.Geometry.Lift, random);
                Assert.That(CountHits(device, ref rays, Obstacles.All & ~obstacles), Is.Zero, $"packet {packet}, {obstacles}");
                blocked += CountHits(device, ref rays, obstacles);
            }
        }

        Assert.That(clear, Is.GreaterThan(Packets / 10), "many packets must be spared all tracing");
        Assert.That(blocked, Is.GreaterThan(Packets), "many rays must be blocked");
    }

    private static Scene Clutter(Random random, float scale)
    {
        Transform Somewhere(float size) => Transform.Translation((random.Point(2.5f) with { Z = 2.5f * random.NextSingle() }) * scale)
            * Transform.Rotation(random.Direction(), 180f * random.NextSingle()) * Transform.Scale(size * scale);
        Instance Place(Shape shape, float size) => new(shape, Matte(1f)) { Motion = Somewhere(size) };
        return Of(
        [
            Floor(Matte(1f)),
            new Instance(new Plane { Center = new Vec3(1.2f * scale, 0f, 4f * scale), Normal = new Vec3(1f, 0f, 0.2f) }, Matte(1f)),
            Place(new Teapot(), 0.01f),
            Place(new Box(), 0.3f),
            .. Enumerable.Range(0, 6).Select(_ => Place(new Sphere(), 0.1f + 0.4f * random.NextSingle())),
            .. Enumerable.Range(0, 6).Select(_ => Place(Panel(Vec3.Zero, Vec3.UnitX, Vec3.UnitY), random.NextSingle())),
        ]);
    }

    private static Light Lamp(string kind, float scale)
    {
        TriangleMesh panel = Panel(new Vec3(-1f, -0.5f, 3f) * scale, new Vec3(0.2f, 1f, 0.3f) * scale, new Vec3(1f, 0f, -0.2f) * scale);
        return kind == "ball"
            ? new Scenes.Lights.SphereLight { Center = new Vec3(-0.5f, 0f, 3f) * scale, Radius = 0.5f * scale }
            : new MeshLight { Mesh = kind == "panel" ? panel : panel with { Indices = [0, 1, 2] } };
    }

    /// <summary>Up to a packet of points that lie close together, as seen from a random place.</summary>
    private static Receivers<VectorLanes> PointsOnSurfaces(Meter meter, Random random, float scale)
    {
        Vec3 eye = (random.Point(2f) + new Vec3(-1.5f, 0f, 4f)) * scale, target = (random.Point(2.5f) + Vec3.UnitZ) * scale;
        float spread = 0.1f * scale * random.NextSingle();
        PathRay[] rays =
        [
            .. Enumerable.Range(0, random.Next(VectorLanes.Width) + 1).Select(_ =>
                new PathRay { Origin = eye, Direction = (target + random.Point(spread) - eye).Normalized(), Reach = 20f * scale }),
        ];
        Receivers<VectorLanes> receivers = default;
        foreach ((PathRay ray, Hit hit) in rays.Zip(meter.Trace(rays)).Where(pair => !pair.Second.IsMiss))
        {
            Locator.Locate(meter.Worker.Device, eye, ray.Direction, 0f, hit, -1, out SurfacePoint point);
            receivers.Position.Set(receivers.Count, point.Above);
            receivers.Geometric.Set(receivers.Count++, point.Geometric);
        }
        return receivers;
    }

    /// <summary>Rays to a random point of the light. Those that the integrator would not trace have no reach.</summary>
    private static Illumination<VectorLanes> AimAt(in LightData light, ref Receivers<VectorLanes> receivers, float lift, Random random)
    {
        Illumination<VectorLanes> rays = default;
        rays.Rays.Origin = receivers.Position;
        float u = random.NextSingle(), v = random.NextSingle() * (light.Kind == LightKind.Triangle ? 1f - u : 1f);
        Vec3 outward = light.Kind == LightKind.Sphere ? random.Direction() : Vec3.Cross(light.First, light.Second).Normalized();
        Vec3 target = light.Position + light.First * u + light.Second * v + outward * (1.0005f * light.Radius);
        rays.AimAlong(target - receivers.Position, lift);

        // Seen edge on, a lamp gives no light, and rounding alone decides whether it blocks its own rays.
        VectorLanes isTraced = (receivers.Geometric.Dot(rays.Rays.Direction) > 0f) & (rays.Rays.Direction.Dot(outward) < -0.01f);
        rays.Reach = VectorLanes.Select(isTraced, rays.Reach, HitLanes<VectorLanes>.Finished);
        return rays;
    }

    private static int CountHits(CpuDevice device, ref Illumination<VectorLanes> rays, Obstacles among)
    {
        var hits = new HitLanes<VectorLanes> { Limit = rays.Reach };
        hits.AskForNearest();
        Tracer.Trace(device, ref rays.Rays, ref hits, among);
        return Enumerable.Range(0, VectorLanes.Width).Count(lane => !hits.Get(lane).IsMiss);
    }
}
