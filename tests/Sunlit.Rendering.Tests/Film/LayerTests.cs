using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Film;

internal sealed class LayerTests
{
    [Test]
    public void LayersDescribeTheFirstHit()
    {
        var paint = new DiffuseShader { Diffuse = new Rgb(0.2f, 0.4f, 0.6f) };
        Scene scene = Of(
            new Instance(Panel(new Vec3(0f, 0f, 1f), new Vec3(8f, 0f, 6f), Vec3.UnitY * 8f), paint) { Name = "ramp" },
            Ball(paint, new Vec3(10.5f, 2.5f, 0f)) with { Name = "ball" }).SeenAsRaster(16, 8);
        using var sink = new MemorySink();
        using var renderer = new Renderer(
            new RenderSettings
            {
                Layers = [PictureLayer.Depth, PictureLayer.Normal, PictureLayer.Albedo, PictureLayer.Uv, PictureLayer.Id],
            });
        renderer.Render(scene, sink);

        // Row 5 from the top is at y = 2.5.
        Vector4 At(int layer, int x) => sink.Layer(layer)[x, 5];
        Assert.That(new[] { At(1, 3).X, At(1, 10).X }, Is.EqualTo(new[] { 10f - (1f + 0.75f * 3.5f), 9f }).Within(1e-4));
        At(2, 3).Color().ShouldBe(new Rgb(-0.6f, 0f, 0.8f));
        At(3, 3).Color().ShouldBe(paint.Diffuse.Constant);
        At(4, 3).Color().ShouldBe(new Rgb(3.5f / 8f, 2.5f / 8f, 0f));
        Assert.That(At(5, 3).X, Is.EqualTo(At(5, 6).X).And.Not.EqualTo(At(5, 10).X).And.GreaterThan(0f));
        Assert.That(Enumerable.Range(1, 5).Select(layer => At(layer, 14).Color()), Is.All.EqualTo(Rgb.Black));
    }

    [Test]
    public void ATransparentSkyStillLightsAndIsReflected()
    {
        Scene scene = Of(Ball(Matte(0.5f), new Vec3(2.5f, 2.5f, 0f)), Ball(new MirrorShader(), new Vec3(60.5f, 2.5f, 0f)))
            .Lit(new ImageLight { Image = Image(2, 2, (_, _) => Rgb.Grey(2f)), Samples = 1024 })
            .SeenAsRaster(64, 5);
        Picture solid = scene.Render(), clear = scene.Render(new RenderSettings { Transparent = true });
        Assert.That(solid[30, 2], Is.EqualTo(new Vector4(2f, 2f, 2f, 1f)));
        Assert.That(clear[30, 2], Is.EqualTo(Vector4.Zero));
        Assert.That(new[] { clear[2, 2].X, clear[2, 2].W, clear[60, 2].X }, Is.EqualTo(new[] { 1f, 1f, 2f }).Within(0.01));
    }

    [TestCase(Quality.Draft, 16, 4)]
    [TestCase(Quality.Normal, 16, 16)]
    [TestCase(Quality.Normal, 20, 32)]
    [TestCase(Quality.High, 16, 64)]
    public void QualityScalesTheRaysAndNotTheLight(Quality quality, int samples, int rays)
    {
        Scene scene = Of(Floor(Matte(0.5f)), Ball(Glow(Rgb.White), radius: 100f))
            .WithGi(new PathGi { Samples = samples })
            .SeenAsRaster(4, 4);
        using var sink = new MemorySink();
        using var renderer = new Renderer(new RenderSettings { Quality = quality });
        Assert.That(renderer.Render(scene, sink).Rays.Nearest, Is.EqualTo(16 * (1 + rays)));
        sink.Picture[1, 1].Color().ShouldBe(0.5);
    }
}
