using System.Runtime.CompilerServices;

namespace Sunlit.Imaging.Colour;

/// <summary>The sRGB transfer curve with Sunflow's constants. Both directions clamp to 0…1, and NaN gives 0.</summary>
internal static class Srgb
{
    private const float Break = 0.00304f;
    private const float Slope = 12.923057f;
    private const double Offset = 0.0550005;

    // The table is indexed by a float's exponent and top eight mantissa bits, from 2^-9 up to 1. Joining its entries linearly
    // is right to 6e-7, a twenty-fifth of a 16-bit level, at a tenth of the cost of a power.
    private const int FirstBits = (127 - 9) << 23;
    private const int FractionBits = 15;
    private const int Segments = 9 * 256;

    private static readonly float[] Curve = TabulateCurve();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Encode(float linear)
    {
        if (!(linear > Break))
            return linear > 0 ? linear * Slope : 0;
        if (linear >= 1)
            return 1;

        int bits = BitConverter.SingleToInt32Bits(linear) - FirstBits;
        int segment = bits >> FractionBits;
        float fraction = (bits & ((1 << FractionBits) - 1)) * (1f / (1 << FractionBits));
        float start = Curve[segment];
        return start + fraction * (Curve[segment + 1] - start);
    }

    public static float Decode(float encoded)
    {
        if (!(encoded > Break * Slope))
            return encoded > 0 ? encoded / Slope : 0;
        return encoded >= 1 ? 1 : (float)Math.Pow((encoded + Offset) / (1 + Offset), 2.4);
    }

    private static float[] TabulateCurve()
    {
        float[] curve = new float[Segments + 1];
        for (int i = 0; i < curve.Length; i++)
            curve[i] = (float)((1 + Offset) * Math.Pow(BitConverter.Int32BitsToSingle(FirstBits + (i << FractionBits)), 1 / 2.4) - Offset);
        return curve;
    }
}
