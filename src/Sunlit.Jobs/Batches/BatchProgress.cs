using Sunlit.Jobs.Messages;
using Sunlit.Rendering;

namespace Sunlit.Jobs.Batches;

/// <summary>Turns each frame's progress into that of the whole batch.</summary>
internal sealed class BatchProgress(IProgress<RenderProgress> display, int frames, int finishedBefore) : IProgress<RenderProgress>
{
    private readonly string _stage = $"{RenderProgress.Rendering} {Wording.Count(frames, "frame")}";
    private readonly Lock _gate = new();
    private int _passed = finishedBefore;
    private double _shown;

    public void Report(RenderProgress value) => Show(value.Stage == RenderProgress.Rendering ? value.Fraction : 0);

    /// <summary>A frame is over, rendered or not.</summary>
    public void EndFrame()
    {
        Interlocked.Increment(ref _passed);
        Show(0);
    }

    /// <summary>One device may end a frame while another is in the middle of its own, and the bar must not go back.</summary>
    private void Show(double ofFrame)
    {
        lock (_gate)
            display.Report(new RenderProgress(_stage, _shown = Math.Max(_shown, (_passed + ofFrame) / frames)));
    }
}
