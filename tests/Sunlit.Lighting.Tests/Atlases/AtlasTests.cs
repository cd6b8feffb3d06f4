using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Lighting.Atlases;
using Sunlit.Lighting.Baking;
using Sunlit.Lighting.Export;
using Sunlit.Rendering;
using Sunlit.Rendering.Tests;
using Sunlit.Rendering.Tests.Baking;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Tests.Atlases;

internal sealed class AtlasTests
{
    private static readonly TriangleMesh Tile = Stage.Panel(Vec3.Zero, Vec3.UnitX, Vec3.UnitY);
    private static readonly PointLight Lamp = new() { Center = new Vec3(0.3f, 0.6f, 1f), Power = Rgb.Grey(4f * MathF.PI * MathF.PI) };

    [TestCase(null)]
    [TestCase(24f)]
    public void EveryInstanceHasAPlaceOfItsOwnAtOneDensity(float? density)
    {
        const int Side = 512;
        BakeTarget[][] pages = Lay(Level(), Side, new AtlasOptions { Density = density, Scales = [("crate 1?", 2f)] });
        Assert.That(pages.Sum(page => page.Length), Is.EqualTo(40));
        Assert.That(pages, density is null ? Has.Length.EqualTo(1) : Has.Length.GreaterThan(1));
        double Density(BakeTarget target) => Math.Sqrt(UvArea(target) * Side * Side / WorldArea(target)) / (target.Index / 10 == 1 ? 2 : 1);
        Assert.That(pages.SelectMany(page => page).Select(Density), Has.All.EqualTo(density ?? Density(pages[0][0])).Within(0.5).Percent);
        Assert.That(pages[0].Sum(UvArea), Is.GreaterThan(0.7));
        foreach (BakeTarget[] page in pages)
            Assert.That(Rendering.Baking.Texels.UvReport.Of(page.Select(target => target.Mesh)).Problem, Is.Null);
    }

    [Test]
    public void ThingsThatAreSmallOnThePageAreCutIntoFewCharts()
    {
        var post = new Instance(new ShapeTriangles().Of(new Cylinder())! with { Uvs = default }, Stage.Matte(1f));
        Scene field = Stage.Of([.. Enumerable.Repeat(post, 300)]);
        BakeTarget[] page = Lay(field, 1024, new AtlasOptions())[0];
        Assert.That(page.Average(target => target.NewLayout!.ChartCount), Is.LessThan(4));
        Assert.That(page.Sum(UvArea), Is.GreaterThan(0.7));
    }

    [Test]
    public void ALayoutThatTheInstancesShareIsKept_AndOneThatTheyRepeatIsMovedApart()
    {
        static MeshValues<Vec2> Strip(float u) =>
            Tile.Uvs with { Values = [.. Tile.Uvs.Values.Select(uv => new Vec2(u + 0.1f * uv.X, 0.8f * uv.Y))] };
        static Instance At(float x, float u) =>
            new(Tile with { SecondUvs = Strip(u) }, Stage.Matte(1f)) { Motion = Transform.Translation(Vec3.UnitX * x) };
        BakeTarget kept = Lay(Stage.Of(At(0f, 0f), At(2f, 0.5f)), 64, new AtlasOptions())[0][1];
        Assert.That(kept.Mesh.UvAt(0), Is.EqualTo(new Vec2(0.5f, 0f)));

        BakeTarget[] moved = Lay(Stage.Of(At(0f, 0f), At(2f, 0f)), 64, new AtlasOptions())[0];
        Assert.That(Rendering.Baking.Texels.UvReport.Of(moved.Select(target => target.Mesh)).Problem, Is.Null);
        float Edge(int corner) => Length(moved[1].Mesh.UvAt(corner + 1) - moved[1].Mesh.UvAt(corner));
        Assert.That(Edge(0), Is.EqualTo(Edge(1)).Within(0.1).Percent, "texels are square");
    }

