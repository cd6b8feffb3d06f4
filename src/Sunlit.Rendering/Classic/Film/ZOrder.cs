using System.Runtime.CompilerServices;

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
        bits = (bits | bits << 4) & 0x0F0F;
        bits = (bits | bits << 2) & 0x3333;
        return (bits | bits << 1) & 0x5555;
    }

    [MethodImpl(Inline.Always)]
    private static int Compact(uint bits)
    {
        bits &= 0x55555555;
        bits = (bits | bits >> 1) & 0x33333333;
        bits = (bits | bits >> 2) & 0x0F0F0F0F;
        bits = (bits | bits >> 4) & 0x00FF00FF;
        return (int)((bits | bits >> 8) & 0xFFFF);
    }
}
