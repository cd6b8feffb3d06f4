using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Lights;

internal static class AmbientOcclusion<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    /// <summary>Adds the cosine-weighted share of directions that are open as far as each receiver's Bound.</summary>
    [MethodImpl(Inline.Never)]
    public static void Gather(TDevice device, ref Receivers<TLane> receivers, ref Illumination<TLane> light, int doublings)
    {
        FrameLanes<TLane>.About(receivers.Normal, out FrameLanes<TLane> frame);
        var strata = new Strata<TLane>(receivers.OffsetX, receivers.OffsetY, doublings, 0x0CC1u);
        TLane used = receivers.Normal.Dot(receivers.Normal) > 0f;
        RgbLanes<TLane> perRay = receivers.Diffuse * SampleCount.Weight(doublings);
        for (int sample = 0; sample < 1 << doublings; sample++)
        {
            NetPoint point = device.At(device.Data.Net, Hammersley.Slot(doublings, sample));
            TLane outward = strata.Y(point);
            frame.Direction(strata.X(point), TLane.Sqrt(outward), TLane.Sqrt(1f - outward), out light.Rays.Direction);
            TLane plain = used;
            if (Features.Has(Feature.Sheets) && device.Data.KeepsSheets != 0)
                plain = TLane.AndNot(used, GatherThroughSheets(device, ref receivers, ref light.Rays, used, perRay));
            TLane open = Tracer<TDevice, TLane>.Unblocked(device, ref light.Rays, ref light.Hits, plain, receivers.Bound, receivers.Time);
            device.AddLight(perRay, open, receivers.Sample);
        }
    }

    /// <summary>Deals with the rays that may meet a pane or a cut-out, and gives their lanes.</summary>
    [MethodImpl(Inline.Never)]
    private static TLane GatherThroughSheets(
        TDevice device, ref Receivers<TLane> receivers, ref RayLanes<TLane> rays, TLane used, in RgbLanes<TLane> perRay)
    {
        TLane followed = used & Shadows<TDevice, TLane>.Meets(device.Data.Sheets, ref rays, ref receivers.Bound);
        if (!TLane.Any(followed))
            return followed;
        RgbLanes<TLane> tint = Rgb.White;
        Shadows<TDevice, TLane>.Tint(
            device, rays, TLane.Select(followed, receivers.Bound, HitLanes<TLane>.Finished), receivers.Time, ref tint);
        device.AddLight(perRay * (tint.Sum() * (1f / 3f)), followed, receivers.Sample);
        return followed;
    }
}
