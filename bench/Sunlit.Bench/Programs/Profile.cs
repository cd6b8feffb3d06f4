using Sunlit.Jobs.Benchmarking;

namespace Sunlit.Bench.Programs;

/// <summary>The median seconds of a render's phases, and the highest peak of its resident memory in bytes.</summary>
internal sealed record Profile(double Reading, double Compiling, double Rendering, long PeakMemory)
{
    /// <summary>All that comes before the first ray: reading the files and building the trees.</summary>
    public double Loading => Reading + Compiling;

    public static Profile Of(IReadOnlyList<BenchmarkRecord> runs)
    {
        double Median(string phase) => Spread.Of(runs.Select(run => run.Scenes[0].Phases[phase].Median)).Median;
        return new Profile(Median(SceneMeasurement.Load), Median("compile"), Median("render"), runs.Max(run => run.PeakMemory));
    }
}
