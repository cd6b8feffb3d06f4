namespace Sunlit.Kernels.Sampling;

/// <summary>Maps the unit square to other domains. Directions are about +z, and the first coordinate is the azimuth.</summary>
internal static class Warp
{
    [MethodImpl(Inline.Always)]
    public static Vec2 Circle(float turn)
    {
        Trigonometry<SingleLane>.SineAndCosine(turn, out SingleLane sine, out SingleLane cosine);
        return new Vec2(cosine.Value, sine.Value);
    }

    [MethodImpl(Inline.Always)]
    public static Vec2 Disc(Vec2 square) => Circle(square.X) * MathF.Sqrt(square.Y);

    [MethodImpl(Inline.Never)]
    public static void Circle<TLane>(in TLane turn, out TLane x, out TLane y) where TLane : struct, ILanes<TLane> =>
        Trigonometry<TLane>.SineAndCosine(turn, out y, out x);

    /// <summary>Along the regular polygon in the unit circle whose first corner is at <paramref name="rotation"/> turns.</summary>
    [MethodImpl(Inline.Never)]
    public static void Polygon<TLane>(in TLane turn, int sides, float rotation, out TLane x, out TLane y)
        where TLane : struct, ILanes<TLane>
    {
        TLane scaled = turn * sides, side = TLane.Floor(scaled);
        Circle(TLane.MultiplyAdd(side, 1f / sides, rotation), out x, out y);
        Circle(TLane.MultiplyAdd(side + 1f, 1f / sides, rotation), out TLane nextX, out TLane nextY);
        x = TLane.MultiplyAdd(nextX - x, scaled - side, x);
        y = TLane.MultiplyAdd(nextY - y, scaled - side, y);
    }

    public static Vec3 Sphere(Vec2 square) => AtHeight(square.X, 1f - 2f * square.Y);

    [MethodImpl(Inline.Always)]
    public static Vec3 CosineHemisphere(Vec2 square) => AtHeight(square.X, MathF.Sqrt(1f - square.Y));

    /// <summary>With a density in proportion to the cosine raised to <paramref name="exponent"/>.</summary>
    [MethodImpl(Inline.Always)]
    public static Vec3 PhongLobe(Vec2 square, float exponent) => AtHeight(square.X, MathF.Pow(1f - square.Y, 1f / (exponent + 1f)));

    /// <summary>A half vector whose slopes are Gaussian, with the two roughnesses.</summary>
    [MethodImpl(Inline.Always)]
    public static Vec3 WardHalfVector(Vec2 square, Vec2 roughness)
    {
        Vec2 slope = Circle(square.X) * Scalar.SqrtOrZero(-MathF.Log(1f - square.Y));
        return new Vec3(slope.X * roughness.X, slope.Y * roughness.Y, 1f).Normalized();
    }

    /// <summary>On 0…1, with a density that rises evenly to the middle and falls again.</summary>
    [MethodImpl(Inline.Always)]
    public static TLane Tent<TLane>(TLane fraction) where TLane : struct, ILanes<TLane>
    {
        TLane edge = TLane.Sqrt(0.5f * TLane.Min(fraction, 1f - fraction));
        return TLane.Select(fraction < 0.5f, edge, 1f - edge);
    }

    /// <summary>On −2…2, with the density of the cubic B-spline.</summary>
    public static float CubicBSpline(float fraction)
    {
        float tail = Scalar.Min(fraction, 1f - fraction), distance = 2f - MathF.Sqrt(MathF.Sqrt(24f * tail));

        // That is exact in the outer pieces. In the inner ones it is the start for Newton's method.
        for (int step = 0; step < 3 && tail > 1f / 24f; step++)
        {
            float x = distance, area = x * (2f / 3f + x * x * (x / 8f - 1f / 3f));
            distance -= (area - (0.5f - tail)) / (2f / 3f + x * x * (0.5f * x - 1f));
        }
        return fraction < 0.5f ? -distance : distance;
    }

    [MethodImpl(Inline.Always)]
    private static Vec3 AtHeight(float turn, float z)
    {
        Vec2 across = Circle(turn) * Scalar.SqrtOrZero(1f - z * z);
        return new Vec3(across.X, across.Y, z);
    }
}
