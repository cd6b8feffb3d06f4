using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sunlit.Imaging.Color;

/// <summary>The sRGB transfer curve with Sunflow's constants. Both directions clamp to 0…1, and NaN gives 0.</summary>
internal static class Srgb
{
    private const float Break = 0.00304f;
    private const float Slope = 12.923057f;
    private const double Offset = 0.0550005;

    // The table is indexed by the exponent and top eight mantissa bits of the value plus a small bias, so its entries crowd where
    // the curve bends most. Joining them linearly is right to 1e-6, a fifteenth of a 16-bit level, and needs no power and no branch.
    private const float Bias = 1f / 256;
    private const int BiasBits = (127 - 8) << 23;
    private const int FractionBits = 15;
    private const int Entries = 8 * 256 + 3;

    private static readonly float[] Curve = TabulateCurve();

    public static float Encode(float linear) => EncodeColor(Clamp(Vector128.Create(linear))).ToScalar();

    /// <summary>Encodes the first three values, which must be in 0…1, and leaves the fourth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> EncodeColor(Vector128<float> pixel)
    {
        float[] curve = Curve;
        Vector128<int> bits = (pixel + Vector128.Create(Bias)).AsInt32() - Vector128.Create(BiasBits);
        Vector128<int> entry = bits >>> FractionBits;
        Vector128<float> fraction = Vector128.ConvertToSingle(bits - (entry << FractionBits)) * (1f / (1 << FractionBits));
        int red = entry[0];
        int green = entry[1];
        int blue = entry[2];
        Vector128<float> start = Vector128.Create(curve[red], curve[green], curve[blue], pixel[3]);
        Vector128<float> end = Vector128.Create(curve[red + 1], curve[green + 1], curve[blue + 1], pixel[3]);
        return start + fraction * (end - start);
    }

    /// <summary>Into 0…1. The first comparison fails for NaN, which so becomes zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> Clamp(Vector128<float> values)
    {
        values &= Vector128.GreaterThan(values, Vector128<float>.Zero);
        return Vector128.ConditionalSelect(Vector128.LessThan(values, Vector128<float>.One), values, Vector128<float>.One);
    }

    public static float Decode(float encoded)
    {
        if (!(encoded > Break * Slope))
            return encoded > 0 ? encoded / Slope : 0;
        return encoded >= 1 ? 1 : (float)Math.Pow((encoded + Offset) / (1 + Offset), 2.4);
    }

    private static float[] TabulateCurve()
    {
        float[] curve = new float[Entries];
        for (int i = 0; i < curve.Length; i++)
        {
            float linear = BitConverter.Int32BitsToSingle(BiasBits + (i << FractionBits)) - Bias;
            curve[i] = linear <= Break ? Slope * linear : (float)((1 + Offset) * Math.Pow(linear, 1 / 2.4) - Offset);
        }
        return curve;
    }
}
