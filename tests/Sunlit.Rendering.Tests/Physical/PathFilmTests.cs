using System.Collections.Concurrent;
using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using static Sunlit.Rendering.Tests.Physical.Paths;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Physical;

internal sealed class PathFilmTests
{
    [Test]
    public void ThePictureIsTheSameHoweverTheWorkIsCut([Values(0f, 0.1f)] float noise)
    {
        Scene scene = StillLife.Traced(70, noise: noise).With(options => options with { Filter = "mitchell" });
        Vector4[] whole = scene.Render().Pixels.ToArray();
        Assert.That(scene.With(options => options with { Threads = 3, BucketSize = 19 }).Render().Pixels.ToArray(), Is.EqualTo(whole));
        Assert.That(Run(scene, job => job with { Watch = (_, _) => { } }).Pixels, Is.EqualTo(whole));

        Picture part = scene.Render(new RenderSettings { Region = new PixelRect(13, 5, 9, 14) });
        Assert.That(part.Pixels.ToArray(), Is.EqualTo(Enumerable.Range(0, 9 * 14).Select(at => whole[(5 + at / 9) * 40 + 13 + at % 9])));
    }

    [Test]
    public void AWatcherSeesEveryPixelMoreThanOnce()
    {
        long shown = 0;
        Run(StillLife.Traced(32), job => job with { Watch = (area, _) => Interlocked.Add(ref shown, area.Area) });
        Assert.That(shown, Is.EqualTo(3 * 40 * 24));
    }

    [Test]
    public void StoredPathsAreNotTracedAgain()
    {
        var store = new Store();
        Run(StillLife.Traced(21), job => job with { Store = store });
        (Vector4[] pixels, RenderStatistics statistics) = Run(StillLife.Traced(64), job => job with { Store = store });
        Assert.That(pixels, Is.EqualTo(StillLife.Traced(64).Render().Pixels.ToArray()));
        Assert.That((statistics.Samples, statistics.SamplesPerPixel), Is.EqualTo((43L * 40 * 24, 64.0)));
    }

    [Test]
    public void ADeadlineThatHasPassedStillGivesEveryPixelAPath()
    {
        Assert.That(
            Run(StillLife.Traced(0), job => job with { Deadline = 0 }).Pixels, Is.EqualTo(StillLife.Traced(1).Render().Pixels.ToArray()));
        Scene classic = Of(Floor(Glow(Rgb.Grey(0.5f)))).SeenFromAbove();
        Mean(Run(classic, job => job with { Deadline = 0 }).Pixels).ShouldBe(0.5);
    }

    [Test]
    public void TheLightPathLayersAddUpToThePicture()
    {
        PictureLayer[] layers =
            [PictureLayer.Diffuse, PictureLayer.Specular, PictureLayer.Transmission, PictureLayer.Emission, PictureLayer.Background];
        Scene scene = StillLife.SeenFrom(new Vec3(0f, -9f, 2f), Vec3.UnitZ, 24, 16, 70f).Traced(16);
        using var renderer = new Renderer(new RenderSettings { Layers = [.. layers] });
        using var sink = new MemorySink();
        renderer.Render(scene, sink);
        Picture picture = sink.Picture;
        Picture[] parts = [.. Enumerable.Range(1, layers.Length).Select(sink.Layer)];
        Assert.That(picture.Pixels.ToArray(), Is.EqualTo(scene.Render().Pixels.ToArray()));
        Assert.That(parts.Select(part => part.Mean().G), Has.All.GreaterThan(1e-3));
        for (int at = 0; at < picture.Pixels.Length; at++)
            parts.Aggregate(Rgb.Black, (sum, part) => sum + part.Pixels[at].Color()).ShouldBe(picture.Pixels[at].Color());
    }

    [Test]
    public void TheClassicEngineRefusesLightPathLayers() => Assert.That(
        () => StillLife.Render(new RenderSettings { Layers = [PictureLayer.Diffuse] }),
        Throws.TypeOf<SceneException>().With.Message.Contains("--physical"));

    [Test]
    public void TheNoiseEndsUnderWhatWasAskedFor([Values(0.05f, 0.02f)] float noise)
    {
        Picture picture = StillLife.Traced(0, noise: noise).Render(),
            truth = StillLife.With(options => options with { Seed = 9 }).Traced(4096).Render();
        Assert.That(Imaging.Comparison.PictureDifference.Between(picture, truth).Pixel, Is.InRange(0.2 * noise, noise));
    }

    [Test]
    public void SamplingToANoiseLevelDoesNotDarkenWhatRarePathsLight()
    {
        // An unlit ball is never sampled as a light, so one path in about a hundred finds it.
        var lamp = new Scenes.Shaders.PrincipledShader { Unlit = true, BaseColor = Rgb.Grey(8f) };
        Scene corner = Of(Floor(Matte(1f)), Ball(lamp, new Vec3(0f, 0f, 10f))).SeenFromAbove()
            .With(options => options with { Width = 128, Height = 128 });
        corner.Traced(0, bounces: 0, noise: 0.1f).Render().Mean().ShouldBe(0.08, 0.002);
    }

    private static (Vector4[] Pixels, RenderStatistics Statistics) Run(Scene scene, Func<RenderJob, RenderJob> change)
    {
        using var renderer = new Renderer();
        using var sink = new MemorySink();
        using PreparedScene prepared = renderer.Prepare(scene, null, default);
        RenderStatistics statistics = renderer.Render(prepared, change(new RenderJob(sink)), null, default);
        return (sink.Picture.Pixels.ToArray(), statistics);
    }

    private sealed class Store : IPathStore
    {
        private readonly ConcurrentDictionary<int, float[]> _patches = [];

        public void Open(int floatsInPatch) => Assert.That(_patches.Values.Select(patch => patch.Length), Has.All.AtMost(floatsInPatch));

        public bool TryRead(int patch, Span<float> sums) => _patches.TryGetValue(patch, out float[]? kept) && kept.AsSpan().TryCopyTo(sums);

        public void Write(int patch, ReadOnlySpan<float> sums) => _patches[patch] = sums.ToArray();
    }
}
