using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging;
using Sunlit.Jobs.Benchmarking;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;
using Sunlit.Scenes;
using static Sunlit.Jobs.Messages.Wording;

namespace Sunlit.Cli.Jobs;

/// <summary><c>-bench</c> and <c>-rtbench</c>. The other flags apply, and <c>-o</c> keeps the last picture.</summary>
internal static class BuiltInBenchmarks
{
    private const int WarmUp = 1;
    private const int Repeats = 3;
    private const int Frames = 60;

    public static ExitStatus Still(Job job)
    {
        CheckOutputs(job);
        var run = new MeasuredRun(job, WarmUp, Repeats);
        SceneMeasurement measured = run.MeasureBuiltIn();
        BenchmarkTable.Write(job.Session.Output, BenchmarkRecord.OfThisProcess(WarmUp, Repeats, [measured]));
        Keep(job, run.LastPicture!);
        return run.ReportCheck();
    }

    public static ExitStatus Moving(Job job)
    {
        CheckOutputs(job);
        Scene scene = job.Input.Apply(MovingScene.From(BenchmarkScene.Load()), BenchmarkScene.Name);
        using var renderer = new Renderer(job.Settings);
        using ProgressDisplay progress = job.Session.ShowProgress();
        Picture? last = null;
        Spread seconds = MovingScene.TimeFrames(scene, Frames, progress, frame =>
        {
            using var sink = new MemorySink();
            job.Render(renderer, new LoadedScene(BenchmarkScene.Name, frame, [], TimeSpan.Zero), sink, null);
            last = sink.Picture;
        });
        progress.Dispose();

        string size = $"{Whole(scene.Options.Width)} x {Whole(scene.Options.Height)}";
        job.Session.Output.WriteLine($"{Rate(seconds.Median)} frames a second (fps), the median of {Count(Frames, "frame")} at {size}; "
            + $"slowest {Rate(seconds.Maximum)}, fastest {Rate(seconds.Minimum)}");
        Keep(job, last!);
        return ExitStatus.Success;
    }

    private static string Rate(double seconds) => Number(Math.Round(1 / seconds, 2));

    private static void CheckOutputs(Job job)
    {
        if (job.Settings.Region is not null)
            throw new UsageException("the built-in benchmarks render the whole picture, so --region cannot be given");
        if (job.Output.IsNamed)
            job.Output.Check();
    }

    private static void Keep(Job job, Picture picture)
    {
        if (!job.Output.IsNamed)
            return;
        using IPictureSink sink = job.Output.Open();
        picture.WriteTo(sink);
    }
}
