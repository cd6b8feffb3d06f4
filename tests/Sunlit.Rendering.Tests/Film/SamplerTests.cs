using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Options;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Film;

internal sealed class SamplerTests
{
    /// <summary>White to the left of a line across the raster, and nothing to its right.</summary>
    public static Scene Edge(float x) =>
        Of(new Instance(Panel(new Vec3(x - 100f, -50f, 0f), Vec3.UnitX * 100f, Vec3.UnitY * 100f), Glow(Rgb.White))).SeenAsRaster(12, 6);

    [Test]
    public void OneRayGoesThroughEachCentre(
        [Values(Sampler.Bucket, Sampler.Fast, Sampler.Ipr)] Sampler sampler, [Values(5.45f, 5.55f)] float edge)
    {
        Picture picture = Edge(edge).With(options => options with { Sampler = sampler }).Render();
        Assert.That(new[] { picture[4, 2].X, picture[5, 2].X, picture[5, 2].W, picture[6, 2].X },
            Is.EqualTo(edge < 5.5f ? [1f, 0, 0, 0] : new[] { 1f, 1, 1, 0 }));
    }

    [TestCase(2, 2)]
    [TestCase(0, 2)]
    [TestCase(1, 3)]
    [TestCase(-2, 2)]
    public void AnEdgeGetsItsCoverage(int min, int max)
    {
        Picture picture = Edge(5.25f).With(options => options with { AaMin = min, AaMax = max }).Render();
        for (int x = 0; x < 12; x++)
            Assert.That(new[] { picture[x, 3].X, picture[x, 3].W }, Is.All.EqualTo(Math.Clamp(5.25f - x, 0f, 1f)).Within(1e-5),
                $"pixel {x}");
    }

    [Test]
    public void MultipassBlursWithTheCubicBSpline()
    {
        Picture picture = Edge(5.5f).With(options => options with { Sampler = Sampler.Multipass, Samples = 512 }).Render();
        Assert.That(
            Enumerable.Range(3, 5).Select(x => picture[x, 3].X), Is.EqualTo(new[] { 1f, 23f / 24f, 0.5f, 1f / 24f, 0f }).Within(0.004));
    }

    [Test]
    public void APictureOfOnePixelWorks([Values] Sampler sampler)
    {
        Scene scene = Of(Ball(Glow(Rgb.Grey(0.5f)), radius: 9f)).SeenFrom(Vec3.Zero, Vec3.UnitX, 1, 1);
        scene.With(options => options with { Sampler = sampler, AaMin = -2, AaMax = 1, Filter = "sinc" })
            .Render()[0, 0].Color().ShouldBe(0.5);
    }

    [Test]
    public void TimeHasATentDistribution()
    {
        // The edge crosses eight pixels while the shutter is open, and passes the centre of this one after a quarter of the time.
        Scene scene = Edge(0.5f).With(options => options with { Samples = 256 });
        Instance moving =
            scene.Instances[0] with { Motion = new Motion([Transform.Identity, Transform.Translation(Vec3.UnitX * 8f)], 2f, 3f) };
        Camera camera = scene.Camera! with { ShutterOpen = 2f, ShutterClose = 3f };
        (scene with { Instances = [moving], Camera = camera }).Render()[2, 3].Color().ShouldBe(1 - 0.125, 0.005);
    }

    [Test]
    public void TheIsometricLensHasNoPerspective([Values(0f, -40f)] float height)
    {
        Picture picture = Of(Ball(Glow(Rgb.White), new Vec3(10f, 7f, height), 4f)).SeenAsRaster(20, 16).Render();
        for (int pixel = 0; pixel < 20 * 16; pixel++)
        {
            bool isInside = double.Hypot(pixel % 20 + 0.5 - 10, 16 - (pixel / 20 + 0.5) - 7) < 4;
            Assert.That(picture.Pixels[pixel].X, Is.EqualTo(isInside ? 1f : 0f));
        }
    }
}
