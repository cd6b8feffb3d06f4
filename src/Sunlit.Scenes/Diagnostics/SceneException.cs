using System.Collections.Immutable;

namespace Sunlit.Scenes.Diagnostics;

/// <summary>The input is wrong. A program shows the diagnostics, not a stack trace.</summary>
public sealed class SceneException : Exception
{
    public SceneException(string message, SourceLocation location = default)
        : this([Diagnostic.Error(message, location)])
    {
    }

    public SceneException(ImmutableArray<Diagnostic> diagnostics)
        : base(string.Join('\n', diagnostics))
    {
        Diagnostics = diagnostics;
    }

    public ImmutableArray<Diagnostic> Diagnostics { get; }
}
