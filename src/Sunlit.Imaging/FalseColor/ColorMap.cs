using System.Numerics;
using Sunlit.Imaging.Color;

namespace Sunlit.Imaging.FalseColor;

internal enum ColorMap
{
    Viridis,
    Inferno,
    Turbo,
}

/// <summary>
/// Seventeen evenly spaced sRGB colours of each map, joined linearly. Viridis and inferno are by Nathaniel Smith, Stéfan van der Walt
/// and Eric Firing (CC0); turbo is by Anton Mikhailov (Google, Apache 2.0).
/// </summary>
internal static class ColorMaps
{
    private static ReadOnlySpan<int> Viridis =>
    [
        0x440154, 0x48186A, 0x472D7B, 0x424086, 0x3B528B, 0x33638D, 0x2C728E, 0x26828E, 0x21918C,
        0x1FA088, 0x28AE80, 0x3FBC73, 0x5EC962, 0x84D44B, 0xADDC30, 0xD8E219, 0xFDE725,
    ];

    private static ReadOnlySpan<int> Inferno =>
    [
        0x000004, 0x0B0724, 0x210C4A, 0x3D0965, 0x57106E, 0x71196E, 0x8A226A, 0xA32C61, 0xBC3754,
        0xD24644, 0xE45A31, 0xF1731D, 0xF98E09, 0xFCAC11, 0xF9CB35, 0xF2EA69, 0xFCFFA4,
    ];

    private static ReadOnlySpan<int> Turbo =>
    [
        0x30123B, 0x4040A2, 0x466BE3, 0x4294FF, 0x28BCEB, 0x18DDC2, 0x32F298, 0x6DFE62, 0xA4FC3C,
        0xCDEC34, 0xEECF3A, 0xFDAC34, 0xFB7E21, 0xEB500E, 0xD02F05, 0xA91601, 0x7A0403,
    ];

    /// <summary>The linear colour at a position from 0 to 1; beyond those, the colour of the nearer end.</summary>
    public static Vector3 At(this ColorMap map, float position)
    {
        ReadOnlySpan<int> stops = map switch
        {
            ColorMap.Inferno => Inferno,
            ColorMap.Turbo => Turbo,
            _ => Viridis,
        };
        float place = (position > 0 ? Math.Min(position, 1) : 0) * (stops.Length - 1);
        int before = Math.Min((int)place, stops.Length - 2);
        Vector3 encoded = Vector3.Lerp(Unpack(stops[before]), Unpack(stops[before + 1]), place - before);
        return new Vector3(Srgb.Decode(encoded.X), Srgb.Decode(encoded.Y), Srgb.Decode(encoded.Z));
    }

    private static Vector3 Unpack(int color) => new Vector3(color >> 16, color >> 8 & 255, color & 255) / 255;
}
