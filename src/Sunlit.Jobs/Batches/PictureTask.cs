using System.Diagnostics;
using Sunlit.Imaging;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes.Loading;

namespace Sunlit.Jobs.Batches;

/// <summary>
/// Makes one picture in three steps, <see cref="Prepare"/>, <see cref="Render"/> and <see cref="Write"/>, which a batch overlaps with
/// those of its other frames. It keeps the picture's checkpoint on the way.
/// </summary>
/// <param name="read">The scene's files as they were when it was loaded.</param>
internal sealed class PictureTask(PictureJob job, Shot shot, LoadedScene loaded, FileStamp[] read) : IDisposable
{
    private readonly PictureOrigin _origin = new();
    private Checkpointer? _checkpointer;
    private bool _foundCheckpoint;
    private string? _checkpointFault;
    private KeptPaths? _paths;
    private PreparedScene? _prepared;
    private OutputOptions? _options;
    private IPictureSink? _output;
    private RenderStatistics _statistics = new();
    private TimeSpan _time;

    /// <summary>When a time limit starts to run, if that is before the picture is begun.</summary>
    public long? ClockStart { get; init; }

    public Shot Shot => shot;

    public LoadedScene Loaded => loaded;

    /// <summary>Set if the picture is one of a series, which compiles the scene once for them all.</summary>
    public (ISeries Pictures, int Number)? Series { get; init; }

    private CancellationToken Cancellation => job.Cancellation;

    public static FileStamp[] Stamp(LoadedScene loaded)
    {
        var stamps = new FileStamp[loaded.Files.Count + loaded.Absent.Count];
        for (int index = 0; index < loaded.Files.Count; index++)
            stamps[index] = FileHashes.Stamp(loaded.Files[index]);
        for (int index = 0; index < loaded.Absent.Count; index++)
            stamps[loaded.Files.Count + index] = new FileStamp(loaded.Absent[index], Length: -1, 0, 0, 0);
        return stamps;
    }

    /// <summary>Takes up any checkpoint, compiles the scene and traces its photons.</summary>
    public void Prepare(Renderer renderer, IProgress<RenderProgress>? progress)
    {
        shot.Protect(loaded.Files);
        job.CheckRegion(loaded.Scene.Options);
        foreach (Action<Renderer, LoadedScene> prepare in Series is null ? job.BeforeRender : [])
            prepare(renderer, loaded);
        long started = Stopwatch.GetTimestamp();
        (loaded, _options) = job.Look.Apply(loaded);
        if (shot.CheckpointPath is { } checkpoint)
            StartCheckpoint(checkpoint);
        _paths = KeptPaths.Of(job, shot, loaded.Scene.Options, read, _origin);

        // Paths hold all that their buckets did, and serve other counts of samples too.
        if (_checkpointFault is not null && _paths is not { Store.HasFile: true })
            job.Log.Warning($"the checkpoint '{shot.CheckpointPath}' is not used: {_checkpointFault}; starting afresh");
        _prepared = Series is not null ? null : renderer.Prepare(loaded.Scene, progress, Cancellation);
        _time += Stopwatch.GetElapsedTime(started);
    }

    /// <summary>If it is interrupted, it saves what is finished before it throws. The caller must defer signals for that.</summary>
    public void Render(Renderer renderer, IProgress<RenderProgress>? progress)
    {
        long started = Stopwatch.GetTimestamp();
        try
        {
            while (!TryRender(renderer, ClockStart ?? started, progress))
            {
                _output!.Dispose();
                _foundCheckpoint |= _checkpointer is { HasFile: true };
                _checkpointer?.Forget();
                _paths?.Store.Forget();
                _origin.Device = null;
            }
        }
        finally
        {
            _prepared?.Dispose();
            _prepared = null;
        }
        _time += Stopwatch.GetElapsedTime(started);
    }

    /// <summary>Puts the picture in its place, and only then removes its checkpoint.</summary>
    public RenderStatistics Write()
    {
        long started = Stopwatch.GetTimestamp();
        try
        {
            _output!.Finish();
        }
        catch (PictureWriteException) when (_checkpointer is { HasFile: true })
        {
            _output!.Dispose();
            if (_checkpointer.Save())
                job.Log.Warning($"the render is kept in '{shot.CheckpointPath}', and --resume will write it");
            throw;
        }
        TimeSpan writing = Stopwatch.GetElapsedTime(started);
        _statistics =
            _statistics with { Phases = _statistics.Phases.SetItem(_statistics.Phases.Length - 1, new PhaseTime("write", writing)) };
        if (Series is var (series, number) && shot.CompanionPath is { } companion)
            OutputFile.Write(companion, stream => series.WriteCompanion(number, stream));
        if (job.Resumes || job.Input.Frames.Range is not null || Series is not null)
            WriteReceipts();
        if (_foundCheckpoint || _checkpointer is { HasFile: true })
            RemoveCheckpoint();
        _paths?.Finish(_time);
        foreach (Action<LoadedScene, RenderStatistics, TimeSpan> record in job.AfterRender)
            record(loaded, _statistics, _time + writing);
        return _statistics;
    }

