using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Rendering.Denoising.Builtin;
using Sunlit.Rendering.Denoising.Windows;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Denoising;

internal sealed class DenoisingTests
{
    private static readonly RenderSettings Builtin = new() { Denoiser = Denoiser.Builtin };

    [Test]
    public void ErrorFalls_AndTheLightIsKept([Values] bool physical)
    {
        Picture truth = Balls(physical, 256).Render(), raw = Balls(physical, 4).Render(), clean = Balls(physical, 4).Render(Builtin);
        Assert.That(PictureDifference.Between(clean, truth).Pixel, Is.LessThan(0.6 * PictureDifference.Between(raw, truth).Pixel));
        Assert.That(clean.Pixels.ToArray().Average(pixel => pixel.X),
            Is.EqualTo(raw.Pixels.ToArray().Average(pixel => pixel.X)).Within(2).Percent);
        Assert.That(clean.Pixels.ToArray().Select(pixel => pixel.W), Is.EqualTo(raw.Pixels.ToArray().Select(pixel => pixel.W)));
    }

    [Test]
    public void AGlintDoesNotWhitenItsNeighbours()
    {
        var area = new PixelRect(0, 0, 32, 32);
        Vector4[] Plane(float level, float middle) =>
            [.. Enumerable.Range(0, 32 * 32).Select(at => new Vector4(at == area.IndexOf(16, 16) ? middle : level))];
        var window = new NoisyWindow(area, Plane(0.2f, 2000f), Plane(0.5f, 0.5f), Plane(0.5f, 0.5f))
        {
            Variance = Plane(1e-4f, 4e6f),
            Half = Plane(0.21f, 4000f),
        };
        using var denoiser = new BuiltinDenoiser();
        Assert.That(
            denoiser.Denoise(window, area).Select(pixel => pixel.X), Is.EqualTo(window.Color.Select(pixel => pixel.X)).Within(0.01));
    }

    [Test]
    public void TheCutChangesNoByte([Values] bool physical)
    {
        Scene scene = Balls(physical, 2, width: 400);
        Picture whole = scene.Render(Builtin);
        Scene recut = scene.With(options => options with { BucketSize = 23, BucketOrder = BucketOrder.Random, Threads = 3 });
        Assert.That(recut.Render(Builtin).Pixels.SequenceEqual(whole.Pixels));
        var region = new PixelRect(291, 13, 50, 29);
        Picture part = scene.Render(Builtin with { Region = region });
        for (int y = 0; y < region.Height; y++)
            Assert.That(part.Row(y).SequenceEqual(whole.Row(region.Y + y).Slice(region.X, region.Width)), $"row {y}");
    }

    [Test]
    public void APictureThatIsLateIsStillDenoised([Values] bool physical)
    {
        // With one sample in a pixel, the sketch that is always finished is the picture.
        Scene scene = Balls(physical, 1, width: 400)
            .With(options => options with { Threads = 3, AaMin = 0, AaMax = 0, Sampler = Sampler.Fast });
        Picture late = scene.Render(Builtin with { TimeLimit = TimeSpan.FromTicks(1) });
        Assert.That(late.Pixels.ToArray(), Is.EqualTo(scene.Render(Builtin).Pixels.ToArray()));
    }

    [Test]
    public void AResumedPictureGetsOnlyWhatItLacks_AsItIsFinished([Values] bool physical)
    {
        Scene scene = Balls(physical, 1, width: 1400).With(options => options with { Threads = 1, BucketOrder = BucketOrder.Column });
        Picture whole = scene.Render(Builtin);
        using var renderer = new Renderer(Builtin);
        using PreparedScene prepared = renderer.Prepare(scene, null, default);
        using var sink = new MemorySink();
        bool hadOutputHalfway = false;
        var watch = new Watcher(now => hadOutputHalfway |= now.Fraction is > 0 and < 0.9 && sink.Picture[520, 60] != default);
        renderer.Render(prepared, new RenderJob(sink) { IsDone = bucket => bucket.X < 512 }, watch, default);
        Assert.That(hadOutputHalfway, "the first tile should not wait for the last");
        for (int y = 0; y < whole.Height; y++)
        {
            Assert.That(sink.Picture.Row(y)[512..].SequenceEqual(whole.Row(y)[512..]));
            Assert.That(sink.Picture.Row(y)[..512].ContainsAnyExcept(Vector4.Zero), Is.False);
        }
    }

    [Test]
    public void ThePartsOfTheLightStillAddUp()
    {
        using var renderer = new Renderer(Builtin with
        {
            Layers = [PictureLayer.Diffuse, PictureLayer.Specular, PictureLayer.Transmission, PictureLayer.Emission,
                PictureLayer.Background],
        });
        using var sink = new MemorySink();
        renderer.Render(Balls(physical: true, 4), sink);
        for (int pixel = 0; pixel < sink.Picture.Pixels.Length; pixel++)
            Assert.That(Enumerable.Range(1, 5).Sum(layer => sink.Layer(layer).Pixels[pixel].X),
                Is.EqualTo(sink.Picture.Pixels[pixel].X).Within(1e-4));
    }

