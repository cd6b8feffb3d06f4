namespace Sunlit.Kernels.Maths;

/// <summary>A linear colour with the sRGB primaries. Channels may be negative or over 1.</summary>
public readonly record struct Rgb(float R, float G, float B)
{
    public static Rgb Black => new(0f, 0f, 0f);
    public static Rgb White => new(1f, 1f, 1f);

    /// <summary>Brightness with Sunflow's weights, which are not quite those of CIE Y.</summary>
    public float Luminance => 0.2989f * R + 0.5866f * G + 0.1145f * B;

    internal static Rgb LuminanceWeights => new(0.2989f, 0.5866f, 0.1145f);

    public float Mean => (R + G + B) * (1f / 3f);

    public float Largest
    {
        [MethodImpl(Inline.Always)]
        get => Scalar.Max(R, Scalar.Max(G, B));
    }

    public bool IsBlack
    {
        [MethodImpl(Inline.Always)]
        get => R == 0f && G == 0f && B == 0f;
    }

    internal float LargestMagnitude
    {
        [MethodImpl(Inline.Always)]
        get => Scalar.Max(MathF.Abs(R), Scalar.Max(MathF.Abs(G), MathF.Abs(B)));
    }

    [MethodImpl(Inline.Always)]
    public static Rgb Grey(float level) => new(level, level, level);

    [MethodImpl(Inline.Always)]
    public static Rgb operator +(Rgb a, Rgb b) => new(a.R + b.R, a.G + b.G, a.B + b.B);

    [MethodImpl(Inline.Always)]
    public static Rgb operator -(Rgb a, Rgb b) => new(a.R - b.R, a.G - b.G, a.B - b.B);

    [MethodImpl(Inline.Always)]
    public static Rgb operator *(Rgb a, Rgb b) => new(a.R * b.R, a.G * b.G, a.B * b.B);

    [MethodImpl(Inline.Always)]
    public static Rgb operator *(Rgb a, float scale) => new(a.R * scale, a.G * scale, a.B * scale);

    [MethodImpl(Inline.Always)]
    public static Rgb operator /(Rgb a, float divisor) => a * (1f / divisor);

    [MethodImpl(Inline.Always)]
    public static Rgb Mix(Rgb a, Rgb b, float share) => a * (1f - share) + b * share;

    /// <summary>Converts CIE XYZ, keeping negative channels.</summary>
    public static Rgb FromXyz(float x, float y, float z) => new(
        3.2410042f * x - 1.5373994f * y - 0.4986161f * z,
        -0.9692241f * x + 1.8759298f * y + 0.0415542f * z,
        0.0556394f * x - 0.2040111f * y + 1.0571486f * z);

    /// <summary>Adds just enough grey to leave no channel negative.</summary>
    [MethodImpl(Inline.Always)]
    internal Rgb Lifted() => this - Grey(Scalar.Min(0f, Scalar.Min(R, Scalar.Min(G, B))));

    public override string ToString() => FormattableString.Invariant($"({R}, {G}, {B})");
}
