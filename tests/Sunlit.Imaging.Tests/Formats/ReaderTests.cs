using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Tga;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing.Processors.Quantization;
using Sunlit.Imaging.Formats;
using Sunlit.Tests.Support;
using PngFormat = Sunlit.Imaging.Formats.Png.PngFormat;

namespace Sunlit.Imaging.Tests.Formats;

public sealed class ReaderTests
{
    private static readonly (PngColorType, PngBitDepth)[] PngKinds =
    [
        .. Enum.GetValues<PngBitDepth>().Select(depth => (PngColorType.Grayscale, depth)),
        .. Enum.GetValues<PngBitDepth>().Where(depth => depth != PngBitDepth.Bit16).Select(depth => (PngColorType.Palette, depth)),
        .. from type in new[] { PngColorType.GrayscaleWithAlpha, PngColorType.Rgb, PngColorType.RgbWithAlpha }
           from depth in new[] { PngBitDepth.Bit8, PngBitDepth.Bit16 }
           select (type, depth),
    ];

    [Test]
    public void EveryKindOfPngReadsAsInImageSharp([ValueSource(nameof(PngKinds))] (PngColorType Type, PngBitDepth Depth) kind)
    {
        foreach (PngFilterMethod filter in Enum.GetValues<PngFilterMethod>())
        {
            foreach (PngInterlaceMode interlace in Enum.GetValues<PngInterlaceMode>())
            {
                using Image<Rgba64> image = Noise(37, 19);
                using var file = new MemoryStream();
                var quantizer = new OctreeQuantizer(new QuantizerOptions { MaxColors = 1 << Math.Min(8, (int)kind.Depth) });
                var encoder = new PngEncoder { ColorType = kind.Type, BitDepth = kind.Depth, Quantizer = quantizer };
                (encoder.FilterMethod, encoder.InterlaceMethod) = (filter, interlace);
                image.Save(file, encoder);
                AssertReadsAsInImageSharp(file.ToArray(), kind.Depth == PngBitDepth.Bit16);
            }
        }
    }

    [Test]
    public void APngsTransparentColorHasNoAlpha()
    {
        using var image = new Image<Rgb24>(2, 1, new Rgb24(9, 8, 7));
        image[1, 0] = new Rgb24(9, 8, 6);
        using var file = new MemoryStream();
        image.Save(file, new PngEncoder { ColorType = PngColorType.Rgb, BitDepth = PngBitDepth.Bit8 });
        const int HeaderEnd = 33;
        byte[] keyed = [.. file.ToArray()[..HeaderEnd], .. PngFormat.Chunk("tRNS"u8, [0, 9, 0, 8, 0, 7]), .. file.ToArray()[HeaderEnd..]];
        TextureImage texture = PictureReader.Read(keyed, "keyed.png");
        Assert.That(texture.Bytes, Is.EqualTo(new uint[] { 0x00070809, 0xFF060809 }));
        Assert.That(texture.HasTransparency());
    }

    [Test]
    public void TgaReadsAsInImageSharp(
        [Values(TgaBitsPerPixel.Pixel8, TgaBitsPerPixel.Pixel24, TgaBitsPerPixel.Pixel32)] TgaBitsPerPixel bits,
        [Values] TgaCompression compression)
    {
        using Image<Rgba64> image = Noise(37, 19);
        using var file = new MemoryStream();
        image.Save(file, new TgaEncoder { BitsPerPixel = bits, Compression = compression });
        AssertReadsAsInImageSharp(file.ToArray(), isDeep: false);
    }

