using System.Diagnostics;
using Sunlit.Imaging;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;

namespace Sunlit.Jobs.Batches;

/// <summary>The ordinary job: one scene, one picture.</summary>
internal static class SinglePicture
{
    /// <summary>Whether a picture is finished already and may stay. It says so, or why not.</summary>
    public static bool Skips(PictureJob job, Shot shot)
    {
        if (!job.Resumes)
            return false;

        // With a checkpoint or paths there, an older picture of the same name is no surprise.
        bool goesOn = File.Exists(shot.CheckpointPath) || (shot.Files is [var first, ..] && File.Exists(PathFile.PathFor(first)));
        if (!shot.IsFinished(goesOn ? null : job.Log.Warning))
            return false;
        job.Log.Information($"Skipping {shot.Files[0]}, finished already");
        if (shot.IsOfAnotherBuild)
            RenderReport.KeptFromAnotherBuild(job.Log, $"'{shot.Files[0]}'");
        return true;
    }

    public static void Render(PictureJob job, string scenePath)
    {
        long? clock = job.TakeClockStart();
        var shot = new Shot(job, scenePath, job.Input.Options.Frame, new FileHashes());
        job.Output.Check(shot.Outputs);
        if (Skips(job, shot))
        {
            RenderReport.After(job.Log, TimeSpan.Zero, []);
            return;
        }
        LoadedScene loaded = job.Input.Load(scenePath);
        if (job.Settings.Layers.Contains(PictureLayer.Motion))
        {
            loaded = job.Input.Frames.WithNextFrame(
                loaded, scenePath, job.Input.Options.Frame, next => job.Input.Load(scenePath, job.Input.Options with { Frame = next }));
        }
        RenderReport.Before(job.Log, loaded, job.Settings);

        long started = Stopwatch.GetTimestamp();
        using var renderer = new Renderer(job.Settings);
        using var task = new PictureTask(job, shot, loaded, PictureTask.Stamp(loaded)) { ClockStart = clock };
        using IDisposable? deferral = job.DeferInterruption();
        using (IProgressDisplay progress = job.ShowProgress())
        {
            task.Prepare(renderer, progress);
            task.Render(renderer, progress);
        }
        RenderReport.Details(job.Log, loaded, task.Write());
        RenderReport.After(job.Log, Stopwatch.GetElapsedTime(started), shot.Outputs);
    }
}
