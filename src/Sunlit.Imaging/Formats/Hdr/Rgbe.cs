using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sunlit.Imaging.Formats.Hdr;

/// <summary>Radiance's pixel: three 8-bit mantissas that share an exponent.</summary>
internal static class Rgbe
{
    private const float Darkest = 1e-32f;
    private const float Brightest = 1.7e38f;

    /// <summary>Red is the low byte. Negative channels and NaN become zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Encode(Vector4 pixel)
    {
        float red = Limit(pixel.X);
        float green = Limit(pixel.Y);
        float blue = Limit(pixel.Z);
        float largest = red > green ? red : green;
        largest = largest > blue ? largest : blue;
        if (largest < Darkest)
            return 0;

        // The power of two that brings the largest channel into 128…255.
        int floatExponent = BitConverter.SingleToInt32Bits(largest) >> 23;
        float scale = BitConverter.Int32BitsToSingle((261 - floatExponent) << 23);
        return TextureImage.Pack((int)(red * scale), (int)(green * scale), (int)(blue * scale), floatExponent + 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Decode(byte red, byte green, byte blue, byte exponent)
    {
        float scale = exponent switch
        {
            0 => 0,
            < 10 => MathF.ScaleB(1, exponent - 136),
            _ => BitConverter.Int32BitsToSingle((exponent - 9) << 23),
        };
        return new Vector4((red + 0.5f) * scale, (green + 0.5f) * scale, (blue + 0.5f) * scale, 1);
    }

    private static float Limit(float channel) => channel > 0 ? channel < Brightest ? channel : Brightest : 0;
}
