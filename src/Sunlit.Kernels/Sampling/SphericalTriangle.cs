namespace Sunlit.Kernels.Sampling;

/// <summary>Directions spread evenly over a triangle's solid angle: Arvo's method (1995) in the form that Peters gave it (2021).</summary>
internal struct SphericalTriangle<TLane> where TLane : struct, ILanes<TLane>
{
    public TLane SolidAngle;
    private Vec3Lanes<TLane> a;
    private Vec3Lanes<TLane> b;
    private Vec3Lanes<TLane> c;
    private TLane determinant;
    private TLane towardsC;
    private TLane alongAB;

    /// <param name="volume">The size of the corners' triple product, which the caller can find without cancellation.</param>
    [MethodImpl(Inline.Never)]
    public void Project(in Vec3Lanes<TLane> first, in Vec3Lanes<TLane> second, in Vec3Lanes<TLane> third, TLane volume)
    {
        determinant = volume * ToUnit(first, out a) * ToUnit(second, out b) * ToUnit(third, out c);
        towardsC = a.Dot(c) + b.Dot(c);
        alongAB = 1f + a.Dot(b);
        SolidAngle = 2f * Trigonometry<TLane>.Angle(determinant, towardsC + alongAB);
    }

    [MethodImpl(Inline.Never)]
    public readonly void Sample(TLane u, TLane v, out Vec3Lanes<TLane> direction)
    {
        CutOff(u, out Vec3Lanes<TLane> end);
        TLane endCosine = b.Dot(end), drop = v * (1f - endCosine);
        TLane across = TLane.Sqrt(v * (2f - drop) / TLane.Max(1f + endCosine, 1e-12f));
        direction = (b * (1f - drop - across * endCosine)).Plus(end, across).Normalized();
    }

    [MethodImpl(Inline.Never)]
    private static TLane ToUnit(in Vec3Lanes<TLane> vector, out Vec3Lanes<TLane> unit)
    {
        TLane inverse = 1f / TLane.Sqrt(TLane.Max(vector.Dot(vector), 1e-30f));
        unit = vector * inverse;
        return inverse;
    }

    /// <summary>The point of the arc from a to c that, with a and b, encloses the given share of the solid angle.</summary>
    [MethodImpl(Inline.Never)]
    private readonly void CutOff(TLane share, out Vec3Lanes<TLane> end)
    {
        Trigonometry<TLane>.SineAndCosine(share * SolidAngle * (0.25f * Scalar.InversePi), out TLane sine, out TLane cosine);
        Vec3Lanes<TLane> mirror = (a * (determinant * cosine - towardsC * sine)).Plus(c, alongAB * sine);
        end = mirror * (2f * a.Dot(mirror) / TLane.Max(mirror.Dot(mirror), 1e-36f)) - a;
    }
}