    [TestCase(false)]
    [TestCase(true)]
    public void TheLightIsRightEverywhere_AndOneValueOnBothSidesOfASeam(bool isPhysical)
    {
        Scene scene = Tiles(isPhysical ? new PhysicalGi { Samples = 16, HasExactSamples = true } : null);
        var baked =
            BakedScene.Bake(scene, new BakeOptions { Pass = BakePass.Lighting, Atlas = new AtlasOptions { Scales = [("right", 0.37f)] } });
        for (float y = 0.02f; y < 1f; y += 0.06f)
        {
            float OnTile(int tile, float x) => Filtered(baked, tile, x, y).X;
            Assert.That(OnTile(0, 0.4f), Is.EqualTo(Expected(0.4f, y)).Within(1.5).Percent);
            Assert.That(OnTile(1, 0.5f), Is.EqualTo(Expected(1.5f, y)).Within(2).Percent);
            Assert.That(OnTile(0, 1f), Is.EqualTo(OnTile(1, 0f)).Within(0.3).Percent);
        }

        static float Expected(float x, float y) => MathF.Pow((Lamp.Center - new Vec3(x, y, 0f)).Length, -3f);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void TheDirectionPassPointsAtTheLamp(bool isPhysical)
    {
        Scene scene = Tiles(isPhysical ? new PhysicalGi { Samples = 16, HasExactSamples = true, Bounces = 0 } : null);
        var baked = BakedScene.Bake(scene, new BakeOptions { Pass = BakePass.Direction, Atlas = new AtlasOptions() });
        foreach ((int tile, float x, float y) in new[] { (0, 0.3f, 0.6f), (0, 0.8f, 0.1f), (1, 0.7f, 0.9f) })
        {
            Vector4 found = 2f * Filtered(baked, tile, x, y) - Vector4.One;
            Assert.That(
                (new Vec3(found.X, found.Y, found.Z) - (Lamp.Center - new Vec3(tile + x, y, 0f)).Normalized()).Length, Is.LessThan(0.02));
        }
    }

    [Test]
    public void ASkippedInstanceOnlyCastsItsShadow()
    {
        var roof = new Instance(Tile, Stage.Matte(1f)) { Name = "roof", Motion = Transform.Translation(Vec3.UnitZ * 0.5f) };
        Scene scene = Tiles(null);
        var baked =
            BakedScene.Bake(scene with { Instances = scene.Instances.Add(roof) }, new BakeOptions { Skipped = ["ro*"], Atlas = new() });
        Assert.That(baked.Instances.Select(instance => instance.Name), Is.EqualTo(["left", "right"]));
        Assert.That(Filtered(baked, 0, 0.5f, 0.5f), Is.EqualTo(Vector4.UnitW));
    }

    [TestCase(false, false)]
    [TestCase(true, true)]
    public void FacesThatPointAwayFromTheLightAreNamed(bool isLit, bool warns)
    {
        List<Diagnostic> said = [];
        Scene scene = Stage.Of(new Instance(Tile.InsideOut(), Stage.Matte(1f))).With(options => options with { Width = 8, Height = 8 });
        BakedScene.Bake(isLit ? scene.Lit(Lamp) : scene, new BakeOptions(), new RenderSettings { Report = said.Add });
        Assert.That(
            said.Exists(warning => warning.Message.Contains("point away from the light", StringComparison.Ordinal)), Is.EqualTo(warns));
    }

    private static Scene Tiles(GiEngine? gi) => Stage.Of(
            new Instance(Tile, Stage.Matte(0.5f)) { Name = "left" },
            new Instance(Tile, Stage.Matte(0.2f)) { Name = "right", Motion = Transform.Translation(Vec3.UnitX) })
        .Lit(Lamp).With(options => options with { Width = 48, Height = 48, Gi = gi });

    private static Scene Level()
    {
        var random = new Random(1);
        TriangleMesh crate = Bakes.Block(Vec3.Zero, new Vec3(1f, 1f, 1f));
        float Length() => 0.5f + 3f * random.NextSingle();
        return Stage.Of(
        [
            .. Enumerable.Range(0, 40).Select(number => new Instance(crate, Stage.Matte(1f))
            {
                Name = $"crate {number}",
                Motion = Transform.Translation(random.Point(50f)) * Transform.Rotation(random.Direction(), 40f)
                    * (number % 2 == 0 ? Transform.Scale(Length()) : Transform.Scale(new Vec3(Length(), -Length(), Length()))),
            }),
        ]);
    }

    private static BakeTarget[][] Lay(Scene scene, int side, AtlasOptions atlas)
    {
        scene = scene.With(options => options with { Width = side, Height = side });
        using var run = new BakeRun(scene, new BakeOptions { Atlas = atlas }, new RenderSettings(), default);
        return run.Plan.Maps;
    }

    private static float Length(Vec2 way) => float.Hypot(way.X, way.Y);

    private static double UvArea(BakeTarget target) => Enumerable.Range(0, target.Mesh.FaceCount).Sum(face =>
        Vec2.Cross(target.Mesh.UvAt(3 * face + 1) - target.Mesh.UvAt(3 * face),
            target.Mesh.UvAt(3 * face + 2) - target.Mesh.UvAt(3 * face)) / 2.0);

    private static double WorldArea(BakeTarget target)
    {
        var placed = target.Mesh with { Points = Array.ConvertAll(target.Mesh.Points, target.Instance.Motion.First.Point) };
        return Enumerable.Range(0, placed.FaceCount).Sum(face => placed.FaceNormal(face).Length / 2.0);
    }

    /// <summary>What a GPU's bilinear filter gives at a point of a tile, whose first face runs along x and then along y.</summary>
    private static Vector4 Filtered(BakedScene baked, int tile, float x, float y)
    {
        (Picture map, var uvs) = (baked.Maps[0], baked.Instances[tile].Uvs);
        Vec2 uv = uvs[0] + (uvs[1] - uvs[0]) * x + (uvs[2] - uvs[1]) * y;
        (float across, float up) = (uv.X * map.Width - 0.5f, uv.Y * map.Height - 0.5f);
        Vector4 Row(int row) => Vector4.Lerp(map.Texel((int)across, row), map.Texel((int)across + 1, row), across % 1f);
        return Vector4.Lerp(Row((int)up), Row((int)up + 1), up % 1f);
    }
}
