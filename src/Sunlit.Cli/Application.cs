using System.CommandLine;
using Sunlit.Cli.Commands;
using Sunlit.Cli.Parsing;

namespace Sunlit.Cli;

/// <summary>Runs one command line, and ends every failure with a message and a status.</summary>
internal static class Application
{
    /// <summary>Rendering is the root, so that Sunflow's command lines need no first word.</summary>
    public static Verb Commands(Session session) => new RenderCommand(session)
    {
        new RenderCommand(session, "render"),
        new CheckCommand(session),
        new BenchCommand(session),
        new MeasureCommand(session),
        new ProbesCommand(session),
        new DevicesCommand(session),
        new DiffCommand(session),
        new MergeCommand(session),
        new FarmCommand(session),
        new CompletionCommand(session, () => Commands(session)),
        new HelpCommand(session, () => Commands(session)),
    };

    public static ExitStatus Run(string[] arguments, Session session)
    {
        if (arguments.Length == 0)
        {
            session.Log.Error("no scene is named");
            Array.ForEach(["", .. HelpPage.Welcome.Split('\n')], session.Log.Advise);
            return ExitStatus.BadCommandLine;
        }
        Verb root = Array.Exists(arguments, MayConcernCommands) ? Commands(session) : new RenderCommand(session);
        Verb verb = root.Named(arguments[0]);
        try
        {
            ParseResult result = StrictParser.Parse(root, verb.WithFlags(arguments), arguments);
            return (ExitStatus)result.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (UsageException failure)
        {
            session.Log.Error(failure.Message);
            session.Log.Advise($"Run '{HelpPage.PathOf(verb)} --help' for the flags.");
            return ExitStatus.BadCommandLine;
        }
        catch (Exception failure)
        {
            return Failures.Report(failure, session.Log);
        }
    }

    /// <summary>A plain render starts sooner without the commands, which matter if one is named, misspelt or asked about.</summary>
    private static bool MayConcernCommands(string word) =>
        word is "-h" or "-help" or "--help" || (word is [not ('-' or (>= '0' and <= '9')), ..] && !Path.HasExtension(word));
}
