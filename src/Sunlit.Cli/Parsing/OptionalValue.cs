namespace Sunlit.Cli.Parsing;

/// <summary>A value that may be left out.</summary>
/// <param name="Default">What stands in for it.</param>
/// <param name="Recognises">Whether the word after the flag is the value rather than, say, the scene.</param>
internal sealed record OptionalValue(string Default, Func<string, bool> Recognises);
