namespace Sunlit.Scenes.Diagnostics;

/// <summary>A place in a file. Lines and columns count from 1, and 0 means none; the default value is nowhere.</summary>
public readonly record struct SourceLocation(string? File, int Line = 0, int Column = 0)
{
    public override string ToString() => (Line, Column) switch
    {
        (0, _) => File ?? "",
        (_, 0) => FormattableString.Invariant($"{File}:{Line}"),
        _ => FormattableString.Invariant($"{File}:{Line}:{Column}"),
    };
}
