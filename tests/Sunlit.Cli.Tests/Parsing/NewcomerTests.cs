using System.Text.Json;

namespace Sunlit.Cli.Tests.Parsing;

/// <summary>What someone types who has read nothing.</summary>
internal sealed class NewcomerTests : CommandLineTest
{
    private const string Example = "sunlit -o chair.png chair.glb";

    [Test]
    public void ExamplesComeFirst()
    {
        Assert.That(Run("").Expect(2).Error, Does.Contain(Example));
        Assert.That(Run("help").Expect(0).Output, Does.Contain(Example).And.Not.Contain("-nogi"));
        Assert.That(Run("--help").Expect(0).Output, Does.StartWith("Examples:").And.Contain(Example));
        Assert.That(Run("help merge").Expect(0).Output, Is.EqualTo(Run("merge --help").Output));
        Assert.That(Run("help mrge").Expect(2).Error, Does.Contain("did you mean 'merge'?"));
    }

    [TestCase("render --threads 2 --resolution 24x18")]
    [TestCase("--threads=2 --resolution=24x18")]
    [TestCase("--resolution 24 18")]
    public void OtherSpellingsGiveTheSamePicture(string words)
    {
        Run("-resolution 24 18 -o ~/usual.png ~/ball.sc").Expect(0);
        Run($"{words} -o ~/other.png ~/ball.sc").Expect(0);
        Assert.That(Bytes("other.png"), Is.EqualTo(Bytes("usual.png")));
    }

    [Test]
    public void AValueMayBeSpeltLikeACommand()
    {
        Folder.Write("park.sc", Ball.Replace("name floor", "name bench", StringComparison.Ordinal));
        Run("-bake bench --bake-unwrap -resolution 8 8 -o ~/map.png ~/park.sc").Expect(0);
        Assert.That(Load("map.png").Width, Is.EqualTo(8));
    }

    [TestCase("bal.sc")]
    [TestCase("ball")]
    [TestCase("ball.cs")]
    public void AMisspeltFileGetsTheNearest(string name)
    {
        Folder.Write("bal.png", "");
        Assert.That(Run($"-o ~/out.png ~/{name}").Expect(1).Error, Does.Contain($"did you mean '{Folder.PathTo("ball.sc")}'?"));
    }

    [TestCase("chair.fbx")]
    [TestCase("chair.BLEND")]
    public void AForeignFormatGetsThoseThatAreRead(string name)
    {
        Folder.Write(name, "BLENDER\0");
        Assert.That(Run($"-o ~/out.png ~/{name}").Expect(1).Error, Does.Contain("export it as glTF").And.Contain(".obj"));
    }

    [Test]
    public void AStretchedPictureGetsANote()
    {
        Assert.That(Run("-resolution 16 8 -o ~/out.png ~/ball.sc").Expect(0).Error, Does.Contain("aspect 2 gives square pixels"));
        Assert.That(Run("-resolution 16 12 -o ~/out.png ~/ball.sc").Expect(0).Error, Does.Not.Contain("aspect"));
    }

    [Test]
    public void CheckTakesManyScenes()
    {
        Folder.Write("a.sc", "shader {");
        Assert.That(Run("check ~/a.sc ~/ball.sc").Expect(1).Output, Does.Contain("ball.sc: 0 errors"));
        using var report = JsonDocument.Parse(Run("check --json ~/*.sc").Expect(1).Output);
        bool[] broken = [.. report.RootElement.EnumerateArray().Select(scene => scene.GetProperty("errors").GetInt32() > 0)];
        Assert.That(broken, Is.EqualTo(new[] { true, false }));
    }
}
