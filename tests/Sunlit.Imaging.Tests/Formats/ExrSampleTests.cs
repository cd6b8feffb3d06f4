using System.Numerics;
using Sunlit.Imaging.Formats;
using Sunlit.Imaging.Formats.Exr;
using Sunlit.Tests.Support;

namespace Sunlit.Imaging.Tests.Formats;

/// <summary>
/// Files written by the OpenEXR library, so that these run with only the SDK. none.exr came from <c>oiiotool --pattern
/// fill:top=0,0.5,4,1:bottom=1,0.25,0,0.5 37x35 4 --fill:color=9,0.1,0.3,1 9x7+5+20 -d half -d G=float --compression none</c>,
/// and those named after a compression from it. The rest are src.exr under other channel names or attributes.
/// </summary>
public sealed class ExrSampleTests
{
    internal static string PathTo(string name) => Repository.PathTo("tests", "Sunlit.Imaging.Tests", "Formats", "Samples", name);

    [Test]
    public void TheUncompressedSampleHoldsItsPattern()
    {
        Picture expected = Samples.Make(37, 35, (x, y) => x is >= 5 and < 14 && y is >= 20 and < 27
            ? new(9, 0.1f, 0.3f, 1)
            : Vector4.Lerp(new(0, 0.5f, 4, 1), new(1, 0.25f, 0, 0.5f), y / 34f));
        Samples.AssertClose(Picture.Load(PathTo("none.exr")), expected, 0.001f);
    }

    [Test]
    public void EachCompressionGivesTheSamePixels([Values("rle.exr", "zips.exr", "piz.exr")] string name) =>
        Samples.AssertClose(Picture.Load(PathTo(name)), Picture.Load(PathTo("none.exr")), 0);

    [TestCase("pxr24.exr", 1e-4f)]
    [TestCase("dwaa.exr", 0.2f)]
    [TestCase("b44a.exr", 2f)]
    public void LossyCompressionComesClose(string name, float tolerance) =>
        Samples.AssertClose(Picture.Load(PathTo(name)), Picture.Load(PathTo("none.exr")), tolerance);

    [Test]
    public void TheFirstPartAndNukesNamesAreTheColor([Values("multipart.exr", "nuke.exr")] string name) =>
        Samples.AssertClose(Picture.Load(PathTo(name)), Picture.Load(PathTo("src.exr")), 0);

    /// <summary>The matrix from ACES 2065-1 to linear sRGB, with Bradford's adaptation.</summary>
    [Test]
    public void OtherPrimariesAreConverted() => AssertIsSourceThrough("aces.exr", color => new(
        Vector3.Dot(color, new(2.52169f, -1.13413f, -0.38756f)),
        Vector3.Dot(color, new(-0.27648f, 1.37272f, -0.09624f)),
        Vector3.Dot(color, new(-0.01538f, -0.15298f, 1.16835f))));

    [Test]
    public void LuminanceAndChromaBecomeColor() => AssertIsSourceThrough("ycc-full.exr", stored => stored.X
        * new Vector3(stored.Y + 1, 1 - (0.212639f * stored.Y + 0.072192f * stored.Z) / 0.715169f, stored.Z + 1));

    [Test]
    public void SubsampledChromaIsFilledIn()
    {
        ExrChannel[] channels =
        [
            new("BY", ExrSampleType.Float) { StepX = 2, StepY = 2 }, new("RY", ExrSampleType.Float) { StepX = 2, StepY = 2 },
            new("Y", ExrSampleType.Float),
        ];
        var whole = new PixelRect(0, 0, 4, 2);
        byte[] header = new ExrHeader(channels, ExrCompression.None, whole, new(whole, 4, 2), IsTiled: true).ToBytes();
        float[] samples = [0, 0, 0, 1, 2, 2, 2, 2, 4, 4, 4, 4];
        int[] table = [header.Length + sizeof(long), 0, 0, 0, 0, 0, sizeof(float) * samples.Length];
        byte[] file = [.. header, .. table.SelectMany(BitConverter.GetBytes), .. samples.SelectMany(BitConverter.GetBytes)];
        Vector4[] pixels = PictureReader.Read(file, "chroma.exr").Floats!;
        Assert.That(pixels.Select(pixel => pixel.X), Is.EqualTo(new float[] { 2, 3, 4, 4, 4, 6, 8, 8 }));
        Assert.That(pixels.Select(pixel => pixel.Z), Is.EqualTo(new float[] { 2, 2, 2, 2, 4, 4, 4, 4 }));
    }

    [Test]
    public void TheOldestRunsOfRadianceRepeatAPixel()
    {
        Vector4[] pixels = Picture.Load(PathTo("old-rle.hdr")).Pixels.ToArray();
        Assert.That(pixels, Has.Length.EqualTo(8).And.All.EqualTo(pixels[0]));
        Assert.That(pixels[0].X, Is.EqualTo(1).Within(0.01));
    }

    private static void AssertIsSourceThrough(string name, Func<Vector3, Vector3> convert)
    {
        var source = Picture.Load(PathTo("src.exr"));
        Picture expected = Samples.Make(source.Width, source.Height, (x, y) => new(convert(source[x, y].AsVector3()), 1));
        Samples.AssertClose(Picture.Load(PathTo(name)), expected, 0.002f);
    }
}
