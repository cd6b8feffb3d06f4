using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using Sunlit.Tests.Support;
using Plane = Sunlit.Scenes.Shapes.Plane;

namespace Sunlit.Rendering.Tests;

/// <summary>The pieces that the tests' scenes are built from. Up is +z.</summary>
internal static class Stage
{
    /// <summary>Under this engine, a diffuse surface shows exactly its own colour.</summary>
    public static FakeGi EvenLight => new() { Sky = Rgb.White, Ground = Rgb.White };

    public static Scene Of(params Instance[] instances) => new() { Instances = [.. instances] };

    public static Scene Lit(this Scene scene, params Light[] lights) => scene with { Lights = [.. lights] };

    public static Scene With(this Scene scene, Func<RenderOptions, RenderOptions> change) => scene with { Options = change(scene.Options) };

    public static Scene WithGi(this Scene scene, GiEngine gi, int bounces = 1) =>
        scene.With(options => options with { Gi = gi, DiffuseDepth = bounces });

    public static Scene SeenFrom(this Scene scene, Vec3 eye, Vec3 target, int width, int height, float fieldOfView = 50f) => scene with
    {
        Camera = Camera.LookAt(eye, target, Vec3.UnitZ, new PinholeLens { FieldOfView = fieldOfView, Aspect = (float)width / height }),
        Options = scene.Options with { Width = width, Height = height },
    };

    /// <summary>Looks down at the plane z = 0 so that the raster position (x, y), with y upwards, shows the point (x, y, 0).</summary>
    public static Scene SeenAsRaster(this Scene scene, int width, int height)
    {
        Transform stretch = Transform.Scale(new Vec3(0.5f * (width - 1), 0.5f * (height - 1), 1f));
        return scene with
        {
            Camera = new Camera
            {
                Lens = new IsometricLens(),
                Motion = Transform.Translation(stretch.Vector(new Vec3(1f, 1f, 10f))) * stretch,
            },
            Options = scene.Options with { Width = width, Height = height },
        };
    }

    public static Picture Render(this Scene scene, RenderSettings? settings = null)
    {
        using var renderer = new Renderer(settings);
        return renderer.Render(scene);
    }

    public static DiffuseShader Matte(float level) => new() { Diffuse = Rgb.Grey(level) };

    public static ConstantShader Glow(ColorInput color) => new() { Color = color };

    public static Instance Floor(Shader shader, float height = 0f) =>
        new(new Plane { Center = new Vec3(0f, 0f, height), Normal = Vec3.UnitZ }, shader);

    public static Instance Ball(Shader shader, Vec3 center = default, float radius = 1f) =>
        new(new Sphere(), shader) { Motion = Transform.Translation(center) * Transform.Scale(radius) };

    /// <summary>A parallelogram that faces towards first × second, with UVs from 0 to 1 along those edges.</summary>
    public static TriangleMesh Panel(Vec3 corner, Vec3 first, Vec3 second) => new()
    {
        Points = [corner, corner + first, corner + first + second, corner + second],
        Indices = [0, 1, 2, 0, 2, 3],
        Uvs = new MeshValues<Vec2>([new(0f, 0f), new(1f, 0f), new(1f, 1f), new(0f, 1f)], Interpolation.Vertex),
    };

    /// <summary>Thin triangles about 2 long, near the origin. They lie along (1, 1, 1), or with a disorder of 1 any way.</summary>
    public static TriangleMesh Needles(int count, float disorder, float width)
    {
        var random = new Random(count);
        List<Vec3> points = [];
        for (int needle = 0; needle < count; needle++)
        {
            Vec3 middle = random.Point(0.6f), half = Vec3.Mix(new Vec3(1f, 1f, 1f), random.Point(1f), disorder).Normalized();
            points.AddRange([middle - half, middle + half, middle + half + Vec3.Cross(half, random.Direction()).Normalized() * width]);
        }
        return new TriangleMesh { Points = [.. points], Indices = [.. Enumerable.Range(0, points.Count)] };
    }

    /// <summary>Grey instances that each cross the cube from −1 to 1 between the times 0 and 1. Every other one turns too.</summary>
    public static Instance[] Swarm(Shape shape, int count, float size)
    {
        var random = new Random(count);
        Transform Key(float degrees) =>
            Transform.Translation(random.Point(1f)) * Transform.Rotation(random.Direction(), degrees) * Transform.Scale(size);
        DiffuseShader grey = Matte(0.6f);
        return [.. Enumerable.Range(0, count)
            .Select(index => new Instance(shape, grey) { Motion = new Motion([Key(0f), Key(index % 2 * 50f)], 0f, 1f) })];
    }

    /// <summary>A wide beam that gives an irradiance of π to a surface facing it, so that white shows as 1.</summary>
    public static DirectionalLight Beam(Vec3 towardsLight) =>
        new() { Source = towardsLight.Normalized() * 50f, Direction = -towardsLight, Radius = 50f, Radiance = Rgb.Grey(MathF.PI) };

    /// <summary>A linear image, whose rows are counted from the bottom as v is.</summary>
    public static ImageTexture Image(int width, int height, Func<int, int, Rgb> texel)
    {
        var picture = new Picture(width, height);
        for (int index = 0; index < width * height; index++)
        {
            Rgb color = texel(index % width, height - 1 - index / width);
            picture.Pixels[index] = new Vector4(color.R, color.G, color.B, 1f);
        }

        using var folder = new ScratchFolder();
        picture.Save(folder.PathTo("image.exr"));
        return new ImageTexture("image.exr") { Bytes = [.. File.ReadAllBytes(folder.PathTo("image.exr"))] };
    }

    public static Rgb Color(this Vector4 pixel) => new(pixel.X, pixel.Y, pixel.Z);

    public static Vec3 Point(this Random random, float extent) =>
        new Vec3(2f * random.NextSingle() - 1f, 2f * random.NextSingle() - 1f, 2f * random.NextSingle() - 1f) * extent;

    public static Vec3 Direction(this Random random) => random.Point(1f).NormalizedOr(Vec3.UnitZ);

    public static void ShouldBe(this Rgb actual, Rgb expected, double tolerance = 1e-4) =>
        Assert.That(new[] { actual.R, actual.G, actual.B }, Is.EqualTo(new[] { expected.R, expected.G, expected.B }).Within(tolerance));

    public static void ShouldBe(this Rgb actual, double grey, double tolerance = 1e-4) => actual.ShouldBe(Rgb.Grey((float)grey), tolerance);
}
