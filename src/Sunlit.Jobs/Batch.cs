using System.Collections.Immutable;
using Sunlit.Imaging;
using Sunlit.Jobs.Animation;
using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Jobs;

/// <summary>A picture or an animation, from files to files, that can be stopped and run again to go on where it was.</summary>
/// <param name="ScenePath">With <c>#</c> for the frame, if each has a file of its own.</param>
/// <param name="Outputs">Named as for <c>-o</c>: <c>#</c> is the frame, and a GIF, MP4 or WebM is one film of them all.</param>
public sealed record Batch(string ScenePath, params ImmutableArray<string> Outputs)
{
    /// <summary>Null renders one still picture.</summary>
    public (int First, int Last)? Frames { get; init; }

    public float FramesPerSecond { get; init; } = 24;

    public LoadOptions Loading { get; init; } = new();

    public RenderSettings Settings { get; init; } = new();

    public OutputOptions Writing { get; init; } = new();

    /// <summary>Changes each scene once it is loaded. What it does cannot be seen from outside: see <see cref="Revision"/>.</summary>
    public Func<Scene, Scene>? Edit { get; init; }

    /// <summary>Work that was saved under another text is done again. Change it whenever <see cref="Edit"/> or a plug-in changes.</summary>
    public string Revision { get; init; } = "";

    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Renders whatever is not finished yet. A frame that fails does not stop the others.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled, and what was finished is saved.</exception>
    /// <exception cref="SceneException">The scene cannot be rendered at all.</exception>
    /// <exception cref="AggregateException">Some frames failed.</exception>
    public void Run(IProgress<RenderProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfZero(Outputs.Length);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(FramesPerSecond);
        var job = new Job(this, progress, cancellation) { Settings = Settings, Resumes = true, CheckpointInterval = CheckpointInterval };
        (job.Input.Options, job.Output.Options, job.Output.SceneName) = (Loading, Writing, OutputRequest.NameOf(ScenePath));
        foreach (string path in Outputs)
            job.Output.Add(path);
        if (Edit is not null)
            job.Input.Edit(Edit);
        if (Frames is not var (first, last))
        {
            SinglePicture.Render(job, ScenePath);
            return;
        }
        (job.Input.Frames.Range, job.Input.Frames.FramesPerSecond) = (new FrameRange(first, last), FramesPerSecond);
        ArgumentOutOfRangeException.ThrowIfLessThan(last, first, nameof(Frames));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(job.Input.Frames.Range.Count, FrameRange.MostFrames, nameof(Frames));
        if (FrameBatch.Render(job, ScenePath).Count > 0)
            throw new AggregateException(job.Failures);
    }

    private sealed class Job(Batch batch, IProgress<RenderProgress>? progress, CancellationToken cancellation)
        : PictureJob(batch.Settings.Logger), IProgressDisplay
    {
        public List<Exception> Failures { get; } = [];

        public override CancellationToken Cancellation => cancellation;

        public override IDisposable? DeferInterruption() => null;

        public override IProgressDisplay ShowProgress() => this;

        public override void Report(Exception failure) => Failures.Add(failure);

        public void Report(RenderProgress value) => progress?.Report(value);

        public override IEnumerable<string> DescribeSettings(FileHashes hashes)
        {
            (OutputOptions writing, ModelOptions model) = (batch.Writing, batch.Loading.Model);
            object?[] values =
            [
                batch.Revision, Settings.Region, Settings.Transparent, Settings.Quality, Settings.SmallMeshes, Settings.KeepGoing,
                writing.BitDepth, writing.Exposure, writing.ToneMap, writing.Dither, batch.Loading.KeepGoing, batch.Loading.AllowCode,
                model.Time, model.Camera, model.Variant, model.Clip, string.Join('|', model.Hide), Settings.TimeLimit, Settings.Denoiser,
                .. Settings.Layers.Select(layer => layer.Name),
            ];
            return values.Select(value => FormattableString.Invariant($"{value}"));
        }

        public void Dispose()
        {
        }
    }
}
