using System.Collections.Immutable;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Loading;

/// <summary>Collects the diagnostics of one load, each once, and no more than a person would read.</summary>
internal sealed class DiagnosticLog
{
    private readonly List<Diagnostic> _diagnostics = [];
    private int _errors;
    private int _warnings;

    public bool HasErrors => _errors > 0;
    public bool IsStopped { get; private set; }

    /// <summary>More warnings would only be counted, so no time need be spent on their advice.</summary>
    public bool IsFullOfWarnings => _warnings >= Limits.Diagnostics;

    public void Error(string message, SourceLocation location) => Add(Diagnostic.Error(message, location));

    public void Warning(string message, SourceLocation location) => Add(Diagnostic.Warning(message, location));

    /// <summary>An error after which reading on would be of no use.</summary>
    public void Fatal(string message, SourceLocation location)
    {
        Error(message, location);
        IsStopped = true;
    }

    public void Add(Diagnostic diagnostic)
    {
        if (IsStopped)
            return;
        bool isError = diagnostic.Severity == Severity.Error;
        if (!isError && IsFullOfWarnings)
            _warnings++;
        if ((!isError && IsFullOfWarnings) || _diagnostics.Contains(diagnostic))
            return;
        _diagnostics.Add(diagnostic);
        (isError ? ref _errors : ref _warnings)++;
        if (_errors < Limits.Diagnostics)
            return;
        _diagnostics.Add(Diagnostic.Error($"reading stopped after {_errors} errors"));
        IsStopped = true;
    }

    public ImmutableArray<Diagnostic> Finish()
    {
        if (_warnings > Limits.Diagnostics)
            _diagnostics.Add(Diagnostic.Warning($"{_warnings - Limits.Diagnostics} more warnings are not shown"));
        return _diagnostics.Count == 0 ? [] : SourceLines.Attach(_diagnostics);
    }
}
