namespace Sunlit.Kernels.Maths;

/// <summary>Small functions of one float that every device compiles, without the cost of MathF's rules for NaN.</summary>
internal static class Scalar
{
    public const float Pi = MathF.PI;
    public const float TwoPi = 2f * MathF.PI;
    public const float InversePi = 1f / MathF.PI;

    /// <summary>The length of an unlimited ray. It is finite, so that arithmetic on it never gives NaN.</summary>
    public const float Unlimited = 1e30f;

    [MethodImpl(Inline.Always)]
    public static float Min(float a, float b) => ScalarInstructions.Min(a, b);

    [MethodImpl(Inline.Always)]
    public static float Max(float a, float b) => ScalarInstructions.Max(a, b);

    [MethodImpl(Inline.Always)]
    public static float Clamp(float value, float low, float high) => Min(Max(value, low), high);

    [MethodImpl(Inline.Always)]
    public static float Saturate(float value) => Clamp(value, 0f, 1f);

    [MethodImpl(Inline.Always)]
    public static float Mix(float a, float b, float share) => a + (b - a) * share;

    [MethodImpl(Inline.Always)]
    public static float Fraction(float value) => value - MathF.Floor(value);

    [MethodImpl(Inline.Always)]
    public static float SqrtOrZero(float value) => MathF.Sqrt(Max(value, 0f));

    public static float Radians(float degrees) => degrees * (Pi / 180f);

    [MethodImpl(Inline.Always)]
    public static uint ReverseBits(uint bits)
    {
        bits = ScalarInstructions.SwapBytes(bits);
        bits = ((bits & 0x0F0F0F0Fu) << 4) | ((bits >> 4) & 0x0F0F0F0Fu);
        bits = ((bits & 0x33333333u) << 2) | ((bits >> 2) & 0x33333333u);
        return ((bits & 0x55555555u) << 1) | ((bits >> 1) & 0x55555555u);
    }
}
