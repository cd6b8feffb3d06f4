namespace Sunlit.Kernels.Sampling;

/// <summary>Counts of samples are powers of two, for which the net is stratified, and are passed around as their exponents.</summary>
internal static class SampleCount
{
    public const int MaximumPower = 14;

    /// <summary>The exponent of the smallest power of two that is at least three quarters of <paramref name="count"/>.</summary>
    [MethodImpl(Inline.Always)]
    public static int Power(float count)
    {
        int power = Exponent(count * 1.499f);
        return power < 0 ? 0 : power > MaximumPower ? MaximumPower : power;
    }

    /// <summary>⌊log₂⌋ of a positive number.</summary>
    [MethodImpl(Inline.Always)]
    public static int Exponent(float value) => (BitConverter.SingleToInt32Bits(value) >> 23) - 127;

    /// <summary>The weight of each of 2^<paramref name="power"/> samples.</summary>
    [MethodImpl(Inline.Always)]
    public static float Weight(int power) => BitConverter.Int32BitsToSingle((127 - power) << 23);
}
