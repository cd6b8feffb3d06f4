namespace Sunlit.Gpu.Classic;

/// <summary>Sizes each launch by the time of the last, to stay far inside the two seconds that a display driver allows.</summary>
internal sealed class LaunchPacer(int smallest, int largest)
{
    public static readonly TimeSpan Aim = TimeSpan.FromMilliseconds(100);

    // The time of a small launch is mostly overhead, and says little about a large one.
    private const int FastestGrowth = 4;

    // A new batch is another part of the picture, which may be far slower than the last: its first launch only feels the way.
    private const int CautionAtStart = 8;

    private int _size;

    /// <summary>The samples that the next launch should take.</summary>
    public int Size => Math.Max(smallest, _size);

    public void StartBatch() => _size /= CautionAtStart;

    public void Record(int samples, TimeSpan time)
    {
        double fitting = samples * (Aim / TimeSpan.FromTicks(Math.Max(1, time.Ticks)));

        // The short launch that ends a batch is no reason to grow, nor, unless it was slow, to shrink.
        if (samples < Size && time <= Aim)
            return;
        _size = (int)Math.Min(Math.Min(fitting, (double)Size * FastestGrowth), largest);
    }
}
