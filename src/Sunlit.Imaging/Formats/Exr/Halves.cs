using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>Rounds a pixel's four floats to halves at once; a cast to <see cref="Half"/> does one at a time, in software.</summary>
internal static class Halves
{
    /// <summary>Writes the first <paramref name="components"/> of each pixel.</summary>
    public static void FromPixels(ReadOnlySpan<Vector4> pixels, int components, Span<ushort> target)
    {
        Span<ulong> wholePixels = MemoryMarshal.Cast<ushort, ulong>(target);
        for (int i = 0; i < pixels.Length; i++)
        {
            ulong halves = Round(pixels[i].AsVector128());
            if (components == 4)
            {
                wholePixels[i] = halves;
                continue;
            }
            for (int component = 0; component < components; component++)
                target[i * components + component] = (ushort)(halves >> 16 * component);
        }
    }

    /// <summary>To the nearest, ties to even, with overflow to infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Round(Vector128<float> values)
    {
        const int Infinity = 0x7C00;
        const int NotANumber = 0x7E00;
        const int SmallestNormal = 113 << 23;
        const int ChangeOfBias = (127 - 15) << 23;
        Vector128<int> magnitude = values.AsInt32() & Vector128.Create(int.MaxValue);
        Vector128<int> odd = magnitude >>> 13 & Vector128<int>.One;
        Vector128<int> rounded = (magnitude + Vector128.Create(0xFFF - ChangeOfBias) + odd) >>> 13;
        Vector128<int> normal = Vector128.Min(rounded, Vector128.Create(Infinity));

        // Floats just above one half are spaced like the smallest halves, so adding one half does the rounding.
        Vector128<float> oneHalf = Vector128.Create(0.5f);
        Vector128<int> subnormal = (magnitude.AsSingle() + oneHalf).AsInt32() - oneHalf.AsInt32();

        Vector128<int> isTiny = Vector128.LessThan(magnitude, Vector128.Create(SmallestNormal));
        Vector128<int> half = Vector128.ConditionalSelect(isTiny, subnormal, normal);
        half = Vector128.ConditionalSelect(Vector128.IsNaN(values).AsInt32(), Vector128.Create(NotANumber), half);
        half |= values.AsInt32() >>> 16 & Vector128.Create(0x8000);
        return Vector128.Narrow(half, half).AsUInt64().ToScalar();
    }
}
