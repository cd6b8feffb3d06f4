using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Scenes;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Tests.Film;

internal sealed class RepeatabilityTests
{
    [Test]
    public void EveryEngineGivesTheSameBytesHoweverTheWorkIsCut([ValueSource(typeof(Showroom), nameof(Showroom.Engines))] string engine) =>
        AssertSameBytes(Showroom.Build(engine, 50, 37).With(options => options with { AaMax = 1, Filter = "mitchell" }));

    [TestCase(Sampler.Bucket, -2, 0, "box")]
    [TestCase(Sampler.Bucket, -3, -1, "gaussian")]
    [TestCase(Sampler.Bucket, -1, 2, "lanczos")]
    [TestCase(Sampler.Bucket, 1, 1, "triangle")]
    [TestCase(Sampler.Multipass, 0, 0, "box")]
    [TestCase(Sampler.Fast, 0, 0, "box")]
    [TestCase(Sampler.Ipr, 0, 0, "box")]
    public void EverySamplerGivesTheSameBytesHoweverTheWorkIsCut(Sampler sampler, int min, int max, string filter) => AssertSameBytes(
        Showroom.Build("none", 50, 37)
            .With(options => options with { Sampler = sampler, AaMin = min, AaMax = max, Filter = filter, Samples = 2, Jitter = true }));

    [Test]
    public void AnotherSeedChangesOnlyTheNoise()
    {
        Scene scene = Showroom.Build("none", 48, 40);
        var difference = PictureDifference.Between(scene.Render(), scene.With(options => options with { Seed = 1 }).Render());
        Assert.That(difference.Maximum, Is.GreaterThan(0));
        Assert.That(difference.Shape, Is.LessThan(0.01));
    }

    // The kd maps are left out: Sunflow's rule for their radius mixes lengths with powers, and scenes are tuned to it.
    [Test]
    public void TheUnitOfLengthDoesNotMatter(
        [Values("none", "path", "ambocc", "igi", "cache", "cache-grid")] string engine, [Values(0.001f, 10_000f)] float scale)
    {
        var difference = PictureDifference.Between(Showroom.Build(engine, 48, 40).Render(), Showroom.Build(engine, 48, 40, scale).Render());
        Assert.That(difference.Shape, Is.LessThan(0.006));
    }

    private static void AssertSameBytes(Scene scene)
    {
        Picture whole = scene.With(options => options with { Threads = 1 }).Render();
        Assert.That(whole.Pixels.ToArray().Average(pixel => pixel.Y), Is.GreaterThan(0.05f));
        (int Threads, int Size, BucketOrder Order, PixelRect Region)[] cuts =
        [
            (5, 16, BucketOrder.Random, new PixelRect(0, 0, whole.Width, whole.Height)),
            (2, 23, BucketOrder.Spiral, new PixelRect(13, 9, 30, 28)),
            (3, 64, BucketOrder.Column, new PixelRect(31, 30, 1, 1)),
        ];
        foreach ((int threads, int size, BucketOrder order, PixelRect region) in cuts)
        {
            Picture part = scene
                .With(options => options with { Threads = threads, BucketSize = size, BucketOrder = order, ReverseBuckets = size == 23 })
                .Render(new RenderSettings { Region = region });
            for (int y = 0; y < region.Height; y++)
                Assert.That(part.Row(y).SequenceEqual(whole.Row(region.Y + y).Slice(region.X, region.Width)), $"row {y} of {region}");
        }
    }
}
