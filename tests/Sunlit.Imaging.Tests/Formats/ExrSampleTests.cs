using Sunlit.Tests.Support;

namespace Sunlit.Imaging.Tests.Formats;

/// <summary>
/// Files written by the OpenEXR library, so that these run with only the SDK. none.exr came from <c>oiiotool --pattern
/// fill:top=0,0.5,4,1:bottom=1,0.25,0,0.5 37x35 4 --fill:color=9,0.1,0.3,1 9x7+5+20 -d half -d G=float --compression none</c>,
/// and each of the others from it with another compression.
/// </summary>
public sealed class ExrSampleTests
{
    internal static string PathTo(string name) => Repository.PathTo("tests", "Sunlit.Imaging.Tests", "Formats", "Samples", name);

    [Test]
    public void TheUncompressedSampleHoldsItsPattern()
    {
        Picture expected = Samples.Make(37, 35, (x, y) => x is >= 5 and < 14 && y is >= 20 and < 27
            ? new(9, 0.1f, 0.3f, 1)
            : System.Numerics.Vector4.Lerp(new(0, 0.5f, 4, 1), new(1, 0.25f, 0, 0.5f), y / 34f));
        Samples.AssertClose(Picture.Load(PathTo("none.exr")), expected, 0.001f);
    }

    [Test]
    public void EachCompressionGivesTheSamePixels([Values("rle.exr", "zips.exr", "piz.exr")] string name) =>
        Samples.AssertClose(Picture.Load(PathTo(name)), Picture.Load(PathTo("none.exr")), 0);

    [Test]
    public void AnotherCompressionIsRefusedByName() =>
        Assert.That(() => Picture.Load(PathTo("dwaa.exr")), Throws.TypeOf<PictureReadException>().With.Message.Contains("DWAA"));
}
