using System.Diagnostics;
using Sunlit.Imaging;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;

namespace Sunlit.Jobs.Batches;

/// <summary><c>-anim</c>. While one frame renders, the next is loaded and compiled and the last is written.</summary>
internal sealed class FrameBatch(PictureJob job, string scene)
{
    private readonly FileHashes _hashes = new();
    private readonly FrameLoader _loader = new(job, scene);
    private readonly Lock _gate = new(), _preparing = new(), _queueing = new();
    private readonly List<int> _finished = [];
    private readonly List<int> _failed = [];
    private bool _isPipeBroken;
    private Task _writing = Task.CompletedTask;

    private CancellationToken Cancellation => job.Cancellation;

    /// <summary>Gives the frames that failed.</summary>
    public static List<int> Render(PictureJob job, string scene) => new FrameBatch(job, scene).Run();

    private List<int> Run()
    {
        long started = Stopwatch.GetTimestamp();
        List<int> frames = job.Input.Frames.Chosen();
        Reel.Prepare(job);
        job.Output.Check(ShotOf(frames[0]).Outputs);
        List<int> wanted = job.Resumes ? SkipFinished(frames) : frames;

        using IDisposable? deferral = job.DeferInterruption();
        try
        {
            using IProgressDisplay display = job.ShowProgress();
            Share(wanted, new BatchProgress(display, frames.Count, _finished.Count));
        }
        catch (OperationCanceledException)
        {
            job.Log.Advise($"{Tally(_finished.Count, frames)} finished; add --resume to the same command to go on.");
            Splice(isPartial: true);
            throw;
        }
        Splice(isPartial: _isPipeBroken);
        _failed.Sort();
        if (_failed.Count == 0)
            RenderReport.After(job.Log, Stopwatch.GetElapsedTime(started), []);
        else
            job.Log.Error($"{Tally(_failed.Count, frames)} failed: {FrameList.Describe(_failed)}");
        return _failed;
    }

    private static string Tally(int count, List<int> frames) => $"{Wording.Whole(count)} of {Wording.Count(frames.Count, "frame")}";

    private static bool IsPiped(Shot shot) => shot.Files.Count < shot.Outputs.Count;

    private Shot ShotOf(int frame) => new(job, scene, frame, _hashes);

    private List<int> SkipFinished(List<int> frames)
    {
        var wanted = new List<int>();
        string? firstStale = null;
        var inherited = new List<int>();
        foreach (Shot shot in frames.Select(ShotOf))
        {
            (shot.IsFinished(reason => firstStale ??= reason) ? _finished : wanted).Add(shot.Frame);
            if (shot.IsOfAnotherBuild)
                inherited.Add(shot.Frame);
        }
        if (inherited.Count > 0)
            RenderReport.KeptFromAnotherBuild(job.Log, FrameList.Describe(inherited));
        if (firstStale is not null)
            job.Log.Warning(firstStale);
        if (_finished.Count > 0)
            job.Log.Information($"Skipping {FrameList.Describe(_finished)}, finished already");
        return wanted;
    }

    /// <summary>GPUs of different models each render their own frames at the same time, unless a pipe needs those in order.</summary>
    private void Share(List<int> frames, BatchProgress progress)
    {
        if (job.Settings.Device is not DeviceFleet fleet || frames.Count == 0 || IsPiped(ShotOf(frames[0])))
        {
            RenderAll(frames, job.Settings, progress, leads: true);
            return;
        }

        Task.WhenAll(frames.GroupBy(fleet.For).Select((own, number) => Task.Factory.StartNew(
            () => RenderAll([.. own], job.Settings with { Device = own.Key }, progress, leads: number == 0),
            default, TaskCreationOptions.LongRunning, TaskScheduler.Default))).GetAwaiter().GetResult();
    }

    /// <param name="leads">These frames' settings are reported, and their progress is shown as it is made.</param>
    private void RenderAll(List<int> frames, RenderSettings settings, BatchProgress progress, bool leads)
    {
        using var renderer = new Renderer(settings);
        Task<PictureTask>? next = frames.Count > 0 ? StartPreparing(frames[0], renderer, isFirst: leads) : null;
        try
        {
            for (int index = 0; index < frames.Count; index++)
            {
                // Reading a big file cannot be cancelled, so an interruption does not wait for it.
                Task.WaitAny([next!], Cancellation);
                Task<PictureTask> current = next!;

                // What is wrong with the one scene is wrong with every frame.
                if (current.IsFaulted && _loader is { IsOneScene: true, HasScene: false })
                    current.GetAwaiter().GetResult();
                next = index + 1 < frames.Count ? StartPreparing(frames[index + 1], renderer, isFirst: false) : null;
                Attempt(frames[index], () => RenderFrame(current.GetAwaiter().GetResult(), renderer, leads ? progress : null));
                progress.EndFrame();
                if (_isPipeBroken)
                    break;
            }
        }
        finally
        {
            next?.ContinueWith(
                unused => unused.Result.Dispose(), default, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
            _writing.Wait(CancellationToken.None);
        }
    }

    private Task<PictureTask> StartPreparing(int frame, Renderer renderer, bool isFirst) => Task.Run(() =>
    {
        using Lock.Scope alone = _preparing.EnterScope();
        PictureTask task = _loader.Load(ShotOf(frame));
        try
        {
            if (isFirst)
                RenderReport.Before(job.Log, task.Loaded, job.Settings);
            task.Prepare(renderer, null);
            return task;
        }
        catch
        {
            task.Dispose();
            throw;
        }
    });

    private void RenderFrame(PictureTask task, Renderer renderer, BatchProgress? progress)
    {
        try
        {
            // Frames that go down one pipe must follow one another.
            if (IsPiped(task.Shot))
                _writing.Wait(CancellationToken.None);
            task.Render(renderer, progress);
        }
        catch
        {
            task.Dispose();
            throw;
        }
        lock (_queueing)
        {
            _writing.Wait(CancellationToken.None);
            _writing = Task.Run(() => Attempt(task.Shot.Frame, () => WriteFrame(task)), CancellationToken.None);
        }
    }

    private void WriteFrame(PictureTask task)
    {
        using (task)
            RenderReport.Details(job.Log, task.Loaded, task.Write());
        _finished.Add(task.Shot.Frame);
        for (int index = 0; index < task.Shot.Outputs.Count; index++)
        {
            if (job.Output.Paths[index] is var named and not PictureFile.PipeName && !Reel.IsFilm(named))
                job.Log.Information($"Wrote {task.Shot.Outputs[index]}");
        }
    }

    /// <summary>A broken frame is reported, and the batch goes on, unless nobody reads it any longer.</summary>
    private void Attempt(int frame, Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            lock (_gate)
            {
                job.Report(failure);
                job.Log.Error($"frame {Wording.Whole(frame)} was not written");
                _failed.Add(frame);
                _isPipeBroken |= failure is PictureWriteException { Path: PictureFile.PipeName };
            }
        }
    }

    private void Splice(bool isPartial)
    {
        _finished.Sort();
        if (job.Input.Frames.Only is null)
            Reel.Splice(job, _finished, isPartial);
    }
}
