namespace Sunlit.Kernels.Physical.Lobes;

internal static class Fresnel<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>How far Schlick's reflectance has gone from its value straight on towards its value at grazing.</summary>
    [MethodImpl(Inline.Always)]
    public static TLane Grazing(TLane cosine)
    {
        TLane rest = TLane.Max(1f - cosine, 0f), square = rest * rest;
        return square * square * rest;
    }

    /// <param name="ratio">The index beyond the surface over that before it.</param>
    /// <param name="beyond">The cosine of the refracted ray; 0 if there is none.</param>
    [MethodImpl(Inline.Always)]
    public static TLane Exact(TLane cosine, TLane ratio, out TLane beyond)
    {
        TLane scaled = TLane.Sqrt(TLane.Max(TLane.MultiplyAdd(cosine, cosine, TLane.MultiplySubtract(ratio, ratio, 1f)), 0f));
        TLane dense = ratio * ratio * cosine;
        TLane across = (cosine - scaled) / TLane.Max(cosine + scaled, 1e-20f), along = (dense - scaled) / TLane.Max(dense + scaled, 1e-20f);
        beyond = scaled / ratio;
        return TLane.Select(scaled > 0f, 0.5f * TLane.MultiplyAdd(across, across, along * along), 1f);
    }
}
