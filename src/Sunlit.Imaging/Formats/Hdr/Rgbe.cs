using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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
        Vector128<float> color = pixel.AsVector128(), brightest = Vector128.Create(Brightest);
        color = Vector128.ConditionalSelect(Vector128.LessThan(color, brightest), color, brightest)
            & Vector128.GreaterThan(color, Vector128<float>.Zero);

        // Positive floats order as their bits do.
        Vector128<int> bits = color.AsInt32();
        bits = Vector128.Max(bits, Vector128.Max(Vector128.Create(bits[1]), Vector128.Create(bits[2])));
        float largest = bits.AsSingle().ToScalar();
        if (largest < Darkest)
            return 0;

        // The power of two that brings the largest channel into 128…255.
        int floatExponent = BitConverter.SingleToInt32Bits(largest) >> 23;
        float scale = BitConverter.Int32BitsToSingle((261 - floatExponent) << 23);
        Vector128<int> levels = Vector128.ConvertToInt32(color * scale);
        return TextureImage.Pack(levels[0], levels[1], levels[2], floatExponent + 2);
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
}
