using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tests.Baking;

internal sealed class CoverageTests
{
    private const int Size = 32;

    private static readonly DiagnosticShader ShowUvs = new(DiagnosticView.Uvs);

    [Test]
    public void EachTexelShowsThePointWithItsUv()
    {
        Picture map = Stage.Of(Bakes.Ground(Size, ShowUvs)).Bake(Size);
        for (int texel = 0; texel < Size * Size; texel++)
            map.Texel(texel % Size, texel / Size).Color().ShouldBe(new Rgb(texel % Size + 0.5f, texel / Size + 0.5f, 0f) / Size);
    }

    [TestCase(0, "box", 0)]
    [TestCase(2, "mitchell", 0)]
    [TestCase(0, "box", 3)]
    [TestCase(1, "gaussian", 2)]
    public void ExactlyTheTexelsWithinTheMarginOfAFaceHaveItsWholeValue(int level, string filter, int margin)
    {
        var random = new Random(5);
        Vec2 Anywhere() => new(random.NextSingle() * Size, random.NextSingle() * Size);
        for (int trial = 0; trial < 20; trial++)
        {
            // Every other one is a sliver, which passes between the samples.
            Vec2 first = Anywhere(), second = Anywhere(), third = trial % 2 == 0 ? Anywhere() : second + new Vec2(0.01f, 0.02f);
            Picture map = Stage.Of(new Instance(Bakes.Islands(Size, first, second, third), Stage.Glow(Rgb.Grey(0.5f))) { Name = "target" })
                .With(options => options with { AaMax = level, Filter = filter })
                .Bake(Size, new BakeSettings { Margin = margin });
            for (int texel = 0; texel < Size * Size; texel++)
            {
                var centre = new Vec2(texel % Size + 0.5f, texel / Size + 0.5f);
                System.Numerics.Vector4 found = map.Texel(texel % Size, texel / Size);
                if (Overlaps([first, second, third], centre, margin + 0.49f))
                    Assert.That((found.X, found.W), Is.EqualTo((0.5f, 1f)).Within(1e-4), $"trial {trial} at {centre}");
                else if (!Overlaps([first, second, third], centre, margin + 0.51f))
                    Assert.That(found, Is.EqualTo(System.Numerics.Vector4.Zero), $"trial {trial} at {centre}");
            }
        }
    }

    [Test]
    public void AnIslandThatEndsOnTheLinesBetweenTexelsTakesNoMore()
    {
        TriangleMesh square = Bakes.Islands(Size, new(8, 8), new(24, 8), new(24, 24), new(8, 8), new(24, 24), new(8, 24));
        Picture map = Stage.Of(new Instance(square, ShowUvs) { Name = "target" }).Bake(Size);
        Assert.That(map.Pixels.ToArray().Count(texel => texel.W > 0f), Is.EqualTo(16 * 16));
    }

    [Test]
    public void TheMarginShowsTheNearestIsland()
    {
        TriangleMesh two = Bakes.Islands(Size, new(10, 0), new(10, 32), new(0, 16), new(20, 0), new(32, 16), new(20, 32));
        Picture map = Stage.Of(new Instance(two, ShowUvs) { Name = "target" }).Bake(Size, new BakeSettings { Margin = 8 });
        for (int x = 10; x < 20; x++)
            map.Texel(x, 16).Color().ShouldBe(new Rgb(x < 15 ? 9.5f : 20.5f, 16.5f, 0f) / Size);
    }

    [Test]
    public void RegionsAndThreadsChangeNothing()
    {
        Scene scene = Stage.Of(
                new Instance(Bakes.Islands(48, new(3, 2), new(44, 9), new(20, 45)), Stage.Matte(0.5f)) { Name = "target" },
                new Instance(Bakes.Block(new Vec3(15f, 10f, -1f), new Vec3(22.3f, 30f, 9f)), Stage.Matte(0.5f)))
            .Lit(Stage.Beam(new Vec3(1f, 0.3f, 1f)))
            .WithGi(new Scenes.Gi.PathGi())
            .ToBake(48);
        var settings = new RenderSettings { Bake = new BakeSettings { Margin = 3 } };
        Picture whole = scene.With(options => options with { Threads = 1 }).Render(settings);
        Picture part = scene.With(options => options with { Threads = 3 }).Render(settings with { Region = new PixelRect(9, 17, 30, 20) });
        for (int y = 0; y < part.Height; y++)
            Assert.That(part.Row(y).ToArray(), Is.EqualTo(whole.Row(y + 17).Slice(9, 30).ToArray()));
    }

    /// <summary>By separating axes: those of the square, and the normals of the triangle's edges.</summary>
    private static bool Overlaps(Vec2[] triangle, Vec2 centre, float half)
    {
        Vec2[] edges = [new(1f, 0f), new(0f, 1f), triangle[1] - triangle[0], triangle[2] - triangle[1], triangle[0] - triangle[2]];
        return edges.All(edge =>
        {
            float reach = half * (Math.Abs(edge.X) + Math.Abs(edge.Y));
            float[] sides = [.. triangle.Select(corner => Vec2.Cross(edge, corner - centre))];
            return sides.Min() < reach && sides.Max() > -reach;
        });
    }
}
