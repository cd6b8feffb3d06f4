using System.ComponentModel;
using System.Diagnostics;

namespace Sunlit.Bench.Programs;

/// <summary>A program that has run to its end.</summary>
/// <param name="Seconds">By the wall clock, from before its start to after its exit.</param>
internal sealed record ChildProcess(string Program, int Status, double Seconds, string Output)
{
    public string LastLine => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is [.., var last]
        ? last
        : "no message";

    public static ChildProcess Run(string program, IEnumerable<string> arguments, string folder)
    {
        var settings = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            long start = Stopwatch.GetTimestamp();
            using Process process = Process.Start(settings)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            string errors = process.StandardError.ReadToEnd();
            process.WaitForExit();
            return new ChildProcess(program, process.ExitCode, Stopwatch.GetElapsedTime(start).TotalSeconds, output.Result + errors);
        }
        catch (Win32Exception failure)
        {
            throw new MeasurementException(failure.Message);
        }
    }

    public ChildProcess Succeeded()
    {
        if (Status == 0)
            return this;
        Console.Error.Write(Output);
        throw new MeasurementException($"{Path.GetFileName(Program)} ended with status {Status}: {LastLine}");
    }
}
