namespace Sunlit.Kernels.Lanes;

/// <summary>Carries an index of −1 or more in a float lane, exactly and in order, as the bits of an ordinary positive number.</summary>
internal static class LaneIndex
{
    // Clear of the denormals, which a GPU may flush to zero.
    private const int Offset = 0x01000000;

    [MethodImpl(Inline.Always)]
    public static float Encode(int index) => BitConverter.Int32BitsToSingle(index + Offset);

    [MethodImpl(Inline.Always)]
    public static int Decode(float lane) => BitConverter.SingleToInt32Bits(lane) - Offset;
}
