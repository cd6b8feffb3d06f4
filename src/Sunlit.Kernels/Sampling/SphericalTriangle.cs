namespace Sunlit.Kernels.Sampling;

/// <summary>Directions spread evenly over a triangle's solid angle: Arvo's method (1995) in the form that Peters gave it (2021).</summary>
internal struct SphericalTriangle<TLane> where TLane : struct, ILanes<TLane>
{
    public TLane SolidAngle;
    private Vec3Lanes<TLane> _a;
    private Vec3Lanes<TLane> _b;
    private Vec3Lanes<TLane> _c;
    private TLane _determinant;
    private TLane _towardsC;
    private TLane _alongAB;

    /// <param name="volume">The size of the corners' triple product, which the caller can find without cancellation.</param>
    [MethodImpl(Inline.Never)]
    public void Project(in Vec3Lanes<TLane> first, in Vec3Lanes<TLane> second, in Vec3Lanes<TLane> third, TLane volume)
    {
        _determinant = volume * ToUnit(first, out _a) * ToUnit(second, out _b) * ToUnit(third, out _c);
        _towardsC = _a.Dot(_c) + _b.Dot(_c);
        _alongAB = 1f + _a.Dot(_b);
        SolidAngle = 2f * Trigonometry<TLane>.Angle(_determinant, _towardsC + _alongAB);
    }

    [MethodImpl(Inline.Never)]
    public readonly void Sample(TLane u, TLane v, out Vec3Lanes<TLane> direction)
    {
        CutOff(u, out Vec3Lanes<TLane> end);
        TLane endCosine = _b.Dot(end), drop = v * (1f - endCosine);
        TLane across = TLane.Sqrt(v * (2f - drop) / TLane.Max(1f + endCosine, 1e-12f));
        direction = (_b * (1f - drop - across * endCosine)).Plus(end, across).Normalized();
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
        Vec3Lanes<TLane> mirror = (_a * (_determinant * cosine - _towardsC * sine)).Plus(_c, _alongAB * sine);
        end = mirror * (2f * _a.Dot(mirror) / TLane.Max(mirror.Dot(mirror), 1e-36f)) - _a;
    }
}
