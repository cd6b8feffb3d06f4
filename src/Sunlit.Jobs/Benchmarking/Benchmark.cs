using System.Diagnostics;
using Sunlit.Rendering;
using Sunlit.Scenes;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>Loads and renders a scene again and again, each time from nothing, so that no cache hides a phase.</summary>
internal sealed class Benchmark(RenderSettings settings, int warmUp, int repeats)
{
    /// <param name="render">Renders the scene that <paramref name="load"/> last gave.</param>
    public SceneMeasurement Measure(
        string name, Func<Scene> load, Func<Renderer, RenderStatistics> render, IProgress<RenderProgress>? progress = null)
    {
        var counted = new List<TimedRender>();
        for (int run = 0; run < warmUp + repeats; run++)
        {
            progress?.Report(new RenderProgress(name, (double)run / (warmUp + repeats)));

            // One run's rubbish must not be collected in the next one's time, nor add to its memory.
            GC.Collect();
            GC.WaitForPendingFinalizers();

            long started = Stopwatch.GetTimestamp();
            Scene scene = load();
            long loaded = Stopwatch.GetTimestamp();
            using var renderer = new Renderer(settings);
            RenderStatistics statistics = render(renderer);
            TimeSpan time = Stopwatch.GetElapsedTime(loaded);
            if (run >= warmUp)
                counted.Add(new TimedRender(scene.Options, Stopwatch.GetElapsedTime(started, loaded), time, statistics));
        }
        progress?.Report(new RenderProgress(name, 1));
        return SceneMeasurement.Of(name, counted);
    }
}
