namespace Sunlit.Cli.Parsing;

/// <summary>A first word that chooses another verb than rendering.</summary>
internal sealed record Subcommand(string Name, string Summary, Func<Session, Verb> Create);
