using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>Transmission through a thin sheet, which is a reflection mirrored to the other side.</summary>
internal struct SheetLobe<TLane> where TLane : struct, ILanes<TLane>
{
    public RgbLanes<TLane> Color;
    public TLane Share;

    [MethodImpl(Inline.Never)]
    public readonly void Evaluate(in Microfacets<TLane> facets, in Vec3Lanes<TLane> light, ref Response<TLane> response)
    {
        facets.Reflect(new Vec3Lanes<TLane>(light.X, light.Y, -light.Z), out TLane value, out TLane density, out _);
        response.Value.Add(Color, value);
        response.Density = TLane.MultiplyAdd(Share, density, response.Density);
    }

    [MethodImpl(Inline.Never)]
    public readonly void Sample(in Microfacets<TLane> facets, in SquareLanes<TLane> random, ref Scattered<TLane> scattered)
    {
        facets.SampleReflection(random, ref scattered);
        scattered.Direction.Z = -scattered.Direction.Z;
        scattered.Weight = Color;
    }
}
