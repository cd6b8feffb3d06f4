using System.Text.RegularExpressions;
using Sunlit.Cli.Tests.Batch;

namespace Sunlit.Cli.Tests.Farm;

/// <summary>Needs Debian's slurm-wlm and munge.</summary>
[Category("SystemPackages")]
internal sealed class SlurmTests : AnimationTest
{
    private LocalSlurm _slurm = null!;

    [OneTimeSetUp]
    public void StartSlurm()
    {
        _slurm = new LocalSlurm();
        _slurm.Start();
    }

    [OneTimeTearDown]
    public void StopSlurm() => _slurm.Dispose();

    [Test]
    public void ARequeuedTaskResumesAndTheMergeGivesTheBytesOfOneRender()
    {
        const string picture = "it's 100%j $HOME.png";
        const string render = "-pathgi 400 --checkpoint-every 0";
        string job = JobOf(Farm($"--tiles 2 -- {render} -o \"{picture}\" slow.sc").Expect(0));
        WaitForBuckets($"{picture}.tile-1-of-2.0001.exr");
        _slurm.Run("scontrol", "requeue", $"{job}_0").Expect(0);
        _slurm.WaitUntilEmpty();

        string log = File.ReadAllText(Folder.PathTo($".sunlit/{picture}.{job}_0.log"));
        Assert.That(log, Does.Contain("Saved the checkpoint").And.Match("Resuming from .* with [1-9]"));
        Run($"{render} -o ~/whole.png ~/slow.sc").Expect(0);
        AssertSameBytes(picture, "whole.png");
    }

    [Test]
    public void AfterATaskIsKilledSubmittingAgainRendersOnlyWhatIsMissing()
    {
        const string render = "-anim 1 2 --fps 4 -pathgi 200 --checkpoint-every 0";
        string job = JobOf(Farm($"-- {render} -o a.gif -o a.#.exr slow.sc").Expect(0));
        WaitForBuckets("a.0001.gif");
        _slurm.Run("scancel", "--full", "--signal=KILL", $"{job}_0").Expect(0);
        _slurm.WaitUntilEmpty();
        Assert.That(Pictures(), Is.EqualTo(new[] { "a.0002.exr", "a.partial.gif" }));
        DateTime written = File.GetLastWriteTimeUtc(Folder.PathTo("a.0002.exr"));

        Assert.That(Farm($"--wait -- {render} -o a.gif -o a.#.exr slow.sc").Expect(0).Output, Does.Contain(": 1 task"));
        Assert.That(File.GetLastWriteTimeUtc(Folder.PathTo("a.0002.exr")), Is.EqualTo(written));
        Run($"{render} -o ~/b.gif -o ~/b.#.exr ~/slow.sc").Expect(0);
        foreach (string end in new[] { "0001.exr", "0002.exr", "gif" })
            AssertSameBytes("a." + end, "b." + end);
        Assert.That(Farm($"--wait -- {render} -o a.gif -o a.#.exr slow.sc").Expect(0).Output, Is.Empty);
    }

    [Test]
    public void MoreWorkThanAnArrayHoldsIsSharedOutAndABrokenFrameIsNamed()
    {
        foreach (int frame in new[] { 1, 2, 4 })
            Folder.Write($"shot.{frame}.sc", Ball + $"object {{ shader red type sphere c {frame} 0 0 r 0.5 }}");
        Outcome outcome = Farm("--tiles 2 --wait --sbatch \"-p all\" --sbatch --time=5 -- -anim 1 4 -o a.hdr shot.#.sc").Expect(1);
        Assert.That(outcome.Output, Does.Contain($": {LocalSlurm.MaxArraySize} tasks"));
        Assert.That(outcome.Error, Does.Contain("still missing: frame 3;"));
        Run("-anim 1 4 -o ~/b.hdr ~/shot.#.sc").Expect(1);
        foreach (int frame in new[] { 1, 2, 4 })
            AssertSameBytes($"a.000{frame}.hdr", $"b.000{frame}.hdr");
    }

    [Test]
    public void SlurmsRefusalIsPassedOn() =>
        Assert.That(Farm("--sbatch --partition=absent -- -o a.png ball.sc").Expect(1).Error, Does.Contain("invalid partition"));

    private static string JobOf(Outcome outcome) => Regex.Match(outcome.Output, @"job (\d+)").Groups[1].Value;

    private Outcome Farm(string line) => RunProcess("farm " + line, _slurm.Variable);

    private void WaitForBuckets(string picture)
    {
        const int twoBuckets = 2 * 16 * 16 * 16;
        string path = Folder.PathTo($".sunlit/{picture}.checkpoint");
        _slurm.WaitUntil(() => new FileInfo(path) is { Exists: true, Length: > twoBuckets }, $"{picture} has a checkpoint");
    }
}
