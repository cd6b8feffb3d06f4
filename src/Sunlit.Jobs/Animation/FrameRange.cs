namespace Sunlit.Jobs.Animation;

/// <summary>The frames from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal sealed record FrameRange(int First, int Last)
{
    /// <summary>Over eleven hours of film. A longer range is a slip of the finger.</summary>
    public const int MostFrames = 1_000_000;

    public long Count => (long)Last - First + 1;

    public bool Contains(int frame) => frame >= First && frame <= Last;

    /// <summary>Every <paramref name="step"/>th frame, counted from the first.</summary>
    public List<int> Every(int step)
    {
        var frames = new List<int>();
        for (long frame = First; frame <= Last; frame += step)
            frames.Add((int)frame);
        return frames;
    }
}
