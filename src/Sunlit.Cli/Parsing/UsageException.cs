namespace Sunlit.Cli.Parsing;

/// <summary>The command line is wrong. The message starts in lower case and has no final stop.</summary>
internal sealed class UsageException(string message) : Exception(message);
