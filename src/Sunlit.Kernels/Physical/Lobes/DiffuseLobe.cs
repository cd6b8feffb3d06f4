using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>Lambert's, on one side of the surface.</summary>
internal struct DiffuseLobe<TLane> where TLane : struct, ILanes<TLane>
{
    public RgbLanes<TLane> Color;

    /// <summary>The chance that this lobe is the one sampled, as in every lobe.</summary>
    public TLane Share;

    /// <param name="height">The light's cosine to the normal of the lobe's side.</param>
    [MethodImpl(Inline.Always)]
    public readonly void Evaluate(TLane height, ref Response<TLane> response)
    {
        TLane density = TLane.Max(height, 0f) * Scalar.InversePi;
        response.Value.Add(Color, density);
        response.Density = TLane.MultiplyAdd(Share, density, response.Density);
    }

    [MethodImpl(Inline.Never)]
    public static void Sample(in SquareLanes<TLane> random, float side, ref Scattered<TLane> scattered)
    {
        TLane radius = TLane.Sqrt(random.Y);
        Trigonometry<TLane>.SineAndCosine(random.X, out TLane sine, out TLane cosine);
        scattered.Direction = new(radius * cosine, radius * sine, TLane.Sqrt(1f - random.Y) * side);
        scattered.Valid = random.Y < 1f;
        scattered.Sharp = default;
    }
}
