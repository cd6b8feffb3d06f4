using Sunlit.Cli.Reporting;

namespace Sunlit.Cli;

/// <summary>What one run has of the world outside: somewhere to print, and a way to be stopped.</summary>
internal sealed class Session(Terminal terminal, Interruption interruption)
{
    /// <summary>Standard output, for what was asked for: help, tables, JSON.</summary>
    public TextWriter Output => terminal.Output;

    /// <summary>Standard error, for everything else.</summary>
    public MessageLog Log { get; } = new(terminal);

    public Interruption Interruption => interruption;

    public ProgressDisplay ShowProgress() => new(terminal, Log, TimeProvider.System);

    /// <summary>The process was started for this, so a time limit counts from then.</summary>
    public bool IsWholeProcess { get; init; }
}
