using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using Sunlit.Imaging.Formats;
using Sunlit.Imaging.Formats.Exr;
using Sunlit.Tests.Support;

namespace Sunlit.Imaging.Tests.Formats;

public sealed class WriterTests
{
    [Test]
    public void ImageSharpReadsOurPngAsStraightSrgb([Values(8, 16)] int bits, [Values(1, 3, 301)] int width)
    {
        using var folder = new ScratchFolder();
        Picture picture = Samples.Make(width, 250);
        picture.Save(folder.PathTo("out.PNG"), new OutputOptions { BitDepth = bits });
        using var read = Image.Load<Rgba64>(folder.PathTo("out.PNG"));
        Picture expected = Samples.Make(width, 250, (x, y) =>
        {
            Vector4 color = picture[x, y] / picture[x, y].W;
            return new Vector4(
                (float)Samples.Encoded(color.X),
                (float)Samples.Encoded(color.Y),
                (float)Samples.Encoded(color.Z),
                picture[x, y].W);
        });
        double worst = 0;
        for (int i = 0; i < 4 * expected.Pixels.Length; i++)
            worst = Math.Max(worst, Math.Abs(read[i / 4 % width, i / 4 / width].ToVector4()[i % 4] - expected.Pixels[i / 4][i % 4]));
        Assert.That(worst, Is.LessThan(0.5 / ((1 << bits) - 1) + 1e-6));
    }

    [Test]
    public void ThePngsBandsJoinIntoOneStreamWithTheRightChecksum()
    {
        using var folder = new ScratchFolder();
        Samples.Make(500, 300).Save(folder.PathTo("out.png"));
        using var joined = new MemoryStream();
        for (var reader = new ByteReader(File.ReadAllBytes(folder.PathTo("out.png")).AsSpan(8)); !reader.Rest.IsEmpty; reader.Take(4))
        {
            ReadOnlySpan<byte> chunk = reader.Take((int)reader.BigEndianUInt32() + 4);
            joined.Write(chunk.StartsWith("IDAT"u8) ? chunk[4..] : []);
        }
        joined.Position = 0;
        using var rows = new MemoryStream();
        using (var decompressor = new ZLibStream(joined, CompressionMode.Decompress))
            decompressor.CopyTo(rows);
        Assert.That(rows.Length, Is.EqualTo(300 * (1 + 4 * 500)));

        (uint sum, uint sumOfSums) = (1, 0);
        foreach (byte value in rows.ToArray())
        {
            sum = (sum + value) % 65521;
            sumOfSums = (sumOfSums + sum) % 65521;
        }
        Assert.That(new ByteReader(joined.ToArray().AsSpan(^4)).BigEndianUInt32(), Is.EqualTo(sumOfSums << 16 | sum));
    }

    [Test]
    public void HdrIsStandardRgbe()
    {
        Vector4[] pixels = [new(1, 0.5f, 0.25f, 1), new(-1, float.NaN, 3, 1), default, new(float.PositiveInfinity, 0, 0, 1)];
        byte[] stored = [128, 64, 32, 129, 0, 0, 192, 130, 0, 0, 0, 0, 255, 0, 0, 255];
        byte[] expected = [.. "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 4\n"u8, .. stored];
        Assert.That(BytesOf(new Picture(4, 1, pixels), "hdr"), Is.EqualTo(expected));
    }

