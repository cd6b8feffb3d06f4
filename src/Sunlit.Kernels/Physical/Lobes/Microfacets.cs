using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>GGX with height-correlated Smith masking, as one view sees it. The normal is z.</summary>
internal struct Microfacets<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>A surface with less width than this is a perfect mirror.</summary>
    public const float LeastWidth = 2e-4f;

    public Vec3Lanes<TLane> View;
    public TLane Smooth;
    private TLane _widthX;
    private TLane _widthY;

    // The view's length when the surface is stretched to a width of 1.
    private TLane _viewLength;

    // How much of the spherical cap is kept when sampling reflections: Eto and Tokuyoshi, "Bounded VNDF Sampling" (2023).
    private TLane _bound;

    /// <param name="widthX">The square of the roughness. It is no less than <paramref name="widthY"/>.</param>
    [MethodImpl(Inline.Never)]
    public void Set(in Vec3Lanes<TLane> view, in TLane widthX, in TLane widthY)
    {
        View = view;
        Smooth = widthX < LeastWidth;
        _widthX = TLane.Max(widthX, LeastWidth);
        _widthY = TLane.Max(widthY, LeastWidth);
        _viewLength = Stretched(view);
        TLane spread = 1f + TLane.Sqrt(TLane.Max(1f - view.Z * view.Z, 0f)), narrow = _widthY * _widthY;
        spread *= spread;
        _bound = (1f - narrow) * spread / TLane.MultiplyAdd(narrow, view.Z * view.Z, spread);
    }

    /// <summary>For light above the surface: the value with no Fresnel term, the density, and the cosine to the half vector.</summary>
    [MethodImpl(Inline.Never)]
    public readonly void Reflect(in Vec3Lanes<TLane> light, out TLane value, out TLane density, out TLane cosine)
    {
        Vec3Lanes<TLane> half = View + light;
        TLane square = half.Dot(half);
        TLane normals = 0.5f * TLane.Select(TLane.AndNot(light.Z > 0f, Smooth), Distribution(half, square), 0f);
        TLane height = TLane.Max(light.Z, 0f);
        value = normals * height / TLane.Max(TLane.MultiplyAdd(height, _viewLength, View.Z * Stretched(light)), 1e-20f);
        density = normals / TLane.MultiplyAdd(_bound, View.Z, _viewLength);
        cosine = 0.5f * TLane.Sqrt(square);
    }

    /// <summary>The density of facets that the view sees, over their cosine to it. <paramref name="half"/> may have any length.</summary>
    [MethodImpl(Inline.Always)]
    public readonly TLane Visible(in Vec3Lanes<TLane> half, TLane square) => 2f * Distribution(half, square) / (View.Z + _viewLength);

    /// <summary>The share of the facets that the view sees which the light reaches too.</summary>
    [MethodImpl(Inline.Always)]
    public readonly TLane Unshadowed(in Vec3Lanes<TLane> light)
    {
        TLane height = TLane.Abs(light.Z);
        return height * (View.Z + _viewLength) / TLane.Max(TLane.MultiplyAdd(height, _viewLength, View.Z * Stretched(light)), 1e-20f);
    }

    /// <summary>A visible normal, after Dupuy and Benyoub, "Sampling Visible GGX Normals with Spherical Caps" (2023).</summary>
    /// <param name="reflects">Leaves out normals that could only reflect into the surface.</param>
    [MethodImpl(Inline.Never)]
    public readonly void SampleNormal(in SquareLanes<TLane> random, bool reflects, out Vec3Lanes<TLane> normal)
    {
        TLane scale = 1f / _viewLength, height = View.Z * scale;
        TLane lowest = reflects ? _bound * height : height;
        TLane z = TLane.MultiplySubtract(1f - random.Y, 1f + lowest, lowest);
        TLane radius = TLane.Sqrt(TLane.Max(1f - z * z, 0f));
        Trigonometry<TLane>.SineAndCosine(random.X, out TLane sine, out TLane cosine);
        normal = new Vec3Lanes<TLane>(
            TLane.Select(Smooth, 0f, TLane.MultiplyAdd(radius, cosine, View.X * _widthX * scale) * _widthX),
            TLane.Select(Smooth, 0f, TLane.MultiplyAdd(radius, sine, View.Y * _widthY * scale) * _widthY),
            TLane.Max(z + height, 1e-12f)).Normalized();
    }

    [MethodImpl(Inline.Never)]
    public readonly void SampleReflection(in SquareLanes<TLane> random, ref Scattered<TLane> scattered)
    {
        SampleNormal(random, reflects: true, out Vec3Lanes<TLane> normal);
        scattered.Direction = normal * (2f * normal.Dot(View)) - View;
        scattered.Valid = scattered.Direction.Z > 0f;
        scattered.Sharp = Smooth;
    }

    [MethodImpl(Inline.Always)]
    private readonly TLane Distribution(in Vec3Lanes<TLane> half, TLane square)
    {
        TLane x = half.X * _widthY, y = half.Y * _widthX, area = _widthX * _widthY, z = half.Z * area;
        TLane ratio = square * area / TLane.Max(TLane.MultiplyAdd(x, x, TLane.MultiplyAdd(y, y, z * z)), 1e-30f);
        return ratio * ratio * area * Scalar.InversePi;
    }

    [MethodImpl(Inline.Always)]
    private readonly TLane Stretched(in Vec3Lanes<TLane> direction)
    {
        TLane x = direction.X * _widthX, y = direction.Y * _widthY;
        return TLane.Sqrt(TLane.MultiplyAdd(x, x, TLane.MultiplyAdd(y, y, direction.Z * direction.Z)));
    }
}
