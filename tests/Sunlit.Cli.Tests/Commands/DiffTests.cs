using System.Numerics;
using Sunlit.Imaging;

namespace Sunlit.Cli.Tests.Commands;

internal sealed class DiffTests : CommandLineTest
{
    [SetUp]
    public void WritePictures()
    {
        Save("grey.exr", 8, new Vector4(0.5f, 0.5f, 0.5f, 1));
        Save("grey.hdr", 8, new Vector4(0.5f, 0.5f, 0.5f, 1));
        Save("light.exr", 8, new Vector4(0.75f, 0.75f, 0.75f, 1));
        Save("faint.exr", 8, new Vector4(0.5f, 0.5f, 0.5f, 0.5f));
        Save("wide.exr", 9, new Vector4(0.5f, 0.5f, 0.5f, 1));
    }

    [TestCase("~/grey.exr", 0)]
    [TestCase("~/grey.hdr --max-error 0.01", 0)]
    [TestCase("~/light.exr", 4)]
    [TestCase("~/light.exr --max-error 0.24", 4)]
    [TestCase("~/light.exr --max-error 0.25", 0)]
    [TestCase("~/light.exr --max-error 0.2 --measure shape", 0)]
    [TestCase("~/faint.exr --max-error 0.4", 4)]
    [TestCase("~/wide.exr --max-error 9", 4)]
    [TestCase("~/absent.png", 1)]
    [TestCase("~/ball.sc", 1)]
    [TestCase("~/light.exr -o ~/light.exr", 2)]
    [TestCase("~/light.exr -o ~/absent/difference.png", 3)]
    public void TheStatusSaysWhetherTheyAgree(string rest, int status) => Run($"diff ~/grey.exr {rest}").Expect(status);

    [Test]
    public void TheDifferenceIsPrintedAndDrawn()
    {
        Assert.That(Run("diff ~/grey.exr ~/light.exr -o ~/difference.png").Expect(4).Output, Does.Match(@"rms +0\.25\s"));
        Assert.That(Load("difference.png")[3, 3].X, Is.GreaterThan(0.5));
    }

    private void Save(string name, int width, Vector4 color)
    {
        var picture = new Picture(width, 8);
        picture.Pixels.Fill(color);
        picture.Save(Folder.PathTo(name));
    }
}
