using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using Sunlit.Tests.Support;

namespace Sunlit.Gpu.Tests.Pictures;

/// <summary>A small scene with room in the middle for one thing to be tested.</summary>
internal static class Studio
{
    public static ImageTexture Tiles => Asset("tiles.png");

    public static Scene Ball => Showing(new Sphere());

    public static ImageTexture Asset(string name) => new(Repository.PathTo("tests", "Conformance", "assets", name));

    /// <summary>The subject stands on a tiled floor, beside a red ball, under a lamp.</summary>
    public static Scene Showing(params Instance[] subjects) =>
        Stage.Of(
            [
                .. subjects,
                new Instance(Stage.Panel(new(-4f, -4f, -1.2f), new(8f, 0f, 0f), new(0f, 8f, 0f)), new DiffuseShader { Diffuse = Tiles }),
                Stage.Ball(new DiffuseShader { Diffuse = new Rgb(0.8f, 0.1f, 0.1f) }, new Vec3(-1.6f, -0.6f, -0.7f), 0.45f),
            ])
            .Lit(new PointLight { Center = new Vec3(3f, -3f, 5f), Power = Rgb.Grey(1200f) })
            .SeenFrom(new Vec3(1.3f, -4.1f, 2.2f), new Vec3(0f, 0f, -0.2f), 40, 30);

    public static Scene Showing(Shape shape, float scale = 1f) =>
        Showing(new Instance(shape, new PhongShader { Diffuse = new Rgb(0.3f, 0.5f, 0.7f) }) { Motion = Transform.Scale(scale) });

    public static Scene Showing(Shader shader, Shape? shape = null) => Showing(new Instance(shape ?? new Sphere(), shader));

    public static Scene Showing(Texture texture, Shape? shape = null) => Showing(new DiffuseShader { Diffuse = texture }, shape);

    public static Scene Showing(Modifier modifier) => Showing(new Instance(new Sphere(), Stage.Matte(0.7f)) { Modifiers = [modifier] });
}