    [Test]
    public void ATgaMayHaveAColorMapOrAnUnusedFourthByte()
    {
        byte[] mapped = [0, 1, 1, 0, 0, 2, 0, 16, 0, 0, 0, 0, 2, 0, 1, 0, 8, 0, 0x00, 0x7C, 0x1F, 0x00, 1, 0];
        Assert.That(PictureReader.Read(mapped, "a.tga").Bytes, Is.EqualTo(new[] { 0xFFFF0000, 0xFF0000FF }));
        byte[] padded = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 32, 0, 1, 2, 3, 0];
        Assert.That(PictureReader.Read(padded, "a.tga").Bytes, Is.EqualTo(new[] { 0xFF010203 }));
    }

    [Test]
    public void OneTextureReadsTheSameInEachFormat([Values("tiles.tga", "tiles-rle.tga", "tiles.bmp", "tiles.webp")] string name)
    {
        Samples.AssertClose(Picture.Load(Asset(name)), Picture.Load(Asset("tiles.png")), 0);
        Assert.That(PictureReader.Read(Asset(name)).HasTransparency(), Is.False);
    }

    [Test]
    public void TheContentsDecideTheFormatAndNotTheExtension()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("tiles.png", File.ReadAllBytes(Asset("tiles.jpg")));
        Assert.That(PictureReader.Read(path).Bytes, Is.EqualTo(PictureReader.Read(Asset("tiles.jpg")).Bytes));
    }

    [TestCase("-Y 2 +X 2", new[] { 1, 2, 3, 4 })]
    [TestCase("+Y 2 +X 2", new[] { 3, 4, 1, 2 })]
    [TestCase("-Y 2 -X 2", new[] { 2, 1, 4, 3 })]
    [TestCase("+X 2 -Y 2", new[] { 1, 3, 2, 4 })]
    public void HdrReadsRunsAndFlatRowsInAnyOrientation(string axes, int[] reds)
    {
        byte[] runs = [2, 2, 0, 2, 2, 1, 2, 130, 0, 130, 0, 130, 136];
        byte[] file = [.. Encoding.ASCII.GetBytes($"#?RGBE\nEXPOSURE=9\n\n{axes}\n"), .. runs, 3, 0, 0, 136, 4, 0, 0, 136];
        Assert.That(PictureReader.Read(file, "a.hdr").Floats, Is.EqualTo(reds.Select(red => new Vector4(red + 0.5f, 0.5f, 0.5f, 1))));
    }

    [Test]
    public void IgiSupersamplesAreAveraged()
    {
        using var folder = new ScratchFolder();
        Samples.Make(4, 2, (x, y) => new Vector4(x + 4 * y)).Save(folder.PathTo("a.igi"));
        byte[] file = File.ReadAllBytes(folder.PathTo("a.igi"));
        file[24] = 2;
        Picture expected = new(2, 1, [new Vector4(2.5f, 2.5f, 2.5f, 1), new Vector4(4.5f, 4.5f, 4.5f, 1)]);
        Samples.AssertClose(Picture.Load(folder.Write("b.igi", file)), expected, 1e-5f);
    }

    [Test]
    public void AnExrTextureIsFiniteAndFillsItsDisplayWindow()
    {
        using var folder = new ScratchFolder();
        var layout = new PictureLayout(2, 1, new PixelRect(1, 0, 1, 1));
        Samples.Render(PictureFile.Create(folder.PathTo("a.exr")), layout, pixel: (_, _, _) => new Vector4(1e9f, float.NaN, 2, 1));
        Assert.That(PictureReader.Read(folder.PathTo("a.exr")).Floats, Is.EqualTo(new Vector4[] { default, new(65504, 0, 2, 1) }));
    }

    [TestCase("cut.png", "cut short")]
    [TestCase("vast.png", "400000 x 400000 pixels, over the limit")]
    [TestCase("absent.png", "no such file")]
    [TestCase("astray.obj", "is not a PNG")]
    [TestCase(".", "it is a folder")]
    public void ABadFileIsNamedWithTheReason(string name, string reason)
    {
        string path = Repository.PathTo("tests", "Conformance", "refusals", "files", name);
        var failure = Assert.Throws<PictureReadException>(() => PictureReader.Read(path));
        Assert.That(failure.Message, Does.Contain(path).And.Contain(reason));
    }

    [Test]
    public void AHeaderAloneAllocatesNothingLarge()
    {
        byte[] file = Encoding.ASCII.GetBytes("#?RADIANCE\n\n-Y 20000 +X 20000\nabcd");
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(() => PictureReader.Read(file, "a.hdr"), Throws.TypeOf<PictureReadException>().With.Message.Contains("cut short"));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(1 << 20));
    }

    private static string Asset(string name) => Repository.PathTo("tests", "Conformance", "assets", name);

    private static Image<Rgba64> Noise(int width, int height)
    {
        var pixels = new Rgba64[width * height];
        new Random(1).NextBytes(MemoryMarshal.AsBytes(pixels.AsSpan()));
        pixels.AsSpan(width, 3 * width).Fill(pixels[0]);
        return Image.LoadPixelData(pixels, width, height);
    }

    private static void AssertReadsAsInImageSharp(byte[] file, bool isDeep)
    {
        TextureImage ours = PictureReader.Read(file, "sample");
        using var theirs = Image.Load<Rgba64>(file);
        Assert.That((ours.Floats is not null, ours.IsLinear), Is.EqualTo((isDeep, false)));
        Vector4[] values = ours.Floats ?? Array.ConvertAll(ours.Bytes!, texel => new Rgba32(texel).ToVector4());
        Samples.AssertClose(
            new Picture(ours.Width, ours.Height, values),
            Samples.Make(theirs.Width, theirs.Height, (x, y) => theirs[x, y].ToVector4()),
            1e-6f);
    }
}
