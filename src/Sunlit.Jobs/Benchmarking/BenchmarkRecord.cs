using System.Diagnostics;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>All that one run of the benchmark measured.</summary>
/// <param name="PeakMemory">The most that the process has held in memory, in bytes.</param>
internal sealed record BenchmarkRecord(
    string Program, Machine Machine, int WarmUp, int Repeats, long PeakMemory, IReadOnlyList<SceneMeasurement> Scenes)
{
    public const string Format = "sunlit-bench";

    /// <summary>Raised when a field changes its meaning or goes; a new field leaves it alone.</summary>
    public const int Version = 1;

    public static BenchmarkRecord OfThisProcess(int warmUp, int repeats, IReadOnlyList<SceneMeasurement> scenes)
    {
        using var process = Process.GetCurrentProcess();
        string program = typeof(BenchmarkRecord).Assembly.GetName().Version!.ToString(3);

        // Not every system keeps the peak.
        long memory = Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        return new BenchmarkRecord(program, Machine.This(), warmUp, repeats, memory, scenes);
    }
}
