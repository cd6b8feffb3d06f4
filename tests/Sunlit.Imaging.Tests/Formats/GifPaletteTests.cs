using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Memory;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing.Processors.Quantization;
using Sunlit.Imaging.Formats.Library;
using Sunlit.Tests.Support;

namespace Sunlit.Imaging.Tests.Formats;

internal sealed class GifPaletteTests
{
    [TestCase(1)]
    [TestCase(256)]
    public void FewColoursAreKeptExactly(int count)
    {
        Rgba32[] colors = [.. Enumerable.Range(0, count).Select(level => new Rgba32(77, (byte)level, (byte)(level / 16), 255))];
        using var image = Image.LoadPixelData<Rgba32>([.. colors, .. colors], count, 2);
        Assert.That(GifPalette.Of(image).Select(color => color.ToPixel<Rgba32>()), Is.EquivalentTo(colors));
    }

    [Test]
    public void ARenderIsServedAsWellAsByWusMethod()
    {
        using var image = Image.Load<Rgba32>(Repository.PathTo("docs", "images", "ripples.png"));
        using IQuantizer<Rgba32> wu = new WuQuantizer().CreatePixelSpecificQuantizer<Rgba32>(Configuration.Default);
        wu.AddPaletteColors(new Buffer2DRegion<Rgba32>(image.Frames.RootFrame.PixelBuffer));
        double Error(Rgba32[] palette) => Enumerable.Range(0, 2000)
            .Select(index => image[index * 37 % image.Width, index * image.Height / 2000].ToVector4())
            .Sum(pixel => palette.Min(color => (color.ToVector4() - pixel).LengthSquared()));
        Rgba32[] ours = [.. GifPalette.Of(image).Select(color => color.ToPixel<Rgba32>())];
        Assert.That(Error(ours), Is.LessThan(1.1 * Error(wu.Palette.ToArray())));
    }
}
