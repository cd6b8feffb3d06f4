using System.Numerics;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.FalseColor;

namespace Sunlit.Imaging.Tests.FalseColor;

public sealed class FalseColorTests
{
    [TestCase("Viridis", 0f, 0x440154)]
    [TestCase("Viridis", 0.5f, 0x21918C)]
    [TestCase("Viridis", 1f, 0xFDE725)]
    [TestCase("Inferno", 0f, 0x000004)]
    [TestCase("Inferno", 0.5f, 0xBC3754)]
    [TestCase("Inferno", 1f, 0xFCFFA4)]
    [TestCase("Turbo", 0.25f, 0x28BCEB)]
    [TestCase("Turbo", 70 / 255f, 0x1FC9DD)]
    [TestCase("Turbo", 0.75f, 0xFB7E21)]
    public void TheMapsHaveTheirPublishedColors(string map, float position, int published)
    {
        Vector3 color = Enum.Parse<ColorMap>(map).At(position);
        float[] levels = [255 * Srgb.Encode(color.X), 255 * Srgb.Encode(color.Y), 255 * Srgb.Encode(color.Z)];
        Assert.That(levels, Is.EqualTo(new float[] { published >> 16, published >> 8 & 255, published & 255 }).Within(3));
    }

    [Test]
    public void APixelHasTheColorThatTheBarShowsForItsValue()
    {
        using var memory = new MemorySink();
        Samples.Render(new FalseColorSink(memory, ColorMap.Turbo, (10, 30)), new PictureLayout(107, 4), pixel: (x, y, _) =>
            new Vector4(new Vector3(10 + (x - 3) / 5f), 1) * (y / 2f) * (y < 3 ? 1 : 0));
        Picture shown = memory.Picture;
        Assert.That(shown.Height, Is.EqualTo(4 + ColorBar.HeightFor(107)));
        for (int x = 3; x < 104; x++)
        {
            Assert.That(shown[x, 0], Is.EqualTo(Vector4.Zero));
            Assert.That(Vector4.Distance(2 * shown[x, 1], shown[x, 2]), Is.LessThan(1e-3));
            Assert.That(Vector4.Distance(shown[x, 2], shown[x, 4 + 16]), Is.LessThan(1e-3));
        }
    }

    [TestCase(0f, 1f)]
    [TestCase(2f, 2f)]
    [TestCase(0.037f, 0.04f)]
    [TestCase(910f, 1000f)]
    public void TheAutomaticRangeIsRoundAndIgnoresALamp(float value, float top)
    {
        using var memory = new MemorySink();
        var sink = new FalseColorSink(memory, ColorMap.Viridis) { HasBar = false };
        Samples.Render(sink, new PictureLayout(20, 20), pixel: (x, y, _) => new Vector4(new Vector3(x + y == 0 ? 1e6f * value : value), 1));
        Assert.That(sink.Range, Is.EqualTo((0f, top)));
        Assert.That(memory.Picture.Height, Is.EqualTo(20));
    }

    [Test]
    public void RegionsAreTheirShareOfTheWholeWithItsBar([Values(1, 2, 90)] int width)
    {
        using var whole = new MemorySink();
        using var part = new MemorySink();
        var region = new PixelRect(width / 2, 5, width - width / 2, 15);
        Samples.Render(new FalseColorSink(whole, ColorMap.Inferno, (0, 1)), new PictureLayout(width, 20));
        Samples.Render(new FalseColorSink(part, ColorMap.Inferno, (0, 1)), new PictureLayout(width, 20, region));
        Samples.AssertClose(
            part.Picture,
            Samples.Make(region.Width, whole.Picture.Height - 5, (x, y) => whole.Picture[region.X + x, y + 5]),
            0);
    }

    [TestCase(0f, 1f, 600, "0 0.2 0.4 0.6 0.8 1")]
    [TestCase(0f, 1f, 100, "0 0.5 1")]
    [TestCase(1000f, 1001f, 200, "1000 1000.5 1001")]
    [TestCase(-5f, 2e6f, 50, "-5 2E+06")]
    public void LabelsFitAndCanBeToldApart(float lowest, float highest, int width, string labels) =>
        Assert.That(string.Join(' ', ColorBar.ChooseLabels(lowest, highest, width, 1)), Is.EqualTo(labels));
}
