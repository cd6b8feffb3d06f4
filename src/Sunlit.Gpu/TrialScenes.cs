using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Gpu;

/// <summary>Small scenes that need no file, on which devices are tried.</summary>
internal static class TrialScenes
{
    private static readonly Rgb Amber = new(0.9f, 0.6f, 0.2f);

    public static (string Name, Scene Scene)[] All => [("daylight", Daylight), ("bounced light", Box), ("physical", Room)];

    /// <summary>What Sunflow's <c>gumbo_and_teapot</c> uses.</summary>
    public static Scene Daylight => Seen(new Scene
    {
        Options = new RenderOptions { AaMin = 1, AaMax = 1 },
        Lights = [new SunSkyLight { Samples = 32 }],
        Instances =
        [
            new Instance(new Plane { Normal = Vec3.UnitZ }, new DiffuseShader { Diffuse = Rgb.Grey(0.2f) }),
            Pot(new ShinyShader { Diffuse = Amber }, -0.9f),
            new Instance(new Gumbo(), new DiffuseShader()) { Motion = Transform.Translation(Vec3.UnitY) * Transform.Scale(0.08f) },
        ],
    });

    public static Scene Room => Box with
    {
        Options = new RenderOptions { Gi = new PhysicalGi { Samples = 16 } },
        Instances =
            [Pot(new PrincipledShader { BaseColor = Amber, Metallic = 1f, Roughness = 0.2f }, -0.9f), Pot(new PrincipledShader(), 0.9f)],
    };

    private static Scene Box => Seen(new Scene
    {
        Options = new RenderOptions { Gi = new PathGi { Samples = 16 }, DiffuseDepth = 2 },
        Lights =
            [new CornellBoxLight { Corner0 = new(-2.5f, -2f, 0f), Corner1 = new(2.5f, 2f, 3f), Radiance = Rgb.Grey(12f), Samples = 8 }],
        Instances = [Pot(new GlassShader(), -0.9f), Pot(new PhongShader { Diffuse = Amber }, 0.9f)],
    });

    private static Instance Pot(Shader shader, float x) =>
        new(new Teapot(), shader) { Motion = Transform.Translation(Vec3.UnitX * x) * Transform.Scale(0.009f) };

    private static Scene Seen(Scene scene) => scene with
    {
        Camera = Camera.LookAt(
            new Vec3(0f, -5f, 1.6f), Vec3.UnitZ * 0.9f, Vec3.UnitZ, new PinholeLens { FieldOfView = 55f, Aspect = 16f / 9f }),
    };
}
