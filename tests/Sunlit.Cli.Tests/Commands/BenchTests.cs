using System.Text;
using System.Text.Json.Nodes;
using Sunlit.Imaging;
using Sunlit.Jobs.Benchmarking;

namespace Sunlit.Cli.Tests.Commands;

internal sealed class BenchTests : CommandLineTest
{
    private const string Short = "bench --warm-up 0 --repeats 1";

    [Test]
    public void TheRecordHasEachPhaseAndTheSameCountsAsARender()
    {
        Assert.That(Run("bench --repeats 3 --json ~/bench.json ~/ball.sc").Expect(0).Output, Does.Match(@"\| total +\|"));
        Run("-threads 1 --stats ~/stats.json -o ~/out.png ~/ball.sc").Expect(0);
        JsonNode record = Read("bench.json");
        JsonNode scene = record["scenes"]![0]!;

        Assert.That(((int)record["version"]!, (int)record["warmUp"]!, (int)record["repeats"]!), Is.EqualTo((1, 1, 3)));
        Assert.That((int)record["machine"]!["processors"]!, Is.EqualTo(Environment.ProcessorCount));
        Assert.That((long)record["peakMemoryBytes"]!, Is.GreaterThan(1 << 20));
        Assert.That(scene["phases"]!.AsObject(), Has.Count.GreaterThan(3));
        foreach ((_, JsonNode? phase) in scene["phases"]!.AsObject())
            Assert.That((double)phase!["median"]!, Is.InRange((double)phase["minimum"]!, (double)phase["maximum"]!));
        Assert.That((long)scene["rays"]!["nearest"]!, Is.AtLeast(48 * 36));
        Assert.That(JsonNode.DeepEquals(scene["rays"], Read("stats.json")["scenes"]![0]!["rays"]));
    }

    [TestCase(1e6, "", 0)]
    [TestCase(1e-9, "", 4)]
    [TestCase(1e-9, "--rays-only --max-regression 0", 0)]
    [TestCase(1e6, "-aa 2 2", 4)]
    [TestCase(1e6, "-aa 2 2 --rays-only", 4)]
    [TestCase(1e6, "-aa 2 2 --max-regression 1e6", 0)]
    [TestCase(1e6, "-aa 0 0 --max-regression 0", 0)]
    public void ARegressionIsStatusFour(double secondsBefore, string flags, int status)
    {
        JsonNode baseline = MakeBaseline();
        baseline["scenes"]![0]!["phases"]!["total"]!["median"] = secondsBefore;
        Folder.Write("base.json", baseline.ToJsonString());

        string table = Run($"{Short} --baseline ~/base.json {flags} ~/ball.sc").Expect(status).Output;
        Assert.That(table, Does.Match(@"\| scene +\| measure +\| +baseline \|.*\n\| -+ \|"));
        Assert.That(table.Contains("**regression**", StringComparison.Ordinal), Is.EqualTo(status == 4));
    }

    [TestCase("\"version\":1", "\"version\":2", "version 2")]
    [TestCase("\"rays\"", "\"beams\"", "no object 'rays'")]
    [TestCase("\"shadow\":", "\"shadow\":-", "negative")]
    [TestCase("\"scenes\":[", "\"scenes\":", "not JSON")]
    [TestCase("ball.sc", "cube.sc", "none of these scenes")]
    public void ABaselineThatCannotBeUsedDoesNotPass(string was, string becomes, string message)
    {
        Folder.Write("base.json", MakeBaseline().ToJsonString().Replace(was, becomes));
        Assert.That(Run($"{Short} --baseline ~/base.json ~/ball.sc").Expect(1).Error, Does.Contain(message));
    }

    [Test]
    public void LessWorkThanTheBaselineDoesNotPass()
    {
        JsonNode baseline = MakeBaseline();
        JsonNode gone = baseline["scenes"]![0]!.DeepClone();
        gone["name"] = "gone.sc";
        Folder.Write("large.json", baseline.ToJsonString().Replace("\"width\":48", "\"width\":96"));
        baseline["scenes"]!.AsArray().Add(gone);
        Folder.Write("two.json", baseline.ToJsonString());
        Assert.That(Run($"{Short} --baseline ~/large.json --rays-only ~/ball.sc").Expect(4).Error, Does.Contain("was 96 x 36"));
        Assert.That(Run($"{Short} --baseline ~/two.json --rays-only ~/ball.sc").Expect(4).Error, Does.Contain("was not measured"));
    }

    [Test]
    public void ABaselineSurvivesAnotherEncodingAndAnotherFolder()
    {
        Folder.Write("base.json", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(MakeBaseline().ToJsonString())]);
        Folder.Write("moved/ball.sc", Ball);
        Run($"{Short} --baseline ~/base.json --rays-only --max-regression 0 ~/moved/ball.sc").Expect(0);
    }

    [Test]
    public void AScenesNameStaysTextInTheTable()
    {
        Folder.Write("[a](b) `c`.sc", Ball);
        Assert.That(Run($"{Short} \"~/[a](b) `c`.sc\"").Expect(0).Output, Does.Contain(@"\[a\](b) \`c\`.sc |"));
    }

    [Test]
    public void TheMedianIgnoresAnOutlier()
    {
        Assert.That(Spread.Of([9, 1, 2]), Is.EqualTo(new Spread(2, 1, 9)));
        Assert.That(Spread.Of([4, 100, 1, 2]).Median, Is.EqualTo(3));
    }

    [Test]
    public void TheBuiltInPictureMatchesSunflowsAndOneWrongBlockIsCaught()
    {
        Outcome outcome = Run("-bench --quality draft -o ~/bench.exr").Expect(0);
        Assert.That(outcome.Output, Does.Contain("Picture check passed").And.Contain("total"));

        Picture picture = Load("bench.exr");
        for (int y = 400; y < 420; y++)
            picture.Row(y)[..20].Clear();
        Assert.That(BenchmarkScene.Check(picture).Passed, Is.False);
    }

    [TestCase("-nogi")]
    [TestCase("-quick_gray")]
    public void AWrongBuiltInPictureIsStatusFour(string flags) =>
        Assert.That(Run($"{Short} --quality draft {flags}").Expect(4).Error, Does.Contain("picture is wrong"));

    [Test]
    public void TheRealTimeBenchmarkRendersAMovingScene()
    {
        Assert.That(Run("-rtbench -resolution 32 24 --stats ~/frames.json").Expect(0).Output, Does.Match(@"^[\d.]+ frames a second"));
        IEnumerable<long> rays = Read("frames.json")["scenes"]!.AsArray().Select(frame => (long)frame!["rays"]!["nearest"]!);
        Assert.That(rays.Distinct().Count(), Is.GreaterThan(10));
    }

    private JsonNode MakeBaseline()
    {
        Run($"{Short} --json ~/base.json ~/ball.sc").Expect(0);
        return Read("base.json");
    }

    private JsonNode Read(string name) => JsonNode.Parse(Bytes(name))!;
}
