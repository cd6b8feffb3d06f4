using System.Text.Json.Nodes;
using Sunlit.Imaging;

namespace Sunlit.Cli.Tests.Flags;

internal sealed class SceneFlagTests : CommandLineTest
{
    [TestCase("-aa -1 2", "image { aa -1 2 }")]
    [TestCase("-samples 3", "image { samples 3 }")]
    [TestCase("-filter mitchell", "image { filter mitchell }")]
    [TestCase("-sampler multipass", "image { sampler multipass }")]
    [TestCase("-ipr", "image { sampler ipr }")]
    [TestCase("--seed 7", "image { seed 7 }")]
    [TestCase("-pathgi 4", "gi { type path samples 4 }")]
    [TestCase("-quick_ambocc 2", "shader { name all type amb-occ bright 1 1 1 dark 0 0 0 samples 32 dist 2 } override all true")]
    public void AFlagDoesWhatTheSameSettingInTheSceneDoes(string flags, string setting)
    {
        Folder.Write("set.sc", Ball + setting);
        Picture flagged = Render(flags);
        Assert.That(flagged.Pixels.SequenceEqual(Render("", "~/set.sc").Pixels));
        Assert.That(flagged.Pixels.SequenceEqual(Render("").Pixels), Is.False);
    }

    [TestCase("-nogi", "gi { type fake up 0 0 1 sky 1 1 1 ground 1 1 1 }")]
    [TestCase("-nocaustics", "photons { caustics 50000 kd 20 2 }")]
    public void AFlagUndoesASetting(string flags, string setting)
    {
        const string mirror = "shader { name m type mirror refl 1 1 1 } object { shader m type sphere c -2 0 1 r 1 }\n";
        Folder.Write("unset.sc", Ball + mirror);
        Folder.Write("set.sc", Ball + mirror + setting);
        Picture unset = Render("", "~/unset.sc");
        Assert.That(Render(flags, "~/set.sc").Pixels.SequenceEqual(unset.Pixels));
        Assert.That(Render("", "~/set.sc").Pixels.SequenceEqual(unset.Pixels), Is.False);
    }

    [TestCase("-threads 1")]
    [TestCase("-threads 5 -hipri")]
    [TestCase("-bucket 16 spiral")]
    [TestCase("-bucket 17 \"reverse diagonal\" -threads 3")]
    [TestCase("-bucket 1 random")]
    [TestCase("-bucket 4000 column")]
    [TestCase("-bucket 20 row -smallmesh")]
    public void HowTheWorkIsCutDoesNotChangeAByte(string flags)
    {
        const string picture = "-filter mitchell -pathgi 2 --bit-depth 32 ~/ball.sc";
        Run($"{picture} -o ~/a.exr -o ~/a.png").Expect(0);
        Run($"{picture} -o ~/b.exr -o ~/b.png {flags}").Expect(0);
        Assert.That(Bytes("b.exr"), Is.EqualTo(Bytes("a.exr")));
        Assert.That(Bytes("b.png"), Is.EqualTo(Bytes("a.png")));
    }

    [Test]
    public void EachQuickLookIsAPictureOfItsOwn()
    {
        string[] looks =
            ["", "-quick_uvs", "-quick_normals", "-quick_id", "-quick_prims", "-quick_gray", "-quick_wire", "-quick_ambocc 0", "-showaa"];
        IEnumerable<string> pictures = looks.Select(look => string.Join(' ', Render(look).Pixels.ToArray()));
        Assert.That(pictures.Distinct().Count(), Is.EqualTo(looks.Length));
    }

    [Test]
    public void TheMiddleOfABallFacesTheCamera()
    {
        // The eye is at (0, -6, 1.5) from the centre, which is a normal of (0, -0.970, 0.243).
        Picture normals = Render("-quick_normals");
        float[] middle = [normals[23, 18].X, normals[23, 18].Y, normals[23, 18].Z];
        Assert.That(middle, Is.EqualTo(new[] { 0.5f, 0.015f, 0.621f }).Within(0.02));
    }

    [Test]
    public void HigherQualityTracesMoreRaysAndSaysSo()
    {
        long RaysAt(string quality)
        {
            Assert.That(Run($"--quality {quality} --stats ~/stats.json -o ~/out.png ~/ball.sc").Expect(0).Error, Does.Contain(quality));
            return (long)JsonNode.Parse(Bytes("stats.json"))!["scenes"]![0]!["rays"]!["shadow"]!;
        }
        long normal = RaysAt("normal");
        Assert.That(RaysAt("draft"), Is.LessThan(normal));
        Assert.That(RaysAt("high"), Is.GreaterThan(normal));
    }

    [Test]
    public void KeepGoingLeavesThePlainColorOfAMissingTexture()
    {
        Folder.Write("lost.sc", Ball.Replace("diff 0.8 0.1 0.1", "diff 0.8 0.1 0.1 texture absent.png"));
        Run("-o ~/out.png ~/lost.sc").Expect(1);
        Assert.That(Run("--keep-going -o ~/out.png ~/lost.sc").Expect(0).Error, Does.Match("warning: .*absent.png"));
        Run("-o ~/plain.png ~/ball.sc").Expect(0);
        Assert.That(Bytes("out.png"), Is.EqualTo(Bytes("plain.png")));
    }

    [TestCase("ball.sca")]
    [TestCase("ball.scb")]
    [TestCase("ball.sca.gz")]
    public void ATranslationGivesTheSamePicture(string name)
    {
        Run($"-translate ~/{name} ~/ball.sc").Expect(0);
        Assert.That(Files(), Is.EqualTo(new[] { "ball.sc", name }));
        Assert.That(Render("", "~/" + name).Pixels.SequenceEqual(Render("").Pixels));
    }

    [Test]
    public void ATranslationDoesNotReplaceAnInclude()
    {
        Run("-translate ~/part.sca ~/ball.sc").Expect(0);
        Folder.Write("whole.sc", "include part.sca");
        Assert.That(Run("-translate ~/part.sca ~/whole.sc").Expect(2).Error, Does.Contain("also an input"));
    }

    [Test]
    public void ABrokenSceneIsNotTranslated()
    {
        Folder.Write("bad.sc", "shader {");
        Folder.Write("out.sca", "earlier");
        Run("-translate ~/out.sca ~/bad.sc").Expect(1);
        Assert.That(Bytes("out.sca"), Is.EqualTo("earlier"u8.ToArray()));
    }
}
