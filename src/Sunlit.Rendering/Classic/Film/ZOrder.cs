using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>The Morton curve, along which any eight cells in a row of the list lie close together, and so make a coherent packet.</summary>
internal static class ZOrder
{
    [MethodImpl(Inline.Always)]
    public static uint Interleave(int x, int y) => Spread((uint)x) | Spread((uint)y) << 1;

    [MethodImpl(Inline.Always)]
    public static int X(int index) => Compact((uint)index);

    [MethodImpl(Inline.Always)]
    public static int Y(int index) => Compact((uint)index >> 1);

    /// <summary>For coordinates under 256.</summary>
    [MethodImpl(Inline.Always)]
    private static uint Spread(uint bits)
    {
        if (Bmi2.IsSupported)
            return Bmi2.ParallelBitDeposit(bits, 0x5555);
        bits = (bits | bits << 4) & 0x0F0F;
        bits = (bits | bits << 2) & 0x3333;
        return (bits | bits << 1) & 0x5555;
    }

    [MethodImpl(Inline.Always)]
    private static int Compact(uint bits)
    {
        if (Bmi2.IsSupported)
            return (int)Bmi2.ParallelBitExtract(bits, 0x55555555);
        bits &= 0x55555555;
        bits = (bits | bits >> 1) & 0x33333333;
        bits = (bits | bits >> 2) & 0x0F0F0F0F;
        bits = (bits | bits >> 4) & 0x00FF00FF;
        return (int)((bits | bits >> 8) & 0xFFFF);
    }
}
