using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Physical;

/// <summary>What the physical engine's tests of whole pictures share.</summary>
internal static class Paths
{
    public static SkyLight WhiteSky => new() { Scale = Rgb.White };

    /// <summary>A little of everything, under a sky, a panel and a ball of light.</summary>
    public static Scene StillLife => Of(
        Floor(new PrincipledShader { BaseColor = new Rgb(0.7f, 0.5f, 0.3f) }),
        Ball(new PrincipledShader { Metallic = 1f, Roughness = 0.4f, Clearcoat = 1f, ClearcoatRoughness = 0.4f }, new Vec3(-1.1f, 0f, 1f)),
        Ball(new PrincipledShader { Transmission = 1f, Thickness = 1f, Roughness = 0.6f }, new Vec3(1.1f, 0f, 1f)),
        new(Panel(new Vec3(-2f, -2f, 3f), Vec3.UnitX * 4f, Vec3.UnitY * 2f),
            new PrincipledShader { Transmission = 1f, Roughness = 0f, Specular = 0f }),
        new(Panel(new Vec3(-2f, -3f, 2.5f), Vec3.UnitX * 2f, Vec3.UnitY * 2f),
            new PrincipledShader { Alpha = 0.5f, AlphaMode = AlphaMode.Blend }),
        new(Panel(new Vec3(-1f, -2f, 4f), Vec3.UnitX * 2f, Vec3.UnitY * 2f), Glow(new Rgb(3f, 2f, 1f))))
        .Lit(
            new SkyLight { Image = Image(16, 8, (x, y) => Rgb.Grey(x % 4 == 0 ? 2f : 0.1f)) },
            new SphereLight { Center = new Vec3(4f, -2f, 2f), Radius = 1f, Radiance = new Rgb(1f, 2f, 4f) })
        .SeenFrom(new Vec3(0f, -7f, 2f), Vec3.UnitZ, 40, 24);

    public static Scene Traced(this Scene scene, int samples, int bounces = 12, float noise = 0f) => scene.With(options => options with
    {
        Gi = new PhysicalGi { Samples = samples, Bounces = bounces, Clamp = 0f, Noise = noise },
        Filter = "box",
    });

    /// <summary>Looks down at the origin, through a very long lens.</summary>
    public static Scene SeenFromAbove(this Scene scene, float height = 3f) =>
        scene.SeenFrom(new Vec3(0f, -1e-3f * height, height), Vec3.Zero, 4, 4, fieldOfView: 0.05f);

    public static Rgb Mean(this Picture picture) => Mean(picture.Pixels);

    public static Rgb Mean(ReadOnlySpan<Vector4> pixels)
    {
        Vector4 sum = default;
        foreach (Vector4 pixel in pixels)
            sum += pixel;
        return (sum / pixels.Length).Color();
    }
}
