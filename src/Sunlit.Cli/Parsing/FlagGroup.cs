namespace Sunlit.Cli.Parsing;

/// <summary>Flags that share a heading in the help. Groups of one title are shown as one.</summary>
internal sealed class FlagGroup(string title, params Flag[] flags)
{
    public string Title => title;

    public Flag[] Flags => flags;

    /// <summary>Runs when the flags of every group have been applied, for whatever depends on several of them.</summary>
    public Action? Then { get; init; }
}
