namespace Sunlit.Kernels.Sampling;

/// <summary>Counts of samples are powers of two, for which the net is stratified, so they are passed around as doublings of 1.</summary>
internal static class SampleCount
{
    public const int MostDoublings = 14;

    /// <summary>A count is multiplied by this and then rounded down to a power of two.</summary>
    public const float Rounding = 1.499f;

    /// <summary>The doublings that give the smallest power of two that is at least three quarters of <paramref name="count"/>.</summary>
    [MethodImpl(Inline.Always)]
    public static int Doublings(float count)
    {
        int doublings = Log2(count * Rounding);
        return doublings < 0 ? 0 : doublings > MostDoublings ? MostDoublings : doublings;
    }

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> Doublings<TLane>(TLane count) where TLane : struct, ILanes<TLane> =>
        (new WordLanes<TLane>(TLane.Min(TLane.Max(count * Rounding, 1f), 1 << MostDoublings)) >> 23) + unchecked((uint)-127);

    /// <summary>⌊log₂⌋ of a positive number.</summary>
    [MethodImpl(Inline.Always)]
    public static int Log2(float value) => (BitConverter.SingleToInt32Bits(value) >> 23) - 127;

    /// <summary>The weight of each of 2^<paramref name="doublings"/> samples.</summary>
    [MethodImpl(Inline.Always)]
    public static float Weight(int doublings) => BitConverter.Int32BitsToSingle((127 - doublings) << 23);
}
