using System.Numerics;
using System.Text.Json;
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

    [TestCase("", "", 0)]
    [TestCase("aa 0 1", "aa 2 2", 0)]
    [TestCase("diff 0.8 0.1 0.1", "diff 0.1 0.1 0.8", 4)]
    [TestCase("diff 0.8 0.1 0.1", "diff 0.65 0.1 0.1", 4)]
    [TestCase("c 0 0 1", "c 0.15 0 1", 4)]
    public void ChangePassesAnotherSeed_AndFailsAnotherScene(string from, string to, int status)
    {
        string scene = Ball + "gi { type path samples 2 }";
        Folder.Write("a.sc", scene);
        Folder.Write("b.sc", from.Length == 0 ? scene : scene.Replace(from, to));
        Run("-resolution 128 96 --seed 1 -o ~/a.png ~/a.sc").Expect(0);
        Run("-resolution 128 96 --seed 2 -o ~/b.png ~/b.sc").Expect(0);
        Run("diff ~/a.png ~/b.png").Expect(4);
        Run("diff ~/a.png ~/b.png --measure change").Expect(status);
    }

    [TestCase("", "", 0)]
    [TestCase("diff 0.8 0.1 0.1", "diff 0.65 0.1 0.1", 4)]
    [TestCase("c 0 0 1", "c 0.15 0 1", 4)]
    public void ChangeServesThePhysicalEngine_RawAndDenoised(string from, string to, int status)
    {
        Folder.Write("a.sc", Ball);
        Folder.Write("b.sc", from.Length == 0 ? Ball : Ball.Replace(from, to));
        foreach (string denoiser in (string[])["off", "builtin"])
        {
            Run($"-resolution 128 96 --physical --spp 8 --denoise {denoiser} --seed 1 -o ~/a.png ~/a.sc").Expect(0);
            Run($"-resolution 128 96 --physical --spp 8 --denoise {denoiser} --seed 2 -o ~/b.png ~/b.sc").Expect(0);
            Run("diff ~/a.png ~/b.png --measure change").Expect(status);
        }
    }

    [Test]
    public void LayersAreComparedToo()
    {
        // Unlit, the ball can turn blue without a change in the picture.
        string dark = Ball.Replace("radiance 30", "radiance 0");
        Folder.Write("a.sc", dark);
        Folder.Write("b.sc", dark.Replace("0.8 0.1 0.1", "0.1 0.1 0.8"));
        Run("--aov albedo -o ~/a.exr ~/a.sc").Expect(0);
        Run("--aov albedo -o ~/b.exr ~/b.sc").Expect(0);
        Run("-o ~/c.exr ~/a.sc").Expect(0);
        Assert.That(Run("diff ~/a.exr ~/b.exr").Expect(4).Error, Does.Contain("the layers 'albedo' differ"));
        Assert.That(Run("diff ~/a.exr ~/c.exr").Expect(4).Error, Does.Contain("has the layer 'albedo'"));
        Run("diff ~/a.exr ~/b.exr --no-layers").Expect(0);
    }

    [Test]
    public void FoldersAreComparedByName()
    {
        foreach (string name in (string[])["a/same.exr", "b/same.exr", "a/deep/other.exr", "a/alone.exr"])
            Folder.Write(name, Bytes("grey.exr"));
        Folder.Write("b/deep/other.exr", Bytes("light.exr"));
        Folder.Write("b/notes.txt", "not a picture");
        using var json = JsonDocument.Parse(Run("diff ~/a ~/b --json -o ~/drawn").Expect(4).Output);
        JsonElement[] pairs = [.. json.RootElement.GetProperty("pairs").EnumerateArray()];
        Assert.That(pairs.Select(pair => pair.GetProperty("passed").GetBoolean()), Is.EqualTo([false, false, true]));
        Assert.That(pairs[0].GetProperty("problem").GetString(), Does.Contain("is missing"));
        Assert.That(pairs[1].GetProperty("layers")[0].GetProperty("rms").GetDouble(), Is.EqualTo(0.25));
        Assert.That(Directory.GetFiles(Folder.PathTo("drawn"), "*", SearchOption.AllDirectories).Single(), Does.EndWith("other.exr.png"));

        Run("diff ~/a ~/a").Expect(0);
        Run("diff ~/a ~/b -o ~/b/drawn").Expect(2);
        Run($"diff {Directory.CreateDirectory(Folder.PathTo("empty"))} ~/empty").Expect(4);
        Folder.Write("b/alone.exr", "damaged");
        Assert.That(Run("diff ~/a ~/b").Expect(1).Output, Does.Contain("1 of 3 pairs passed"));
    }

    private void Save(string name, int width, Vector4 color)
    {
        var picture = new Picture(width, 8);
        picture.Pixels.Fill(color);
        picture.Save(Folder.PathTo(name));
    }
}
