using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging;
using Sunlit.Imaging.Sinks;
using Sunlit.Jobs.Benchmarking;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;
using Sunlit.Scenes;

namespace Sunlit.Cli.Jobs;

/// <summary>Gives the benchmark its scenes and its renderer, with the flags applied to both.</summary>
internal sealed class MeasuredRun(Job job, int warmUp, int repeats)
{
    private PictureCheck? _check;

    /// <summary>The built-in scene's, once it is measured.</summary>
    public Picture? LastPicture { get; private set; }

    public SceneMeasurement Measure(string path)
    {
        LoadedScene? loaded = null;
        return Measure(
            path, () => (loaded = job.Input.Load(path)).Scene, renderer => job.Render(renderer, loaded!, FanOutSink.Nowhere, null));
    }

    public SceneMeasurement MeasureBuiltIn()
    {
        Scene? scene = null;
        SceneMeasurement measured = Measure(BenchmarkScene.Name, () => scene = LoadBuiltIn(), renderer =>
        {
            using var sink = new MemorySink();
            RenderStatistics statistics = job.Render(renderer, new LoadedScene(BenchmarkScene.Name, scene!, [], TimeSpan.Zero), sink, null);
            LastPicture = sink.Picture;
            return statistics;
        });
        _check = BenchmarkScene.Check(LastPicture!);
        return measured;
    }

    /// <summary>A time is worth nothing if the picture is wrong.</summary>
    public ExitStatus ReportCheck()
    {
        if (_check is null)
            return ExitStatus.Success;
        if (!_check.Passed)
        {
            job.Log.Error($"the built-in scene's picture is wrong: {_check}");
            return ExitStatus.ComparisonFailed;
        }
        job.Session.Output.WriteLine();
        job.Session.Output.WriteLine($"Picture check passed: {_check}.");
        return ExitStatus.Success;
    }

    private SceneMeasurement Measure(string name, Func<Scene> load, Func<Renderer, RenderStatistics> render)
    {
        using ProgressDisplay progress = job.Session.ShowProgress();
        return new Benchmark(job.Settings, warmUp, repeats).Measure(name, load, render, progress);
    }

    private Scene LoadBuiltIn()
    {
        Scene scene = job.Input.Apply(BenchmarkScene.Load(), BenchmarkScene.Name);
        if (job.Settings.Region is not null || scene.Options is not { Width: BenchmarkScene.Width, Height: BenchmarkScene.Height })
            throw new UsageException("the built-in picture is checked whole and at its own size, so -resolution and --region do not apply");
        return scene;
    }
}
