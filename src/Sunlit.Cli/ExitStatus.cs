namespace Sunlit.Cli;

internal enum ExitStatus
{
    Success = 0,
    BadInput = 1,
    BadCommandLine = 2,
    CannotWrite = 3,
    ComparisonFailed = 4,
    Interrupted = 130,
}