    [Test]
    public void ATextureOfSinglePixelsStaysSharp([Values] bool withVariance)
    {
        static float Albedo(int x, int y) => (x + y) % 2 == 0 ? 0.8f : 0.2f;
        NoisyWindow window = Noisy(Albedo, (_, _) => 1, withVariance);
        Vector3[] clean = new BuiltinDenoiser().Denoise(window, window.Area);
        foreach (IGrouping<float, float> texels in clean.Index().GroupBy(at => Albedo(at.Index % 64, at.Index / 64), at => at.Item.X))
        {
            // A blur would bring both kinds of texel to 0.5, and the noise alone puts them off by a quarter on average.
            Assert.That(texels.Average(), Is.EqualTo(texels.Key).Within(5).Percent);
            Assert.That(texels.Average(texel => Math.Abs(texel / texels.Key - 1)), Is.LessThan(0.25 / 2));
        }
    }

    /// <summary>The two charts differ by less than the noise, so only their places can keep them apart.</summary>
    [Test]
    public void LightDoesNotCrossBetweenCharts([Values] bool withVariance)
    {
        NoisyWindow window = Noisy((_, _) => 1, (x, _) => x < 32 ? 1 : 1.2f, withVariance) with
        {
            Position = [.. Enumerable.Range(0, 64 * 64).Select(pixel => new Vector4(pixel % 64, pixel / 64, pixel % 64 < 32 ? 0 : 100, 1))],
        };
        Vector3[] clean = new BuiltinDenoiser().Denoise(window, window.Area);
        Assert.That(Enumerable.Range(0, 64).Average(y => clean[64 * y + 32].X - clean[64 * y + 31].X), Is.EqualTo(0.2).Within(0.04));
    }

    [Test]
    public void APixelThatIsNotANumberSpoilsNoOther()
    {
        NoisyWindow window = Noisy((_, _) => 1, (x, y) => (x, y) == (20, 20) ? float.NaN : 1, withVariance: true);
        Assert.That(new BuiltinDenoiser().Denoise(window, window.Area).Count(color => !float.IsFinite(color.X)), Is.EqualTo(1));
    }

    [Test]
    public void AnAbsentOidnIsExplained_AndAutoDoesWithout()
    {
        Scene scene = Balls(physical: true, 1);
        var absent = new RenderSettings { OidnPath = Path.Combine(AppContext.BaseDirectory, "absent") };
        Assert.That(() => scene.Render(absent with { Denoiser = Denoiser.Oidn }),
            Throws.TypeOf<SceneException>().With.Message.Contains("SUNLIT_OIDN"));
        Assert.That(scene.Render(absent with { Denoiser = Denoiser.Auto }).Pixels.SequenceEqual(scene.Render(Builtin).Pixels));
    }

    /// <summary>A wide lamp casts soft shadows, which a mirror shows too.</summary>
    private static Scene Balls(bool physical, int samples, int width = 96) =>
        Of(Floor(Matte(0.7f)), Ball(Matte(0.4f), new Vec3(-1.1f, 0, 1)), Ball(new MirrorShader(), new Vec3(1.1f, 0, 1)))
            .Lit(new SphereLight { Center = new Vec3(-3, -1, 6), Radius = 3, Radiance = Rgb.Grey(3), Samples = samples / 4 + 1 })
            .SeenFrom(new Vec3(0, -6, 4), new Vec3(0, 0, 0.5f), width, 64)
            .WithGi(physical ? new PhysicalGi { Samples = samples, HasExactSamples = true } : new PathGi { Samples = samples / 4 + 1 });

    /// <summary>A flat surface under light that is off by up to half.</summary>
    private static NoisyWindow Noisy(Func<int, int, float> albedo, Func<int, int, float> light, bool withVariance)
    {
        var random = new Random(1);
        Vector4[] Map(Func<int, int, float> value) =>
            [.. Enumerable.Range(0, 64 * 64).Select(pixel => new Vector4(value(pixel % 64, pixel / 64)))];
        Vector4[] color = Map((x, y) => albedo(x, y) * (light(x, y) + random.NextSingle() - 0.5f));
        return new NoisyWindow(new PixelRect(0, 0, 64, 64), color, Map(albedo), Map((_, _) => 0.577f))
        {
            Variance = withVariance ? Map((x, y) => albedo(x, y) * albedo(x, y) / 12) : null,
            Half = Map((x, y) => color[64 * y + x].X + albedo(x, y) * (random.NextSingle() - 0.5f)),
        };
    }

    private sealed class Watcher(Action<RenderProgress> see) : IProgress<RenderProgress>
    {
        public void Report(RenderProgress value) => see(value);
    }
}
