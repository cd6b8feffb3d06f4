using Sunlit.Jobs.Messages;
using Sunlit.Rendering;

namespace Sunlit.Jobs.Batches;

/// <summary>Turns each frame's progress into that of the whole batch.</summary>
internal sealed class BatchProgress(IProgress<RenderProgress> display, int frames, int finishedBefore) : IProgress<RenderProgress>
{
    private readonly string _stage = $"{RenderProgress.Rendering} {Wording.Count(frames, "frame")}";
    private int _passed = finishedBefore;

    public void Report(RenderProgress value) => Show(value.Stage == RenderProgress.Rendering ? value.Fraction : 0);

    /// <summary>A frame is over, rendered or not.</summary>
    public void EndFrame()
    {
        _passed++;
        Show(0);
    }

    private void Show(double ofFrame) => display.Report(new RenderProgress(_stage, (_passed + ofFrame) / frames));
}