    [Test]
    public void TgaIsPremultipliedWithTheBottomRowFirst()
    {
        byte[] expected = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 32, 0, 188, 0, 0, 128, 0, 0, 255, 255];
        Assert.That(BytesOf(new Picture(1, 2, [new(1, 0, 0, 1), new(0, 0, 0.5f, 0.5f)]), "tga"), Is.EqualTo(expected));
    }

    [Test]
    public void IgiHoldsUnscaledXyzAndIsATenthAsBrightAsATexture()
    {
        byte[] file = BytesOf(Samples.Flat(new Vector4(0, 1, 0, 1), 2, 3), "igi");
        Assert.That(MemoryMarshal.Cast<byte, int>(file)[..10].ToArray(), Is.EqualTo(new[] { 66613373, 1, 0, 0, 2, 3, 1, 0, 72, 0 }));
        Assert.That(
            MemoryMarshal.Cast<byte,
            float>(file.AsSpan(5040))[15..].ToArray(),
            Is.EqualTo(new[] { 0.3575915f, 0.7151831f, 0.1191971f }));
        Samples.AssertClose(new Picture(PictureReader.Read(file, "a.igi")), Samples.Flat(new Vector4(0, 0.1f, 0, 1), 2, 3), 1e-6f);
    }

    [TestCase("png", 0.012f)]
    [TestCase("tga", 0.012f)]
    [TestCase("hdr", 0.008f)]
    [TestCase("exr", 0.0005f)]
    [TestCase("igi", 1e-5f)]
    [TestCase("jpg", 0.04f)]
    [TestCase("gif", 0.15f)]
    public void EveryFormatComesBackWithinItsPrecision(string format, float tolerance)
    {
        using var folder = new ScratchFolder();
        Picture picture = Samples.Make(400, 170, (x, y) => new Vector4(x / 400f, y / 170f, 0.2f, 1) * (1 - x / 800f));
        picture.Save(folder.PathTo("out." + format));
        Samples.AssertClose(Picture.Load(folder.PathTo("out." + format)), picture, tolerance, withAlpha: format is "png" or "tga" or "exr");
    }

    [Test]
    public void HalvesRoundAsTheRuntimeDoes()
    {
        ushort[] halves = new ushort[4];
        for (long bits = 0; bits <= uint.MaxValue; bits += 1 << 12)
        {
            Vector4 values = (Vector128.Create((uint)bits) + Vector128.Create(0u, 1, 0xFFF, 0x800)).AsSingle().AsVector4();
            Halves.FromPixels([values], 4, halves);
            for (int i = 0; i < 4; i++)
            {
                if (!BitConverter.UInt16BitsToHalf(halves[i]).Equals((Half)values[i]))
                    Assert.Fail($"{values[i]} became {BitConverter.UInt16BitsToHalf(halves[i])}");
            }
        }
        Assert.That(Half.IsNaN(BitConverter.UInt16BitsToHalf(halves[3])));
    }

    [Test]
    public void AnExrTileThatDoesNotShrinkIsStoredAsItIs()
    {
        using var folder = new ScratchFolder();
        Picture picture = Samples.Flat(new Vector4(0.1f, 0.7f, 300, 0.9f));
        picture.Save(folder.PathTo("out.exr"));
        Assert.That(Picture.Load(folder.PathTo("out.exr"))[0, 0], Is.EqualTo(Samples.AsHalves(picture[0, 0])));
    }

    [Test]
    public void AnAnimationShowsItsFramesInOrderAndKeepsTime()
    {
        using var folder = new ScratchFolder();
        using (var film = new GifAnimation(folder.PathTo("film.gif"), framesPerSecond: 30))
        {
            foreach (int frame in new[] { 0, 1, 2 })
                film.Add(BytesOf(Samples.Make(40, 30, (x, _) => x < 20 ? Vector4.UnitW.WithElement(frame, 1) : default), "gif"));
            film.Finish();
        }
        using var read = Image.Load<Rgb24>(folder.PathTo("film.gif"));
        IEnumerable<ImageFrame<Rgb24>> frames = read.Frames;
        Assert.That(frames.Select(frame => frame[3, 3]), Is.EqualTo(new Rgb24[] { new(255, 0, 0), new(0, 255, 0), new(0, 0, 255) }));
        Assert.That(frames.Select(frame => frame[30, 3]), Is.All.EqualTo(default(Rgb24)));
        Assert.That(frames.Select(frame => frame.Metadata.GetGifMetadata().FrameDelay), Is.EqualTo(new[] { 3, 4, 3 }));
        Assert.That(read.Metadata.GetGifMetadata().RepeatCount, Is.Zero);
    }

    private static byte[] BytesOf(Picture picture, string format)
    {
        using var folder = new ScratchFolder();
        picture.Save(folder.PathTo("out." + format));
        return File.ReadAllBytes(folder.PathTo("out." + format));
    }
}
