using System.Text.RegularExpressions;
using CsCheck;
using Sunlit.Cli.Tests.Batch;
using Sunlit.Imaging;
using Sunlit.Jobs.Farm;

namespace Sunlit.Cli.Tests.Farm;

/// <summary>The script under bash alone. The PATH that farm is given is a scratch folder, so it cannot reach any real cluster.</summary>
[Platform(Exclude = "Win")]
internal sealed class FarmScriptTests : AnimationTest
{
    private const string Awkward = "it's \"a\" $HOME $(touch x) `touch y`; & * ! \\ %j é\n#SBATCH";

    [Test]
    public void BashReadsBackEveryWord()
    {
        Gen<char> letter = Gen.OneOf(Gen.Char[(char)1, (char)127], Gen.Char["'\"\\$é€"]);
        Gen.String[letter, 0, 12].Array[200].Sample(words =>
        {
            string script = Folder.Write("words.sh", "printf '%s\\0' " + ShellWords.Join(words));
            Assert.That(File.ReadAllLines(script), Has.Length.EqualTo(1));
            Assert.That(Shell.Run(["bash", script]).Output.Split('\0')[..^1], Is.EqualTo(words));
        }, seed: "0000000000a1", iter: 1);
    }

    [Test]
    public void AwkwardNamesStayTextAndTheTilesGiveTheBytesOfOneRender()
    {
        string folder = Directory.CreateDirectory(Folder.PathTo(Awkward.Replace('#', '-'))).FullName;
        string scene = "-" + Awkward + ".sc";
        string picture = Awkward.Replace('#', '-') + ".png";
        File.WriteAllText(Path.Combine(folder, scene), Ball);
        string[] flags = ["--tonemap", "aces", "--dither", "-filter", "mitchell", "--aov", "depth"];
        string script = DryRun(folder, ["--tiles", "3", "--", .. flags, "-o", picture, "-o", "b.exr", "--", scene]);

        RunTask(script, 0);
        RunTask(script, 2);
        Assert.That(Shell.Run(["bash", script, "merge"]).Expect(1).Error, Does.Contain("lacks --region "));
        RunTask(script, 1);
        Shell.Run(["bash", script, "merge"]).Expect(0);

        Run($"{string.Join(' ', flags)} -o ~/whole.png -o ~/whole.exr ~/ball.sc").Expect(0);
        AssertSameBytes(Path.Combine(folder, picture), "whole.png");
        AssertSameBytes(Path.Combine(folder, Path.ChangeExtension(picture, "depth.png")), "whole.depth.png");
        AssertSameBytes(Path.Combine(folder, "b.exr"), "whole.exr");
        Assert.That(Directory.GetFiles(folder), Has.Length.EqualTo(4), "a name was run as a command, or split");
    }

