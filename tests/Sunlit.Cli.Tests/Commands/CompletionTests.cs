using System.Diagnostics;

namespace Sunlit.Cli.Tests.Commands;

internal sealed class CompletionTests : CommandLineTest
{
    [TestCase("sunlit che", "check")]
    [TestCase("sunlit -reso", "-resolution")]
    [TestCase("sunlit a.sc --thr", "--threads")]
    [TestCase("sunlit --quality ", "draft high normal")]
    [TestCase("sunlit -filter mi", "mitchell")]
    [TestCase("sunlit --preview --quali", "--quality")]
    [TestCase("sunlit farm --dry", "--dry-run")]
    [TestCase("sunlit completion z", "zsh")]
    [TestCase("sunlit -o ", "")]
    [TestCase("sunlit -nogi che", "")]
    [TestCase("sunlit", "")]
    public void TheLastWordIsCompleted(string line, string words) =>
        Assert.That(Run($"completion --line \"{line}\"").Expect(0).Output.ReplaceLineEndings(" ").Trim(), Is.EqualTo(words));

    [Category("SystemPackages")]
    [TestCase("bash", "source script; COMP_LINE='sunlit --quality dr x'; COMP_POINT=19; _sunlit; echo ${COMPREPLY[@]}")]
    [TestCase("zsh", "compdef() {}; compadd() { echo $3 }; source ./script; words=(sunlit --quality dr); CURRENT=3; PREFIX=dr; _sunlit")]
    [TestCase("fish", "source script; complete -C 'sunlit --quality dr'")]
    public void EachShellAsksTheProgram(string shell, string commands)
    {
        Folder.Write("script", Run($"completion {shell}").Expect(0).Output);
        Folder.Write("sunlit", $"#!/bin/sh\nexec dotnet '{typeof(Application).Assembly.Location}' \"$@\"\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(Folder.PathTo("sunlit"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var start = new ProcessStartInfo(shell, ["-c", commands]) { WorkingDirectory = Folder.Root, RedirectStandardOutput = true };
        start.Environment["PATH"] = $"{Folder.Root}:{start.Environment["PATH"]}";
        using Process process = Process.Start(start)!;
        Assert.That(process.StandardOutput.ReadToEnd().Trim(), Is.EqualTo("draft"));
    }
}
