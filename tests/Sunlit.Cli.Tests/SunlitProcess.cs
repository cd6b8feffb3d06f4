using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Sunlit.Cli.Tests;

/// <summary>The real program as a child process, which does not outlive the test.</summary>
internal sealed class SunlitProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process;
    private readonly MemoryStream output = new();
    private readonly Task outputRead;
    private readonly StringBuilder error = new();

    public SunlitProcess(string folder, string[] arguments, params (string Name, string Value)[] environment)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] command = [host, typeof(Application).Assembly.Location, .. arguments];
        if (IgnoresInterrupts())
            command = ["env", "--default-signal=INT", .. command];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;
        process = Process.Start(start)!;
        outputRead = process.StandardOutput.BaseStream.CopyToAsync(output);
    }

    /// <summary>Standard output, once the process has ended.</summary>
    public byte[] OutputBytes => output.ToArray();

    /// <summary>Reads standard error as far as a line that holds the text.</summary>
    public void WaitFor(string text)
    {
        while (process.StandardError.ReadLineAsync().WaitAsync(Patience).Result is { } line)
        {
            error.AppendLine(line);
            if (line.Contains(text, StringComparison.Ordinal))
                return;
        }
        Assert.Fail($"It ended without saying '{text}':\n{error}");
    }

    /// <param name="signal">As <c>kill</c> names it: INT, TERM, KILL.</param>
    public void Send(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id.ToString(CultureInfo.InvariantCulture)}"]);
        kill.WaitForExit();
    }

    public Outcome Wait()
    {
        error.Append(process.StandardError.ReadToEndAsync().WaitAsync(Patience).Result);
        process.WaitForExit();
        outputRead.Wait();
        return new Outcome(process.ExitCode, Encoding.UTF8.GetString(OutputBytes), error.ToString());
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    /// <summary>A script's background job ignores SIGINT, and its children inherit that.</summary>
    private static bool IgnoresInterrupts()
    {
        const string field = "SigIgn:";
        const ulong interruptBit = 2;
        if (!OperatingSystem.IsLinux())
            return false;
        string mask = File.ReadLines("/proc/self/status").First(line => line.StartsWith(field, StringComparison.Ordinal))[field.Length..];
        return (Convert.ToUInt64(mask.Trim(), 16) & interruptBit) != 0;
    }
}