    public void Dispose()
    {
        _output?.Dispose();
        _prepared?.Dispose();
        _checkpointer?.Dispose();
        _paths?.Dispose();
    }

    /// <summary>Gives false if what there is of the picture is of a device that cannot finish it.</summary>
    private bool TryRender(Renderer renderer, long clockStart, IProgress<RenderProgress>? progress)
    {
        List<IPictureSink> viewers = [];
        _output = job.Output.Open(shot.Outputs, _options, viewers);
        _output = Series?.Pictures.Finishing(Series.Value.Number, _output) ?? _output;
        using var sink = new ResumableSink(_output, _checkpointer) { Restored = Resumed };
        try
        {
            var picture = new RenderJob(sink)
            {
                IsDone = sink.IsRestored,
                Deadline = TimeBudget.Deadline(job.Settings, loaded.Scene.Options, clockStart),
                Watch = viewers.Count == 0 ? null : (area, pixels) => viewers.ForEach(viewer => viewer.Write(area, 0, pixels)),
                Store = _paths?.Store,
                Origin = _origin,
            };
            _statistics = Series is var (series, number)
                ? series.Draw(number, picture, loaded.Scene.Options.BucketSize, progress)
                : renderer.Render(_prepared!, picture, progress, Cancellation);
            RenderReport.Reached(job.Log, loaded.Scene, job.Settings, _statistics);
            return true;
        }
        catch (OtherDeviceException change)
        {
            job.Log.Warning(change.Message);
            return false;
        }
        catch (OperationCanceledException) when (_checkpointer is not null && sink.Layout is not null)
        {
            PutAway(_checkpointer, sink.Layout);
            throw;
        }
    }

    private void StartCheckpoint(string path)
    {
        _checkpointer = new Checkpointer(path, job.CheckpointInterval, () => shot.FingerprintOf(read), job.Log.Warning)
        {
            BucketSize = loaded.Scene.Options.BucketSize,
            Origin = _origin,
        };
        _foundCheckpoint = File.Exists(path);
        if (_foundCheckpoint && job.Resumes)
            Resume(_checkpointer, path);
        else if (_foundCheckpoint)
            job.Log.Warning($"starting afresh, since --resume is not given; the checkpoint '{path}' will be replaced");
    }

    private void Resume(Checkpointer saved, string path)
    {
        try
        {
            saved.Resume();
            if (saved.IsOfAnotherBuild)
                RenderReport.KeptFromAnotherBuild(job.Log, $"the checkpoint '{path}'");
            loaded = loaded with { Scene = loaded.Scene with { Options = loaded.Scene.Options with { BucketSize = saved.BucketSize } } };
        }
        catch (CheckpointException failure)
        {
            _checkpointFault = failure.Message;
        }
    }

    private void Resumed(int buckets, bool areAll)
    {
        job.Log.Information($"Resuming from {shot.CheckpointPath}, with {Wording.Count(buckets, "bucket")} finished");

        // Any device can write a picture that lacks nothing.
        if (areAll)
            _origin.Device = null;
    }

    private void PutAway(Checkpointer saving, PictureLayout layout)
    {
        _output!.Dispose();
        _paths?.PutAway();
        if (saving.Save())
            job.Log.Advise($"Saved the checkpoint {shot.CheckpointPath}; add --resume to the same command to go on.");
        if (!saving.HasFile)
            return;
        try
        {
            using IPictureSink partial = job.Output.Open([shot.PartialPath!], _options);
            partial.Begin(layout.WithoutLayers());
            saving.Replay(partial, layerCount: 1);
            partial.Finish();
            job.Log.Advise($"Saved the partial picture {shot.PartialPath}");
        }
        catch (PictureWriteException failure)
        {
            job.Log.Error(failure.Message);
        }
    }

    private void WriteReceipts()
    {
        try
        {
            shot.WriteReceipts(shot.FingerprintOf(read));
        }
        catch (PictureWriteException failure)
        {
            job.Log.Warning($"{failure.Message}; --resume would render this picture again");
        }
    }

    private void RemoveCheckpoint()
    {
        _checkpointer!.Dispose();
        try
        {
            File.Delete(shot.PartialPath!);
            File.Delete(shot.CheckpointPath!);
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            job.Log.Warning($"cannot remove the checkpoint '{shot.CheckpointPath}': {FileFailure.Describe(failure)}");
        }
    }
}
