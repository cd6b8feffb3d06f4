namespace Sunlit.Bench;

/// <summary>A row needs something that this machine lacks. That is no failure: the row is left out.</summary>
internal sealed class NotInstalledException(string message) : Exception(message);