    [Test]
    public void AModelsTilesGetItsToneMapAndBackdropWhenTheyAreJoined()
    {
        const string flags = "-nogi -resolution 32 24 --backdrop wheat";
        Folder.Write("sail.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
        string script = DryRun(Folder.Root, Words($"--tiles 2 -- {flags} -o ~/{{name}}.png ~/sail.obj"));
        RunTask(script, 0);
        RunTask(script, 1);
        Shell.Run(["bash", script, "merge"]).Expect(0);
        Run($"{flags} -o ~/whole.png ~/sail.obj").Expect(0);
        AssertSameBytes("sail.png", "whole.png");
    }

    [Test]
    public void TheArrayKeepsWithinSlurmsLimitAndHoldsOnlyWhatIsMissing()
    {
        string scontrol = Folder.Write("scontrol", "#!/bin/sh\necho 'MaxArraySize            = 2'\n");
        Shell.Run(["chmod", "+x", scontrol]);
        string[] farm = Words("-- -anim 1 9 --step 2 --turntable -o ~/a.png -o ~/a.gif ~/moving.sc");
        string script = DryRun(Folder.Root, farm);
        Assert.That(File.ReadAllText(script), Does.Contain("--array=0-1 ").And.Contain("--dependency=afterany:"));
        RunTask(script, 1);

        string again = File.ReadAllText(DryRun(Folder.Root, farm));
        Assert.That(Regex.Matches(again, @"--only \d \d").Select(match => match.Value), Is.EqualTo(new[] { "--only 1 1", "--only 3 3" }));
        RunTask(script, 0);
        RunTask(script, 1);
        Shell.Run(["bash", script, "merge"]).Expect(0);
        Run("-anim 1 9 --step 2 --turntable -o ~/b.png -o ~/b.gif ~/moving.sc").Expect(0);
        foreach (string end in new[] { "0001.png", "0003.png", "0005.png", "0007.png", "0009.png", "gif" })
            AssertSameBytes("a." + end, "b." + end);
    }

    [TestCase("", "--array=0-2 ")]
    [TestCase("--max-tasks 2 --throttle 1", "--array=0-1%1")]
    public void TheArrayIsCappedAndThrottled(string flags, string array)
    {
        Mock("sacctmgr", "echo; echo 5");
        Mock("squeue", "echo 11_0; echo 11_1");
        string script = DryRun(Folder.Root, Words($"{flags} -- -anim 1 600 -o ~/a.png ~/ball.sc"));
        Assert.That(File.ReadAllText(script), Does.Contain(array).And.Contain(" 600 ;;"));
    }

    [Test]
    public void TheMergeAndTheWaitFollowTheClusterThatTookTheJob()
    {
        Mock("sbatch", "echo \"$*\" >> said; echo '7;far'");
        Mock("squeue", "echo \"$*\" >> said; echo 'CLUSTER: far'");
        Farm(Folder.Root, Words("--wait --tiles 2 --sbatch -Mnear,far -- -o a.png ball.sc")).Expect(1);
        string[] said = File.ReadAllLines(Folder.PathTo("said"));
        Assert.That(said[1], Does.Contain("-Mnear,far --clusters=far --dependency=afterany:7 "));
        Assert.That(said[2..].Single(), Does.StartWith("--clusters=far "));
    }

    [Test]
    public void WithoutSlurmItSaysSo() =>
        Assert.That(Farm(Folder.Root, Words("-- -o a.png ball.sc")).Expect(1).Error, Does.Contain("'sbatch' is not on the PATH"));

    [TestCase("", 2)]
    [TestCase("-- -o imgpipe ~/ball.sc", 2)]
    [TestCase("-- -buildonly ~/ball.sc", 2)]
    [TestCase("-- -bake all ~/ball.sc", 2)]
    [TestCase("-- --turntable ~/ball.sc", 2)]
    [TestCase("--sbatch --array=1-2 -- ~/ball.sc", 2)]
    [TestCase("--tiles 2 -- --region 0 0 4 4 -o ~/a.exr ~/ball.sc", 2)]
    [TestCase("-- -o ~/a.png ~/absent.sc", 1)]
    [TestCase("-- -o ~/absent/a.png ~/ball.sc", 3)]
    public void WhatCannotWorkIsRefusedBeforeSubmitting(string words, int status) =>
        Assert.That(Run($"farm --dry-run {words}").Expect(status).Output, Is.Empty);

    [TestCase("MaxArraySize = 40001\nSchedulerParameters = bf_continue,max_array_tasks=300", 300)]
    [TestCase("MaxArraySize = 0\nSchedulerParameters = (null)", 0)]
    [TestCase("MaxArraySize = 4000001", 5000)]
    [TestCase("", 1001)]
    public void TheLimitIsReadFromSlurmsConfiguration(string configuration, int limit) =>
        Assert.That(Slurm.ArrayLimit(configuration), Is.EqualTo(limit));

    [Test]
    public void TilesCoverEachPixelOnce() => Gen.Select(Gen.Int[1, 30], Gen.Int[1, 30], Gen.Int[1, 100]).Sample((width, height, count) =>
    {
        List<PixelRect> tiles = Tiling.Cut(width, height, count);
        Assert.That(tiles, Has.Count.EqualTo(Math.Min(count, width * height)).And.None.Matches<PixelRect>(tile => tile.IsEmpty));
        for (int pixel = 0; pixel < width * height; pixel++)
            Assert.That(tiles.Count(tile => tile.Contains(new PixelRect(pixel % width, pixel / width, 1, 1))), Is.EqualTo(1));
    }, seed: "0000000000a1");

    private static void RunTask(string script, int task) => Shell.Run(["bash", script], ("SLURM_ARRAY_TASK_ID", $"{task}")).Expect(0);

    private void Mock(string name, string script) => Shell.Run(["chmod", "+x", Folder.Write(name, $"#!/bin/sh\n{script}\n")]);

    private string DryRun(string folder, string[] words) => Folder.Write("farm.sh", Farm(folder, ["--dry-run", .. words]).Expect(0).Output);

    private Outcome Farm(string folder, string[] words)
    {
        using var process = new SunlitProcess(folder, ["farm", .. words], ("PATH", Folder.Root));
        return process.Wait();
    }
}
