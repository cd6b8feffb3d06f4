using System.Diagnostics;

namespace Sunlit.Cli.Tests.Farm;

/// <summary>Runs other programs than Sunlit.</summary>
internal static class Shell
{
    public static Process Start(string[] command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    public static Outcome Run(string[] command, params (string Name, string Value)[] environment)
    {
        using Process process = Start(command, environment);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Result);
    }
}
