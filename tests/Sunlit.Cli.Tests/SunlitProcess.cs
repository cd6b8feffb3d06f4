using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Sunlit.Cli.Tests;

/// <summary>The real program as a child process, which does not outlive the test.</summary>
internal sealed class SunlitProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process _process;
    private readonly MemoryStream _output = new();
    private readonly Task _outputRead;
    private readonly StringBuilder _error = new();

    public SunlitProcess(string folder, string[] arguments, params (string Name, string Value)[] environment)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] command = [host, typeof(Application).Assembly.Location, .. arguments];
        if (IgnoresInterrupts())
            command = ["env", "--default-signal=INT,HUP", .. command];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        _outputRead = _process.StandardOutput.BaseStream.CopyToAsync(_output);
    }

    /// <summary>Standard output, once the process has ended.</summary>
    public byte[] OutputBytes => _output.ToArray();

    /// <summary>Reads standard error as far as a line that holds the text.</summary>
    public void WaitFor(string text)
    {
        while (_process.StandardError.ReadLineAsync().WaitAsync(Patience).Result is { } line)
        {
            _error.AppendLine(line);
            if (line.Contains(text, StringComparison.Ordinal))
                return;
        }
        Assert.Fail($"It ended without saying '{text}':\n{_error}");
    }

    /// <param name="signal">As <c>kill</c> names it: INT, TERM, KILL.</param>
    public void Send(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {_process.Id.ToString(CultureInfo.InvariantCulture)}"]);
        kill.WaitForExit();
    }

    public Outcome Wait()
    {
        _error.Append(_process.StandardError.ReadToEndAsync().WaitAsync(Patience).Result);
        _process.WaitForExit();
        _outputRead.Wait();
        return new Outcome(_process.ExitCode, Encoding.UTF8.GetString(OutputBytes), _error.ToString());
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    /// <summary>A script's background job ignores SIGINT, or under nohup SIGHUP, and its children inherit that.</summary>
    private static bool IgnoresInterrupts()
    {
        const string field = "SigIgn:";
        const ulong interruptBits = 3;
        if (!OperatingSystem.IsLinux())
            return false;
        string mask = File.ReadLines("/proc/self/status").First(line => line.StartsWith(field, StringComparison.Ordinal))[field.Length..];
        return (Convert.ToUInt64(mask.Trim(), 16) & interruptBits) != 0;
    }
}
