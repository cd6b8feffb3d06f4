using System.Text.RegularExpressions;
using Sunlit.Cli.Reporting;

namespace Sunlit.Cli.Tests.Batch;

internal sealed class ResumeTests : AnimationTest
{
    private const string Small = "-resolution 96 64 -bucket 16 hilbert";

    [TestCase("KILL", 137, "--checkpoint-every 0")]
    [TestCase("TERM", 130, "")]
    [TestCase("HUP", 130, "")]
    [Platform(Exclude = "Win")]
    public void AStoppedProcessResumesToTheSameBytes(string signal, int status, string flags)
    {
        string render = $"{flags} --aov normal --bit-depth 32 -o ~/a.exr ~/slow.sc";
        using (var process = new SunlitProcess(Folder.Root, Words($"-threads 1 {render}")))
        {
            process.WaitFor("[0%]");
            process.WaitFor("%]");
            process.Send(signal);
            Assert.That(process.Wait().Status, Is.EqualTo(status));
        }
        Assert.That(Pictures(), Is.EqualTo(signal == "KILL" ? ["a.exr.checkpoint"] : new[] { "a.exr.checkpoint", "a.partial.exr" }));

        Assert.That(BucketsResumed(Run($"--resume {render}").Expect(0)), Is.InRange(1, 47));
        Assert.That(Pictures(), Is.EqualTo(new[] { "a.exr" }));
        Run(render.Replace("a.exr", "whole.exr")).Expect(0);
        AssertSameBytes("a.exr", "whole.exr");
    }

    [Test]
    public void ThePartialPictureHasTheFinishedBucketsAndLeavesAnEarlierPictureAlone()
    {
        Run($"{Small} -o ~/a.exr ~/ball.sc").Expect(0);
        byte[] earlier = Bytes("a.exr");
        Interrupt($"{Small} -o ~/a.exr ~/ball.sc", "[0%]", "%]", "%]", "%]", "%]");
        Assert.That(Bytes("a.exr"), Is.EqualTo(earlier));
        var pairs = Load("a.partial.exr").Pixels.ToArray().Zip(Load("a.exr").Pixels.ToArray()).ToList();
        Assert.That(pairs.Where(pair => pair.First != default && pair.First != pair.Second), Is.Empty);
        Assert.That(pairs.Count(pair => pair.First != default), Is.InRange(1, pairs.Count(pair => pair.Second != default) - 1));
    }

    [TestCase("")]
    [TestCase("--aov depth,id --region 7 5 80 50 -filter lanczos")]
    public void ARenderMayBeStoppedTwiceAndGoOnWithOtherBuckets(string flags)
    {
        Interrupt($"{Small} {flags} -o ~/a.png ~/ball.sc", "[0%]", "%]");
        Interrupt($"{Small} {flags} --resume -o ~/a.png ~/ball.sc", "Resuming", "%]", "%]");
        Assert.That(BucketsResumed(Run($"-resolution 96 64 -bucket 64 row {flags} --resume -o ~/a.png ~/ball.sc").Expect(0)),
            Is.GreaterThan(2));
        Run($"{Small} {flags} -o ~/whole.png ~/ball.sc").Expect(0);
        AssertSameBytes("a.png", "whole.png");
    }

    [Test]
    public void AStoppedRenderOfPathsGoesOnWithMoreSamples()
    {
        Interrupt($"{Small} --physical --spp 8 -o ~/a.exr ~/ball.sc", "[0%]", "%]", "%]");
        Assert.That(
            Run($"{Small} --physical --spp 12 --resume -o ~/a.exr ~/ball.sc").Expect(0).Error,
            Does.Contain("Going on from the paths").And.Not.Contain("afresh"));
        Run($"{Small} --physical --spp 12 -o ~/whole.exr ~/ball.sc").Expect(0);
        AssertSameBytes("a.exr", "whole.exr");
    }

    [TestCase("ball.sc", "", "'ball.sc' has changed")]
    [TestCase("sheet.mtl", "", "'sheet.mtl' has changed")]
    [TestCase(null, "--seed 5", "other settings")]
    [TestCase(null, "-frame 2", "other settings")]
    [TestCase("a.png.checkpoint", "", "damaged")]
    public void AStaleOrDamagedCheckpointIsExplainedAndNotUsed(string? edited, string flags, string reason)
    {
        Folder.Write("sheet.mtl", "newmtl blue\nKd 0.1 0.1 0.8\n");
        Folder.Write("sheet.obj", "mtllib sheet.mtl\nusemtl blue\nv -2 0 0\nv -1 0 0\nv -1 0 2\nf 1 2 3\n");
        Folder.Write("all.sc", "include ball.sc\nobject { type file-mesh filename sheet.obj }");
        Interrupt($"{Small} -o ~/a.png ~/all.sc", "[0%]", "%]", "%]", "%]", "%]");
        if (edited is not null)
        {
            byte[] bytes = Bytes(edited);
            bytes[Array.LastIndexOf(bytes, (byte)'8')] = (byte)'7';
            Folder.Write(edited, bytes);
        }
        Assert.That(Run($"{Small} {flags} --resume -o ~/a.png ~/all.sc").Expect(0).Error, Does.Contain(reason).And.Not.Contain("Resuming"));
        Run($"{Small} {flags} -o ~/whole.png ~/all.sc").Expect(0);
        AssertSameBytes("a.png", "whole.png");
    }

