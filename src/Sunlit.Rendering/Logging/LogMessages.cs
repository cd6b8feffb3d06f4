using Microsoft.Extensions.Logging;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;

namespace Sunlit.Rendering.Logging;

/// <summary>
/// Logs finished sentences and diagnostics to any <see cref="ILogger"/>. The state is a class, so the precompiled code serves; a
/// template's state is a struct, whose code would be compiled at every start.
/// </summary>
internal static class LogMessages
{
    /// <summary>What goes with a failure or an interruption, such as how to go on. It is shown whenever errors are.</summary>
    public static readonly EventId Advice = new(1, nameof(Advice));

    public static void Error(this ILogger log, string message) => log.Write(LogLevel.Error, default, message);

    public static void Advise(this ILogger log, string message) => log.Write(LogLevel.Error, Advice, message);

    public static void Warning(this ILogger log, string message) => log.Write(LogLevel.Warning, default, message);

    public static void Information(this ILogger log, string message) => log.Write(LogLevel.Information, default, message);

    public static void Detail(this ILogger log, string message) => log.Write(LogLevel.Debug, default, message);

    /// <summary>The entry's state is the <see cref="Diagnostic"/> itself.</summary>
    public static void Report(this ILogger log, Diagnostic diagnostic)
    {
        LogLevel level = LevelOf(diagnostic);
        if (log.IsEnabled(level))
            log.Log(level, default, diagnostic, null, static (state, _) => state.Format());
    }

    /// <summary>What is found after reading comes without its line, which is fetched here, in one pass over each file.</summary>
    public static void Report(this ILogger log, IEnumerable<Diagnostic> diagnostics)
    {
        foreach (Diagnostic diagnostic in SourceLines.Attach(diagnostics.Where(diagnostic => log.IsEnabled(LevelOf(diagnostic)))))
            log.Report(diagnostic);
    }

    private static LogLevel LevelOf(Diagnostic diagnostic) => diagnostic.Severity == Severity.Error ? LogLevel.Error : LogLevel.Warning;

    private static void Write(this ILogger log, LogLevel level, EventId id, string message) =>
        log.Log(level, id, message, null, static (state, _) => state);
}
