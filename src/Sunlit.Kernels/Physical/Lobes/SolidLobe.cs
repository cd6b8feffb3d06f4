using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>
/// The boundary of a clear solid, after Walter and others, "Microfacet Models for Refraction through Rough Surfaces" (2007).
/// </summary>
internal struct SolidLobe<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>The index beyond the surface over that before it. It is never quite 1, where the half vector is undefined.</summary>
    public TLane Ratio;

    /// <summary>Multiplies both sides.</summary>
    public TLane Strength;

    public RgbLanes<TLane> Tint;

    /// <summary>
    /// The reflectance is <c>Film + Gain·Fresnel</c>, short of total reflection. What its largest channel leaves is refracted.
    /// </summary>
    public RgbLanes<TLane> Gain;

    public RgbLanes<TLane> Film;
    public TLane Share;

    [MethodImpl(Inline.Never)]
    public readonly void Evaluate(in Microfacets<TLane> facets, in Vec3Lanes<TLane> light, ref Response<TLane> response)
    {
        TLane reflects = light.Z > 0f;
        Vec3Lanes<TLane> half = facets.View.Plus(light, TLane.Select(reflects, 1f, Ratio));
        half = half.FlipSign(half.Z);
        TLane square = TLane.Max(half.Dot(half), 1e-20f), scale = 1f / TLane.Sqrt(square);
        TLane cosine = half.Dot(facets.View) * scale, beyond = -half.Dot(light) * scale;
        TLane possible = TLane.AndNot((cosine > 0f) & (reflects | (beyond > 0f)), facets.Smooth);
        TLane spread = TLane.Select(reflects, 0.25f, Ratio * Ratio * cosine * beyond / square);
        Add(facets, light, TLane.Select(possible, facets.Visible(half, square) * spread, 0f), TLane.Max(cosine, 0f), ref response);
    }

    /// <param name="choice">A random number that chooses between the sides.</param>
    [MethodImpl(Inline.Never)]
    public readonly void Sample(in Microfacets<TLane> facets, in SquareLanes<TLane> random, in TLane choice, ref Scattered<TLane> scattered)
    {
        facets.SampleNormal(random, reflects: false, out Vec3Lanes<TLane> normal);
        TLane cosine = TLane.Max(normal.Dot(facets.View), 0f);
        Reflectance(cosine, out RgbLanes<TLane> reflectance, out TLane beyond);
        TLane chance = reflectance.Largest(), reflects = choice < chance, inverse = 1f / Ratio;
        scattered.Direction = (normal * TLane.Select(reflects, cosine + cosine, TLane.MultiplySubtract(cosine, inverse, beyond)))
            .Plus(facets.View, TLane.Select(reflects, -1f, -inverse));
        scattered.Valid = TLane.Select(reflects, scattered.Direction.Z, -scattered.Direction.Z) > 0f;
        scattered.Sharp = facets.Smooth;
        scattered.Weight = RgbLanes<TLane>.Select(reflects, reflectance, Tint)
            * (Strength * TLane.Select(reflects, 1f / TLane.Max(chance, 1e-20f), inverse * inverse));
    }

    [MethodImpl(Inline.Never)]
    private readonly void Add(
        in Microfacets<TLane> facets, in Vec3Lanes<TLane> light, in TLane density, in TLane cosine, ref Response<TLane> response)
    {
        Reflectance(cosine, out RgbLanes<TLane> reflectance, out _);
        TLane reflects = light.Z > 0f, chance = reflectance.Largest(), rest = TLane.Max(1f - chance, 0f);
        TLane value = density * facets.Unshadowed(light) * Strength * TLane.Select(reflects, 1f, rest / (Ratio * Ratio));
        response.Value.Add(RgbLanes<TLane>.Select(reflects, reflectance, Tint), value);
        response.Density = TLane.MultiplyAdd(Share * density, TLane.Select(reflects, chance, rest), response.Density);
    }

    [MethodImpl(Inline.Never)]
    private readonly void Reflectance(in TLane cosine, out RgbLanes<TLane> reflectance, out TLane beyond)
    {
        RgbLanes<TLane> partial = Film;
        partial.Add(Gain, Fresnel<TLane>.Exact(cosine, Ratio, out beyond));
        reflectance = RgbLanes<TLane>.Select(beyond > 0f, partial, RgbLanes<TLane>.Grey(1f));
    }
}
