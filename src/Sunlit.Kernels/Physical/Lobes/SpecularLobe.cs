using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>
/// GGX reflection with Schlick's Fresnel term. A metal and the layer on a non-metal share one, and a clear coat is another.
/// </summary>
internal struct SpecularLobe<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>The reflectance straight on. Below is what it gains by grazing.</summary>
    public RgbLanes<TLane> Facing;

    public RgbLanes<TLane> Rise;
    public TLane Share;

    [MethodImpl(Inline.Never)]
    public readonly void Evaluate(in Microfacets<TLane> facets, in Vec3Lanes<TLane> light, ref Response<TLane> response)
    {
        facets.Reflect(light, out TLane value, out TLane density, out TLane cosine);
        response.Value.Add(Facing, value);
        response.Value.Add(Rise, value * Fresnel<TLane>.Grazing(cosine));
        response.Density = TLane.MultiplyAdd(Share, density, response.Density);
    }

    [MethodImpl(Inline.Never)]
    public readonly void Sample(in Microfacets<TLane> facets, in SquareLanes<TLane> random, ref Scattered<TLane> scattered)
    {
        facets.SampleReflection(random, ref scattered);
        scattered.Weight = Facing;
        scattered.Weight.Add(Rise, Fresnel<TLane>.Grazing(facets.View.Z));
    }
}
