using Microsoft.Extensions.Logging;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Cli.Reporting;

/// <summary>
/// The logger that the libraries are given, and the command line's own voice: plain lines on standard error. The stock console
/// provider would bring a container, an options system and a thread to every start.
/// </summary>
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
        if (IsEnabled(logLevel))
            Write(logLevel, formatter(state, exception));
    }

    public void Error(string message) => Write(LogLevel.Error, message);

    public void Warning(string message) => Write(LogLevel.Warning, message);

    public void Information(string message) => Write(LogLevel.Information, message);

    public void Detail(string message) => Write(LogLevel.Debug, message);

    /// <summary>A line that is shown at every level, as it is.</summary>
    public void Plain(string text) => terminal.WriteLine(Printable(text));

    public void Report(Diagnostic diagnostic) => Report([diagnostic]);

    /// <summary>What is found after reading comes without its line, which is fetched here, in one pass over each file.</summary>
    public void Report(IEnumerable<Diagnostic> diagnostics)
    {
        bool IsShown(Diagnostic diagnostic) => (diagnostic.Severity == Severity.Error || IsEnabled(LogLevel.Warning)) && IsNew(diagnostic);
        foreach (Diagnostic diagnostic in SourceLines.Attach(diagnostics.Where(IsShown)))
            Plain(diagnostic.Format());
    }

    /// <summary>Names come from other people's files, and must not be able to send a terminal commands.</summary>
    private static string Printable(string text)
    {
        char[]? mended = null;
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsControl(text[i]) && text[i] is not ('\n' or '\t'))
                (mended ??= text.ToCharArray())[i] = '?';
        }
        return mended is null ? text : new string(mended);
    }

    private bool IsNew(Diagnostic diagnostic)
    {
        if (RepeatsDiagnostics)
            return true;
        lock (_said)
        {
            if (_said.Count == MostRemembered)
                _said.Clear();
            return _said.Add(diagnostic.Format());
        }
    }

    private void Write(LogLevel level, string message)
    {
        if (IsEnabled(level))
            Plain((level >= LogLevel.Error ? "error: " : level == LogLevel.Warning ? "warning: " : "") + message);
    }
}
