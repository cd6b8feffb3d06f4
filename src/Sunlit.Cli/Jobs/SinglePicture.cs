using System.Diagnostics;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging;
using Sunlit.Rendering;

namespace Sunlit.Cli.Jobs;

/// <summary>The ordinary job: one scene, one picture.</summary>
internal static class SinglePicture
{
    public static ExitStatus Render(Job job, string scenePath)
    {
        job.Output.Check();
        LoadedScene loaded = job.Input.Load(scenePath);
        foreach (string path in job.Output.Paths)
            OutputRequest.Protect(loaded.Files, path);
        RenderReport.Before(job.Log, loaded, job.Settings);

        long started = Stopwatch.GetTimestamp();
        using var renderer = new Renderer(job.Settings);
        RenderStatistics statistics;
        using (IPictureSink sink = job.Output.Open())
        using (ProgressDisplay progress = job.Session.ShowProgress())
            statistics = job.Render(renderer, loaded, sink, progress);

        RenderReport.Details(job.Log, loaded, statistics);
        RenderReport.After(job.Log, Stopwatch.GetElapsedTime(started), job.Output.Paths);
        return ExitStatus.Success;
    }
}
