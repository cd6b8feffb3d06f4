namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>
/// The reflectance of a film in air over a base, after Belcour and Barla, "A Practical Extension to Microfacet Theory for the Modeling
/// of Varying Iridescence" (2017), in the form that KHR_materials_iridescence gives it.
/// </summary>
internal struct ThinFilm<TLane> where TLane : struct, ILanes<TLane>
{
    private const float Log2E = 1.44269504f;

    private float _index;
    private TLane _top;
    private TLane _innerGrazing;

    // The eye's response to the first and the second order of interference.
    private RgbLanes<TLane> _first;
    private RgbLanes<TLane> _second;

    /// <param name="thickness">In nanometres.</param>
    [MethodImpl(Inline.Never)]
    public void Set(float index, in TLane thickness, in TLane cosine)
    {
        _index = index;
        float facing = (index - 1f) * (index - 1f) / ((index + 1f) * (index + 1f));
        TLane inner = TLane.Sqrt(TLane.Max(1f - (1f - cosine * cosine) * (1f / (index * index)), 0f));
        _top = TLane.MultiplyAdd(Fresnel<TLane>.Grazing(cosine), 1f - facing, facing);
        _innerGrazing = Fresnel<TLane>.Grazing(inner);
        TLane difference = 2f * index * thickness * inner;
        Sensitivity(difference, out _first);
        Sensitivity(difference + difference, out _second);
    }

    /// <param name="facing">The base's reflectance in air, straight on.</param>
    [MethodImpl(Inline.Never)]
    public readonly void Reflectance(in RgbLanes<TLane> facing, out RgbLanes<TLane> reflectance)
    {
        Channel(facing.R, _first.R, _second.R, out reflectance.R);
        Channel(facing.G, _first.G, _second.G, out reflectance.G);
        Channel(facing.B, _first.B, _second.B, out reflectance.B);
    }

    [MethodImpl(Inline.Never)]
    private readonly void Channel(in TLane facing, in TLane first, in TLane second, out TLane reflectance)
    {
        TLane root = TLane.Sqrt(TLane.Min(TLane.Max(facing, 0f), 0.9999f)), index = (1f + root) / (1f - root);
        TLane contrast = (index - _index) / (index + _index);
        TLane bottom = TLane.MultiplyAdd(1f - contrast * contrast, _innerGrazing, contrast * contrast);
        TLane both = TLane.Min(TLane.Max(_top * bottom, 1e-5f), 0.9999f), through = 1f - _top;
        TLane inner = through * through * bottom / (1f - both);

        // Each reflection off a denser side shifts the phase by half a turn, which changes the sign of the odd orders.
        TLane step = TLane.FlipSign(TLane.Sqrt(both), -contrast);
        TLane fringes = 2f * (inner - through) * step * TLane.MultiplyAdd(step, second, first);
        reflectance = TLane.Min(TLane.Max(_top + inner + fringes, 0f), 1f);
    }

    /// <summary>
    /// The Fourier transform of the eye's three curves, each fitted with Gaussians, for a difference of path in nanometres.
    /// </summary>
    [MethodImpl(Inline.Never)]
    private static void Sensitivity(in TLane difference, out RgbLanes<TLane> color)
    {
        Gaussian(difference, 5.4856e-13f, 1.681e6f, 4.3278e9f, out TLane x);
        Gaussian(difference, 9.747e-14f, 2.2399e6f, 4.5282e9f, out TLane violet);
        Gaussian(difference, 4.4201e-13f, 1.7953e6f, 9.3046e9f, out TLane y);
        Gaussian(difference, 5.2481e-13f, 2.2084e6f, 6.6121e9f, out TLane z);
        x += violet;
        color = new(
            x * 3.2404542f - y * 1.5371385f - z * 0.4985314f,
            y * 1.8760108f - x * 0.969266f + z * 0.041556f,
            x * 0.0556434f - y * 0.2040259f + z * 1.0572252f);
    }

    [MethodImpl(Inline.Never)]
    private static void Gaussian(in TLane difference, float height, float position, float variance, out TLane value)
    {
        TLane phase = difference * (Scalar.TwoPi * 1e-9f);
        Trigonometry<TLane>.SineAndCosine(difference * (position * 1e-9f), out _, out TLane cosine);
        value = cosine * TLane.Exp2(phase * phase * (-variance * Log2E)) * (height * MathF.Sqrt(Scalar.TwoPi * variance) / 1.0685e-7f);
    }
}
