using System.Diagnostics;
using Sunlit.Cli.Batch;
using Sunlit.Cli.Reporting;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;

namespace Sunlit.Cli.Jobs;

/// <summary>The ordinary job: one scene, one picture.</summary>
internal static class SinglePicture
{
    public static ExitStatus Render(Job job, string scenePath)
    {
        var shot = new Shot(job, scenePath, job.Input.Options.Frame, new FileHashes());
        job.Output.Check(shot.Outputs);

        // With a checkpoint there, an older picture of the same name is no surprise.
        if (job.Resumes && shot.IsFinished(File.Exists(shot.CheckpointPath) ? null : job.Log.Warning))
        {
            job.Log.Information($"Skipping {shot.Files[0]}, finished already");
            RenderReport.After(job.Log, TimeSpan.Zero, []);
            return ExitStatus.Success;
        }
        LoadedScene loaded = job.Input.Load(scenePath);
        RenderReport.Before(job.Log, loaded, job.Settings);

        long started = Stopwatch.GetTimestamp();
        using var renderer = new Renderer(job.Settings);
        using var task = new PictureTask(job, shot, loaded, PictureTask.Stamp(loaded));
        using IDisposable deferral = job.Session.Interruption.Defer();
        using (ProgressDisplay progress = job.Session.ShowProgress())
        {
            task.Prepare(renderer, progress);
            task.Render(renderer, progress);
        }
        RenderReport.Details(job.Log, loaded, task.Write());
        RenderReport.After(job.Log, Stopwatch.GetElapsedTime(started), shot.Outputs);
        return ExitStatus.Success;
    }
}
