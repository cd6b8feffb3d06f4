namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>
/// The fibres of cloth, after Estevez and Kulla, "Production Friendly Microfacet Sheen BRDF" (2017). It is so wide that the diffuse
/// lobe's samples serve it.
/// </summary>
internal struct SheenLobe<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>Below this the lobe is too thin a rim for floats, or for a table of its albedo.</summary>
    public const float LeastRoughness = 0.07f;

    private const float Log2E = 1.44269504f;

    public RgbLanes<TLane> Color;
    private TLane _exponent;
    private TLane _blend;
    private TLane _middle;
    private TLane _viewMasking;

    [MethodImpl(Inline.Never)]
    public void Set(in TLane roughness, in TLane viewCosine)
    {
        TLane width = TLane.Max(roughness, LeastRoughness);
        width *= width;
        _exponent = 1f / width;
        _blend = (1f - width) * (1f - width);
        Fit(0.5f, out _middle);
        Masking(viewCosine, out _viewMasking);
    }

    [MethodImpl(Inline.Never)]
    public readonly void Evaluate(in Vec3Lanes<TLane> view, in Vec3Lanes<TLane> light, ref Response<TLane> response)
    {
        Vec3Lanes<TLane> half = view + light;
        TLane flat = TLane.MultiplyAdd(half.X, half.X, half.Y * half.Y);
        TLane sineSquared = TLane.Max(flat / TLane.Max(TLane.MultiplyAdd(half.Z, half.Z, flat), 1e-20f), 1e-20f);
        TLane fibres = (2f + _exponent) * TLane.Exp2(0.5f * _exponent * TLane.Log2(sineSquared)) * (1f / Scalar.TwoPi);
        Masking(light.Z, out TLane masking);
        response.Value.Add(Color, TLane.Select(light.Z > 0f, fibres / ((1f + _viewMasking + masking) * 4f * view.Z), 0f));
    }

    [MethodImpl(Inline.Never)]
    private readonly void Masking(in TLane cosine, out TLane masking)
    {
        TLane low = cosine < 0.5f;
        Fit(TLane.Select(low, cosine, 1f - cosine), out TLane fit);
        masking = TLane.Exp2(TLane.Select(low, fit, _middle + _middle - fit) * Log2E);
    }

    /// <summary>The paper's curve, with its coefficients blended between the roughest cloth and the smoothest.</summary>
    [MethodImpl(Inline.Never)]
    private readonly void Fit(in TLane cosine, out TLane value)
    {
        TLane x = TLane.Max(cosine, 1e-12f), power = TLane.Exp2(Blend(0.19823f, 0.16801f) * TLane.Log2(x));
        value = Blend(21.5473f, 25.3245f) / TLane.MultiplyAdd(Blend(3.82987f, 3.32435f), power, 1f)
            + TLane.MultiplyAdd(Blend(-1.9776f, -1.27393f), x, Blend(-4.32054f, -4.85967f));
    }

    [MethodImpl(Inline.Always)]
    private readonly TLane Blend(float rough, float smooth) => TLane.MultiplyAdd(_blend, smooth - rough, rough);
}
