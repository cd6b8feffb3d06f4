using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Sunlit.Imaging;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Messages;
using Sunlit.Rendering;
using Sunlit.Scenes.Options;

namespace Sunlit.Jobs.Requests;

/// <summary>Shows progress until it is disposed.</summary>
internal interface IProgressDisplay : IProgress<RenderProgress>, IDisposable;

/// <summary>What to read, how to render it and where to write. The command line and the library each supply the world outside.</summary>
internal abstract class PictureJob(ILogger log)
{
    public ILogger Log => log;

    public SceneRequest Input { get; } = new(log);

    public OutputRequest Output { get; } = new();

    public ModelLook Look => field ??= new ModelLook(this);

    public RenderSettings Settings { get; set; } = new() { Logger = log };

    public bool Resumes { get; set; }

    /// <summary>
    /// Whether a finished picture's paths stay beside it. Null leaves that to the kind of picture, and the time that it took.
    /// </summary>
    public bool? KeepsPaths { get; set; }

    public TimeSpan CheckpointInterval { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>Run by <see cref="Render"/> before it renders.</summary>
    public List<Action<Renderer, LoadedScene>> BeforeRender { get; } = [];

    /// <summary>Run by <see cref="Render"/> once the picture is written, with the time that it took.</summary>
    public List<Action<LoadedScene, RenderStatistics, TimeSpan>> AfterRender { get; } = [];

    public abstract CancellationToken Cancellation { get; }

    /// <summary>Until the result is disposed, an interruption only cancels, so that finished work can be put away.</summary>
    public abstract IDisposable? DeferInterruption();

    public abstract IProgressDisplay ShowProgress();

    /// <summary>Says why a frame failed, while the batch goes on.</summary>
    public abstract void Report(Exception failure);

    /// <summary>What the pictures depend on besides their frame and their scene's files, as text for their fingerprints.</summary>
    public abstract IEnumerable<string> DescribeSettings(FileHashes hashes);

    /// <summary>Renders one picture into a sink, which it finishes.</summary>
    /// <exception cref="OperationCanceledException">The run was interrupted.</exception>
    public RenderStatistics Render(Renderer renderer, LoadedScene loaded, IPictureSink sink, IProgress<RenderProgress>? progress)
    {
        CheckRegion(loaded.Scene.Options);
        foreach (Action<Renderer, LoadedScene> prepare in BeforeRender)
            prepare(renderer, loaded);
        using IDisposable? deferral = DeferInterruption();
        long started = Stopwatch.GetTimestamp();
        RenderStatistics statistics = renderer.Render(loaded.Scene, sink, progress, Cancellation);
        TimeSpan time = Stopwatch.GetElapsedTime(started);
        foreach (Action<LoadedScene, RenderStatistics, TimeSpan> record in AfterRender)
            record(loaded, statistics, time);
        return statistics;
    }

    public void CheckRegion(RenderOptions options)
    {
        if (Settings.Region is { } region && !new PixelRect(0, 0, options.Width, options.Height).Contains(region))
        {
            string size = $"{Wording.Whole(options.Width)} x {Wording.Whole(options.Height)}";
            throw new RequestException($"--region {region} reaches outside the picture, which is {size}");
        }
    }

    /// <summary>A program's time limit for its first picture counts from the start of the process. Later ones count from now.</summary>
    public long? TakeClockStart()
    {
        long start = TimesWholeProcess && Settings.TimeLimit is not null ? ProcessStart() : Stopwatch.GetTimestamp();
        TimesWholeProcess = false;
        return start;
    }

    public bool TimesWholeProcess { get; set; }

    private static long ProcessStart()
    {
        using var process = Process.GetCurrentProcess();
        double age = Math.Max((DateTime.Now - process.StartTime).TotalSeconds, 0);
        return Stopwatch.GetTimestamp() - (long)(age * Stopwatch.Frequency);
    }
}
