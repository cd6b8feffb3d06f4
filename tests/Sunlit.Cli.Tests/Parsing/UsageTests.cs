using System.Text.RegularExpressions;
using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;
using Sunlit.Tests.Support;

namespace Sunlit.Cli.Tests.Parsing;

internal sealed class UsageTests : CommandLineTest
{
    private static IEnumerable<string> Verbs => ["", .. Commands().Subcommands.Select(command => command.Name)];

    private static Verb Commands() => Application.Commands(new Session(new Terminal(TextWriter.Null, TextWriter.Null), new Interruption()));

    [TestCase("-resoluton 4 4", "unknown flag '-resoluton'; did you mean '-resolution'?")]
    [TestCase("--threads 2 -threads 2", "-threads is given more than once")]
    [TestCase("--resolution 32x", "H must be a whole number")]
    [TestCase("--output a.png", "did you mean '-o'?")]
    [TestCase("--width 640", "did you mean '-resolution'?")]
    [TestCase("--gpu", "did you mean '--device'?")]
    [TestCase("-tonemap aces", "did you mean '--tonemap'?")]
    [TestCase("-filter mitchel", "did you mean 'mitchell'?")]
    [TestCase("-bucket 32 \"reverse spirl\"", "did you mean 'spiral'?")]
    [TestCase("-sampler best", "bucket, multipass, fast, ipr")]
    [TestCase("--aov depth,normals", "did you mean 'normal'?")]
    [TestCase("--aov depth --aov depth", "more than once")]
    [TestCase("-nogi -nogi", "-nogi is given more than once")]
    [TestCase("-aa 0 1 -aa 0 1", "-aa is given more than once")]
    [TestCase("-threads 1 -threads 2", "-threads is given more than once")]
    [TestCase("-o ~/out.png", "named twice")]
    [TestCase("-nogi -pathgi 4", "-nogi and -pathgi both choose")]
    [TestCase("-quick_uvs -quick_wire", "both choose")]
    [TestCase("-nogi=1", "takes no value")]
    [TestCase("-aa 1 -nogi", "MAX is missing")]
    [TestCase("-aa 2 1", "MAX must be at least 2")]
    [TestCase("-aa 0 9", "MAX must be at most 5")]
    [TestCase("-resolution 0 4", "W must be at least 1")]
    [TestCase("-resolution 4 99999999999", "H must be at most 131072")]
    [TestCase("-resolution 4.5 4", "whole number, not '4.5'")]
    [TestCase("--spp 4", "--spp is a setting of the physical engine; add --physical")]
    [TestCase("--physical --clamp never", "--clamp X: 'never' is no number, nor the word off")]
    [TestCase("--physical -nogi", "both choose the GI engine")]
    [TestCase("-o ~/film.mp4", "needs -anim FIRST LAST")]
    [TestCase("--backdrop whit", "is no colour")]
    [TestCase("--backdrop red --transparent", "both choose the background")]
    [TestCase("-threads -1", "at least 0")]
    [TestCase("-v 5", "at most 4")]
    [TestCase("--exposure 1,5", "decimal point")]
    [TestCase("--exposure NaN", "must be a number")]
    [TestCase("--bit-depth 32", "suits none of the outputs")]
    [TestCase("--preview host:99999", "a port from 1 to 65535")]
    [TestCase("--region 40 0 9 4", "outside the picture, which is 48 x 36")]
    [TestCase("-o ~/out.tiff", "not a picture format")]
    [TestCase("-o \"\"", "FILE is empty")]
    [TestCase("-translate ~/out.sc", "must end in .sca, .scb or .glb")]
    [TestCase("~/other.sc", "expected one scene")]
    [TestCase("check", "must come before the flags")]
    public void AWrongCommandLineIsExplainedAndWritesNothing(string flags, string message)
    {
        Outcome outcome = Run($"-o ~/out.png {flags} ~/ball.sc").Expect(2);
        Assert.That(outcome.Error, Does.Contain(message));
        Assert.That(outcome.Output, Is.Empty);
        Assert.That(Files(), Is.EqualTo(new[] { "ball.sc" }));
    }

    [TestCase("", "no scene is named")]
    [TestCase("~/ball.sc -o", "FILE is missing")]
    [TestCase("~/ball.sc -resolution 4", "H is missing")]
    [TestCase("chek ~/ball.sc", "did you mean 'check'?")]
    [TestCase("diff a.png", "no second picture is named")]
    [TestCase("merge a.exr", "-o must name")]
    [TestCase("bench --max-regression 5", "needs a --baseline")]
    [TestCase("-bench ~/ball.sc", "expected only flags")]
    public void SoIsAnIncompleteOne(string line, string message) => Assert.That(Run(line).Expect(2).Error, Does.Contain(message));

    [Test]
    public void FlagsGoBeforeOrAfterTheSceneAndTakeNegativeNumbers()
    {
        Run("-nogui -aa -1 0 --exposure -1 -o ~/before.png ~/ball.sc").Expect(0);
        Run("~/ball.sc -o ~/after.png --exposure=-1 -aa -1 0").Expect(0);
        Assert.That(Bytes("after.png"), Is.EqualTo(Bytes("before.png")));
    }

    [TestCase("-h")]
    [TestCase("-help")]
    [TestCase("--help")]
    [TestCase("-aa 9 9 absent.sc -h")]
    public void HelpGoesToStandardOutput(string line)
    {
        Outcome outcome = Run(line).Expect(0);
        Assert.That(outcome.Output, Does.Contain("Usage: sunlit [FLAGS] SCENE").And.Contain("-resolution W H"));
        Assert.That(outcome.Error, Is.Empty);
    }

    [Test]
    public void TheVersionIsTheProjects()
    {
        string version = Regex.Match(File.ReadAllText(Repository.PathTo("Directory.Build.props")), "<Version>(.*)</").Groups[1].Value;
        Assert.That(Run("--version").Expect(0).Output.Trim(), Is.EqualTo($"sunlit {version}"));
    }

    [TestCaseSource(nameof(Verbs))]
    public void EveryFlagIsInTheHelpAndInTheManual(string name)
    {
        Flag[] flags = [.. Commands().Named(name).WithFlags().Flags];
        string help = Run($"{name} --help").Expect(0).Output;
        string manual = string.Concat(Directory.GetFiles(Repository.PathTo("docs"), "*.md").Select(File.ReadAllText));
        Assert.That(flags.Select(flag => flag.Name), Is.Unique);
        Assert.That(flags.Select(flag => flag.Usage).Where(usage => !help.Contains(usage + " ", StringComparison.Ordinal)), Is.Empty);
        Assert.That(flags.Select(flag => flag.Name).Where(flag => !Regex.IsMatch(manual, $@"[` \[]{flag}(?![\w-])")), Is.Empty);
    }

    [Test]
    public void APictureAfterTheSceneIsNotTakenForAnotherScene() =>
        Assert.That(Run("~/ball.sc ~/out.png").Expect(2).Error, Does.Contain("put -o before it"));
}
