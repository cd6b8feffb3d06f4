namespace Sunlit.Scenes.Diagnostics;

public enum Severity
{
    Warning,
    Error,
}
