using Sunlit.Rendering;
using Sunlit.Scenes.Options;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>Repeated timings of one thing, in seconds.</summary>
internal sealed record Spread(double Median, double Minimum, double Maximum)
{
    public double Range => Maximum - Minimum;

    public static Spread Of(IEnumerable<double> seconds)
    {
        double[] sorted = [.. seconds];
        Array.Sort(sorted);
        return new Spread((sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2, sorted[0], sorted[^1]);
    }
}

/// <summary>One load and render of a scene.</summary>
internal sealed record TimedRender(RenderOptions Options, TimeSpan Loading, TimeSpan Rendering, RenderStatistics Statistics);

/// <summary>What one scene took. The counts are the same in every run.</summary>
internal sealed record SceneMeasurement(string Name, string Device, int Width, int Height, int Threads)
{
    public const string Load = "load";
    public const string Total = "total";

    /// <summary><see cref="Load"/>, the renderer's own phases in their order, and <see cref="Total"/>.</summary>
    public required OrderedDictionary<string, Spread> Phases { get; init; }

    public long Samples { get; init; }

    public long NearestRays { get; init; }

    public long ShadowRays { get; init; }

    public static SceneMeasurement Of(string name, IReadOnlyList<TimedRender> runs)
    {
        var phases = new OrderedDictionary<string, Spread> { [Load] = Spread.Of(runs.Select(run => run.Loading.TotalSeconds)) };
        foreach (string phase in runs.SelectMany(run => run.Statistics.Phases).Select(phase => phase.Name).Distinct())
            phases[phase] = Spread.Of(runs.Select(run => SecondsIn(phase, run)));
        phases[Total] = Spread.Of(runs.Select(run => (run.Loading + run.Rendering).TotalSeconds));

        (RenderOptions options, _, _, RenderStatistics statistics) = runs[^1];
        int threads = options.Threads > 0 ? options.Threads : Environment.ProcessorCount;

        // A baseline made on Windows must name its scenes as one made elsewhere does.
        string portable = name.Replace(Path.DirectorySeparatorChar, '/');
        return new SceneMeasurement(portable, statistics.Device, options.Width, options.Height, threads)
        {
            Phases = phases,
            Samples = statistics.Samples,
            NearestRays = statistics.Rays.Nearest,
            ShadowRays = statistics.Rays.Shadow,
        };
    }

    private static double SecondsIn(string name, TimedRender run) =>
        run.Statistics.Phases.Where(phase => phase.Name == name).Sum(phase => phase.Time.TotalSeconds);
}
