namespace Sunlit.Kernels.Lanes;

/// <summary>Trigonometry from short series, good to about six digits.</summary>
internal static class Trigonometry<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>Of an angle given as a fraction of the full circle.</summary>
    [MethodImpl(Inline.Always)]
    public static void SineAndCosine(TLane turn, out TLane sine, out TLane cosine)
    {
        // The series are for half the angle, which lies within ±π/2.
        TLane half = (turn - TLane.Floor(turn + 0.5f)) * Scalar.Pi;
        TLane square = half * half;
        TLane odd = TLane.MultiplyAdd(square, -1f / 39916800f, 1f / 362880f);
        odd = TLane.MultiplyAdd(square, odd, -1f / 5040f);
        odd = TLane.MultiplyAdd(square, odd, 1f / 120f);
        odd = TLane.MultiplyAdd(square, odd, -1f / 6f);
        odd = TLane.MultiplyAdd(square, odd, 1f) * half;
        TLane even = TLane.MultiplyAdd(square, -1f / 3628800f, 1f / 40320f);
        even = TLane.MultiplyAdd(square, even, -1f / 720f);
        even = TLane.MultiplyAdd(square, even, 1f / 24f);
        even = TLane.MultiplyAdd(square, even, -0.5f);
        even = TLane.MultiplyAdd(square, even, 1f);
        sine = (odd + odd) * even;
        cosine = TLane.MultiplySubtract(even, even, odd * odd);
    }

    /// <summary>The angle, in 0…π, of the point (x, y) with y ≥ 0.</summary>
    [MethodImpl(Inline.Never)]
    public static TLane Angle(TLane y, TLane x)
    {
        // Adding its length to x halves a vector's angle.
        for (int halving = 0; halving < 4; halving++)
            x += TLane.Sqrt(TLane.MultiplyAdd(x, x, y * y));
        TLane tangent = y / TLane.Max(x, 1e-30f);
        TLane square = tangent * tangent;
        TLane series = TLane.MultiplyAdd(square, TLane.MultiplyAdd(square, TLane.MultiplyAdd(square, -1f / 7f, 0.2f), -1f / 3f), 1f);
        return 16f * tangent * series;
    }

    /// <param name="around">The turn about the z axis, in ±½.</param>
    /// <param name="down">The angle from that axis, in 0…1.</param>
    [MethodImpl(Inline.Never)]
    public static void Bearings(in Vec3Lanes<TLane> vector, out TLane around, out TLane down)
    {
        around = TLane.FlipSign(HalfTurns(TLane.Abs(vector.Y), vector.X) * 0.5f, vector.Y);
        down = HalfTurns(TLane.Sqrt(vector.X * vector.X + vector.Y * vector.Y), vector.Z);
    }

    /// <summary><see cref="Angle"/> over π, with all its digits near π too.</summary>
    [MethodImpl(Inline.Always)]
    private static TLane HalfTurns(TLane y, TLane x)
    {
        TLane acute = Angle(y, TLane.Abs(x)) * Scalar.InversePi;
        return TLane.Select(x < 0f, 1f - acute, acute);
    }
}