    [Test]
    public void AnEditDuringTheRenderIsNotTakenForWhatWasRendered()
    {
        RunWatching($"{Small} -threads 1 -o ~/a.png ~/ball.sc", (line, interruption) =>
        {
            if (!line.Contains("%]") || line.Contains("[0%]"))
                return;
            Folder.Write("ball.sc", Moving);
            interruption.Request();
        }).Expect(130);
        Assert.That(Run($"{Small} --resume -o ~/a.png ~/ball.sc").Expect(0).Error, Does.Contain("'ball.sc' has changed"));
    }

    [Test]
    public void AStoppedBatchSkipsItsFinishedFramesAndGivesTheSameFilm()
    {
        const string batch = $"{Small} -anim 1 4 --fps 4 --seed frame";
        Interrupt($"{batch} -o ~/a.png -o ~/a.gif ~/moving.sc", "[0%]", "%]", "%]", "%]", "%]", "%]", "%]");
        Assert.That(Pictures(), Is.EquivalentTo(
            new[] { "a.0001.png", "a.0002.png", "a.0003.partial.png", "a.0003.png.checkpoint", "a.partial.gif" }));

        Outcome resumed = Run($"{batch} --resume -o ~/a.png -o ~/a.gif ~/moving.sc").Expect(0);
        Assert.That(resumed.Error, Does.Contain("Skipping frames 1 to 2"));
        Assert.That(BucketsResumed(resumed), Is.Positive);
        Assert.That(Pictures(), Has.Length.EqualTo(5));
        Run($"{batch} -o ~/b.png -o ~/b.gif ~/moving.sc").Expect(0);
        foreach (string end in new[] { "0001.png", "0002.png", "0003.png", "0004.png", "gif" })
            AssertSameBytes("a." + end, "b." + end);
    }

    [Test]
    public void OnlyFramesThatAreWholeAndOfTodaysFilesCountAsFinished()
    {
        for (int frame = 1; frame <= 5; frame++)
            Folder.Write($"shot.{frame}.sc", Ball);
        const string batch = "-anim 1 5 --resume -o ~/a.png ~/shot.#.sc";
        Run(batch).Expect(0);
        File.Delete(Folder.PathTo("a.0001.png"));
        Folder.Write("a.0002.png", Bytes("a.0002.png")[..100]);
        Folder.Write("shot.3.sc", Moving);
        Folder.Write("shot.4.sc", Ball);
        Assert.That(Written(Run(batch).Expect(0)), Is.EqualTo(new[] { "a.0001.png", "a.0002.png", "a.0003.png" }));
        Assert.That(Written(Run(batch).Expect(0)), Is.Empty);
        Assert.That(Written(Run($"-aa 0 0 {batch}").Expect(0)), Has.Length.EqualTo(5));
    }

    [Test]
    public void ACheckpointThatCannotBeSavedDoesNotCostThePicture()
    {
        Directory.CreateDirectory(Folder.PathTo("a.png.checkpoint"));
        Assert.That(Run("--checkpoint-every 0 -o ~/a.png ~/ball.sc").Expect(0).Error, Does.Contain("cannot save the checkpoint"));
        Assert.That(Pictures(), Is.EqualTo(new[] { "a.png" }));
    }

    [Test]
    [Platform("Linux")]
    public void AFullDiskGivesStatus3AndKeepsTheRender()
    {
        File.CreateSymbolicLink(Folder.PathTo("full.png"), "/dev/full");
        const string render = $"{Small} --checkpoint-every 0 -o ~/a.png";
        Assert.That(Run($"{render} -o ~/full.png ~/ball.sc").Expect(3).Error, Does.Contain("the disk is full"));
        Assert.That(BucketsResumed(Run($"{render} --resume ~/ball.sc").Expect(0)), Is.EqualTo(24));
    }

    private static int BucketsResumed(Outcome outcome) =>
        Regex.Match(outcome.Error, @"with (\d+) bucket") is { Success: true } match ? int.Parse(match.Groups[1].Value, null) : 0;

    private static string[] Written(Outcome outcome) =>
        [.. Regex.Matches(outcome.Error, @"Wrote (.*\.png)").Select(match => Path.GetFileName(match.Groups[1].Value))];

    /// <summary>Stops a render once its log has had lines with these texts. With one thread, that is always at the same bucket.</summary>
    private void Interrupt(string line, params string[] awaited)
    {
        int seen = 0;
        RunWatching($"-threads 1 {line}", (said, interruption) =>
        {
            if (seen < awaited.Length && said.Contains(awaited[seen]) && ++seen == awaited.Length)
                interruption.Request();
        }).Expect(130);
    }

    private Outcome RunWatching(string line, Action<string, Interruption> watch)
    {
        using var interruption = new Interruption();
        using var error = new WatchedWriter(said => watch(said, interruption));
        ExitStatus status = Application.Run(Words(line), new Session(new Terminal(TextWriter.Null, error), interruption));
        return new Outcome((int)status, "", error.ToString());
    }

    private sealed class WatchedWriter(Action<string> watch) : StringWriter(System.Globalization.CultureInfo.InvariantCulture)
    {
        public override void Write(string? value)
        {
            base.Write(value);
            watch(value ?? "");
        }
    }
}
