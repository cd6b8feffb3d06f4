using Sunlit.Cli.Commands;
using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;

namespace Sunlit.Cli;

/// <summary>Runs one command line, and ends every failure with a message and a status.</summary>
internal static class Application
{
    /// <summary>Only the one that is named is built, so that a render does not pay for the others.</summary>
    public static readonly Subcommand[] Subcommands =
    [
        new("check", "Lists every problem in a scene, without rendering.", session => new CheckCommand(session)),
        new("bench", "Measures renders, and compares them with a baseline.", session => new BenchCommand(session)),
        new("measure", "Writes the light at sensors and on each instance, as CSV or JSON.", session => new MeasureCommand(session)),
        new("devices", "Lists the CPU and the GPUs, and why any cannot be used.", session => new DevicesCommand(session)),
        new("diff", "Compares two pictures.", session => new DiffCommand(session)),
        new("merge", "Joins the parts that --region rendered.", session => new MergeCommand(session)),
        new("farm", "Shares a render's frames or regions out over a Slurm cluster.", session => new FarmCommand(session)),
    ];

    public static ExitStatus Run(string[] arguments, Session session)
    {
        Subcommand? named = arguments.Length > 0 ? Array.Find(Subcommands, subcommand => subcommand.Name == arguments[0]) : null;
        try
        {
            Verb verb = named is null ? new RenderCommand(session) : named.Create(session);
            var parser = new CommandParser(verb, named, session);
            return parser.Apply(named is null ? arguments : arguments[1..]) is { } operands ? verb.Run(operands) : ExitStatus.Success;
        }
        catch (UsageException failure)
        {
            session.Log.Error(failure.Message);
            session.Log.Advise($"Run 'sunlit {(named is null ? "" : named.Name + " ")}--help' for the flags.");
            return ExitStatus.BadCommandLine;
        }
        catch (Exception failure)
        {
            return Failures.Report(failure, session.Log);
        }
    }
}
