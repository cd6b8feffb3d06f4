using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests;

/// <summary>A small room with several kinds of light, shape and shader, for tests that compare one picture with another.</summary>
internal static class Showroom
{
    public static readonly string[] Engines = ["none", "path", "ambocc", "fake", "igi", "cache", "cache-kd", "cache-grid", "caustics"];

    /// <summary>Every length, and every quantity with a length in its unit, follows <paramref name="scale"/>.</summary>
    public static Scene Build(string engine, int width, int height, float scale = 1f)
    {
        Instance[] things =
        [
            Ball(new GlassShader { AbsorptionDistance = 2f * scale }, new Vec3(-1f, -0.5f, 0.6f), 0.6f),
            Ball(
                new SubsurfaceShader { Thickness = 0.1f * scale, AbsorptionDistance = scale * scale, Rays = 3 },
                new Vec3(0f, -1.3f, 0.3f),
                0.3f),
            new(new Torus(), new PhongShader { Samples = 2 }) { Motion = Transform.Translation(new Vec3(0.7f, 0.6f, 0.25f)) },
            new(new Teapot { Subdivisions = 3 }, new ShinyShader())
            {
                Motion = Transform.Translation(new Vec3(1f, -1f, 0.01f)) * Transform.Scale(0.005f),
            },
        ];
        Light[] lights =
        [
            new CornellBoxLight
            {
                Corner0 = new Vec3(-2f, -2f, 0f) * scale,
                Corner1 = new Vec3(2f, 2f, 3f) * scale,
                Radiance = Rgb.Grey(8f),
                Samples = 4,
            },
            new SphereLight { Center = new Vec3(-1.3f, 1f, 2f) * scale, Radius = 0.2f * scale, Radiance = Rgb.Grey(10f), Samples = 2 },
            new PointLight { Center = new Vec3(1f, -1.8f, 2f) * scale, Power = Rgb.Grey(10f * scale * scale) },
            new MeshLight { Mesh = Panel(new Vec3(1.9f, -1f, 1f) * scale, Vec3.UnitZ * scale, Vec3.UnitY * scale), Samples = 1 },
        ];
        return Of([.. things.Select(thing => thing with { Motion = Transform.Scale(scale) * thing.Motion.First })])
            .Lit(lights)
            .SeenFrom(new Vec3(0.1f, -6f, 1.7f) * scale, new Vec3(0f, 0f, 1.2f) * scale, width, height)
            .With(options => options with
            {
                DiffuseDepth = 2,
                Gi = Engine(engine, scale),
                Caustics = engine == "caustics" ? new CausticPhotonMap { Emit = 20_000, Gather = 20, Radius = 0.5f * scale } : null,
            });
    }

    private static GiEngine? Engine(string name, float scale)
    {
        var cache = new IrradianceCacheGi { Samples = 16, Tolerance = 0.3f, MinSpacing = 0.3f * scale, MaxSpacing = 2f * scale };
        var map = new GlobalPhotonMap { Emit = 9000, Gather = 30, Radius = 0.7f * scale };
        return name switch
        {
            "path" => new PathGi { Samples = 2 },
            "ambocc" => new AmbientOcclusionGi { Samples = 4, MaxDistance = scale },
            "fake" => new FakeGi(),
            "igi" => new InstantGi { Samples = 32, Sets = 3, Bound = 0.1f / (scale * scale), BiasSamples = 1 },
            "cache" => cache,
            "cache-kd" => cache with { GlobalMap = map with { Kind = PhotonMapKind.Kd } },
            "cache-grid" => cache with { GlobalMap = map with { Kind = PhotonMapKind.Grid } },
            _ => null,
        };
    }
}
