namespace Sunlit.Scenes.Diagnostics;

/// <summary>Something wrong with the input. The message starts in lower case and has no final stop.</summary>
public sealed record Diagnostic(Severity Severity, string Message, SourceLocation Location = default)
{
    /// <summary>The text of the line, where the file is text.</summary>
    public SourceExcerpt? Excerpt { get; init; }

    public static Diagnostic Error(string message, SourceLocation location = default) => new(Severity.Error, message, location);

    public static Diagnostic Warning(string message, SourceLocation location = default) => new(Severity.Warning, message, location);

    /// <summary>Gives <c>file:line:column: error: what</c>, then the line and a caret if they are known.</summary>
    public string Format() => Excerpt is { } excerpt ? $"{this}\n    {excerpt.Text}\n    {new string(' ', excerpt.Caret)}^" : ToString();

    public override string ToString()
    {
        string what = $"{(Severity == Severity.Error ? "error" : "warning")}: {Message}";
        return Location.File is null ? what : $"{Location}: {what}";
    }
}

public enum Severity
{
    Warning,
    Error,
}

/// <summary>A source line, clipped if it is long, and the offset in it of the character at fault.</summary>
public readonly record struct SourceExcerpt(string Text, int Caret);
