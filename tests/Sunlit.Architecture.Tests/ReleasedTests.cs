using System.Reflection;
using System.Text.RegularExpressions;
using Sunlit.Cli;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Tests.Support;

namespace Sunlit.Architecture.Tests;

/// <summary>What was compiled against release e96c75d runs on today's assemblies, and draws what that release drew.</summary>
internal sealed class ReleasedTests
{
    [Test]
    public void AProgramRuns()
    {
        using var folder = new ScratchFolder();
        string[] arguments = [Released("knots.sc"), folder.PathTo("program.hdr")];
        Assert.That(Assembly.LoadFrom(Released("Released.dll")).EntryPoint!.Invoke(null, [arguments]), Is.Zero);
        AssertAsReleased(folder, "program.hdr");
    }

    [Test]
    public void PluginsOfEveryKindRun()
    {
        using var folder = new ScratchFolder();
        using var messages = new StringWriter();
        using var interruption = new Interruption();
        string[] arguments =
            ["--plugin", Released("Released.dll"), "-resolution", "72", "32", "-o", folder.PathTo("plugins.hdr"), Released("knots.sc")];
        ExitStatus status = Application.Run(arguments, new Session(new Terminal(messages, messages), interruption));
        Assert.That(status, Is.EqualTo(ExitStatus.Success), messages.ToString());
        AssertAsReleased(folder, "plugins.hdr");
    }

    /// <summary>The build allows both, though either breaks a compiled program.</summary>
    [Test]
    public void NothingShippedIsRemoved_AndNoShippedTypeGainsAnAbstractMember()
    {
        string[] Lines(string list) =>
            [.. Directory.GetFiles(Repository.PathTo("src"), list, SearchOption.AllDirectories).SelectMany(File.ReadLines)];
        HashSet<string> shipped = [.. Lines("PublicAPI.Shipped.txt")];
        string[] added = Lines("PublicAPI.Unshipped.txt");
        Assert.That(shipped, Does.Contain("Sunlit.Imaging.IPictureSink"));
        Assert.That(added, Has.None.StartsWith("*REMOVED*"));

        // An interface's members are listed without the word.
        IEnumerable<string> owners = added
            .Select(line => Regex.Match(line, @"^(?:abstract ([\w.]+?)\.[\w<>$]+(?:\.(?:get|set|init) |\()|([\w.]+\.I[A-Z]\w+)\.)"))
            .Select(match => match.Groups[1].Value + match.Groups[2].Value);
        Assert.That(owners.Where(owner => owner.Length > 0 && shipped.Contains(owner)), Is.Empty);
    }

    private static string Released(string name) => Repository.PathTo("tests", "Sunlit.Architecture.Tests", "Released", name);

    /// <summary>Not the same bytes: those depend on the width of the machine's vectors.</summary>
    private static void AssertAsReleased(ScratchFolder folder, string name) =>
        Assert.That(PictureDifference.Between(Picture.Load(folder.PathTo(name)), Picture.Load(Released(name))).Shape, Is.LessThan(0.004));
}
