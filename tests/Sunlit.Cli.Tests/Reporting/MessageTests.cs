using System.Text.RegularExpressions;
using Sunlit.Tests.Support;

namespace Sunlit.Cli.Tests.Reporting;

internal sealed class MessageTests : CommandLineTest
{
    private static IEnumerable<TestCaseData> Refusals =>
        File.ReadLines(Repository.PathTo("tests/Conformance/refusals/expected.tsv"))
            .Select(line => line.Split('\t'))
            .Select(fields => new TestCaseData(fields[0], fields[1..]).SetArgDisplayNames(fields[0]));

    [TestCaseSource(nameof(Refusals))]
    public void ABrokenSceneIsExplainedAndTheEarlierPictureKept(string scene, string[] patterns)
    {
        string path = Repository.PathTo("tests/Conformance/refusals", scene);
        Folder.Write("out.png", "an earlier picture");
        foreach (string command in new[] { "-o ~/out.png", "check" })
        {
            string error = Run($"{command} \"{path}\"").Expect(1).Error;
            Assert.That(patterns.Where(pattern => !Regex.IsMatch(error, pattern, RegexOptions.IgnoreCase)), Is.Empty, error);
        }
        Assert.That(Bytes("out.png"), Is.EqualTo("an earlier picture"u8.ToArray()));
        Assert.That(Files(), Is.EqualTo(new[] { "ball.sc", "out.png" }));
    }

    [Test]
    public void AnErrorShowsItsLineAndACaret()
    {
        Folder.Write("bad.sc", "image {\n  resolutoin 4 4\n}\n");
        string error = Run("-v 0 -o ~/out.png ~/bad.sc").Expect(1).Error;
        Assert.That(error, Does.Match(@"bad\.sc:2:3: error: .*'resolution'.*\n( +)resolutoin 4 4\r?\n\1\^"));
    }

    [Test]
    public void ALogHasTheLinesThatSunflowsWrappersScanFor()
    {
        Outcome outcome = Run("-o ~/out.png ~/ball.sc").Expect(0);
        Assert.That(outcome.Error, Does.Match(@"(?s)\[100%\].*Render time: \d+:\d\d:\d\d\.\d+.*\nDone\.\s*$"));
        Assert.That(outcome.Output, Is.Empty);
    }

    [TestCase(0, false, false, false)]
    [TestCase(1, false, false, false)]
    [TestCase(2, true, false, false)]
    [TestCase(3, true, true, false)]
    [TestCase(4, true, true, true)]
    public void EachLevelSaysMore(int level, bool warnings, bool progress, bool details)
    {
        Folder.Write("dark.sc", Regex.Replace(Ball, "light .*", ""));
        string error = Run($"-v {level} -o ~/out.png ~/dark.sc").Expect(0).Error;
        bool Says(string text) => error.Contains(text, StringComparison.Ordinal);
        Assert.That((Says("warning: "), Says("%]"), Says("shadow ray")), Is.EqualTo((warnings, progress, details)), error);
        Assert.That(error.Length > 0, Is.EqualTo(warnings));
    }

    [TestCase("-o ~/absent/out.png")]
    [TestCase("-o ~/")]
    [TestCase("-o ~/good.png -o ~/absent/out.png")]
    [TestCase("-o ~/good.png --stats ~/absent/out.json")]
    [TestCase("-translate ~/absent/out.sca")]
    public void AnOutputIsCheckedBeforeTheSceneIsRead(string flags)
    {
        Assert.That(Run($"{flags} ~/absent.sc").Expect(3).Error, Does.Contain("cannot write").And.Not.Contain("absent.sc"));
        Assert.That(Files(), Is.EqualTo(new[] { "ball.sc" }));
    }

    [TestCase("~/absent.sc")]
    [TestCase("~/")]
    [TestCase("\"\"")]
    public void AMissingSceneIsStatusOne(string scene) => Run($"-o ~/out.png {scene}").Expect(1);

    [Test]
    public void AnOutputNeverReplacesAnInput()
    {
        Run("-o ~/paint.png ~/ball.sc").Expect(0);
        Folder.Write("painted.sc", Ball.Replace("diff 0.8 0.1 0.1", "texture paint.png"));
        byte[] before = Bytes("paint.png");

        Assert.That(Run("-o ~/paint.png ~/painted.sc").Expect(2).Error, Does.Contain("also an input"));
        Run("-o ~/out.png --stats ~/ball.sc ~/ball.sc").Expect(2);
        Assert.That(Bytes("paint.png"), Is.EqualTo(before));
        Assert.That(File.ReadAllText(Folder.PathTo("ball.sc")), Is.EqualTo(Ball));
    }
}
