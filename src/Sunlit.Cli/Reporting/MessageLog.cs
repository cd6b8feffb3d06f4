using Microsoft.Extensions.Logging;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;

namespace Sunlit.Cli.Reporting;

/// <summary>Plain lines on standard error. The stock console logger would add a container, options and a thread to every start.</summary>
internal sealed class MessageLog(Terminal terminal) : ILogger
{
    public const int MostVerbose = 4;

    private const int MostRemembered = 10_000;

    private readonly HashSet<string> _said = [];

    /// <summary>Sunflow's levels, except that errors are never hidden.</summary>
    public int Verbosity { get; set; } = 3;

    /// <summary>False for a batch, where each frame would say the same of the same files.</summary>
    public bool RepeatsDiagnostics { get; set; } = true;

    public bool IsEnabled(LogLevel logLevel) => logLevel switch
    {
        LogLevel.Error or LogLevel.Critical => true,
        LogLevel.Warning => Verbosity >= 2,
        LogLevel.Information => Verbosity >= 3,
        LogLevel.Debug => Verbosity >= MostVerbose,
        _ => false,
    };

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (!IsEnabled(logLevel))
            return;
        string label = eventId == LogMessages.Advice || logLevel < LogLevel.Warning ? ""
            : logLevel == LogLevel.Warning ? "warning: " : "error: ";
        if (state is not Diagnostic diagnostic)
            terminal.WriteLine(PrintableWriter.Mend(label + formatter(state, exception)));
        else if (RepeatsDiagnostics || IsNew(diagnostic))
            terminal.WriteLine(PrintableWriter.Mend(SourceLines.Attach([diagnostic])[0].Format()));
    }

    private bool IsNew(Diagnostic diagnostic)
    {
        lock (_said)
        {
            if (_said.Count == MostRemembered)
                _said.Clear();
            return _said.Add(diagnostic.ToString());
        }
    }
}
