using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Lights;

/// <summary>A ball of that Radius at Position, sampled evenly over the cone that it fills.</summary>
internal static class SphereLight<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Sample(TDevice device, int doublings, uint salt, ref Receivers<TLane> receivers, ref Illumination<TLane> light)
    {
        if (!FindCone(
            ref receivers, ref light, SampleCount.Weight(doublings), out FrameLanes<TLane> frame, out TLane distance, out TLane opening))
            return;
        var strata = new Strata<TLane>(receivers.OffsetX, receivers.OffsetY, doublings, salt);
        for (int sample = 0; sample < 1 << doublings; sample++)
        {
            NetPoint point = device.At(device.Data.Net, Hammersley.Slot(doublings, sample));
            TLane drop = strata.Y(point) * opening;
            TLane cosine = 1f - drop, sine = TLane.Sqrt(drop * (2f - drop));
            frame.Direction(strata.X(point), sine, cosine, out light.Rays.Direction);

            // Stopping a little wide of the surface keeps rays that graze the rim from being blocked by the lamp itself.
            TLane aside = distance * sine;
            TLane depth = TLane.Sqrt(TLane.Max(1.001f * light.Emitters.Radius * light.Emitters.Radius - aside * aside, 0f));
            light.StopShortOf(distance * cosine - depth, device.Geometry.Lift);
            Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref light);
        }
    }

    /// <summary>Gives false if no receiver faces the ball.</summary>
    /// <param name="opening">One less the cosine of the cone's half angle.</param>
    [MethodImpl(Inline.Never)]
    private static bool FindCone(
        ref Receivers<TLane> receivers, ref Illumination<TLane> light, float weight,
        out FrameLanes<TLane> frame, out TLane distance, out TLane opening)
    {
        Vec3Lanes<TLane> offset = light.Emitters.Position - light.Rays.Origin;
        distance = TLane.Sqrt(TLane.Max(offset.Dot(offset), 1e-30f));
        TLane inverse = 1f / distance, sine = TLane.Min(light.Emitters.Radius * inverse, 1f);
        opening = sine * sine / (1f + TLane.Sqrt(1f - sine * sine));
        TLane seen = (sine < 1f) & (offset.Dot(receivers.Normal) > -light.Emitters.Radius);
        light.Weight = TLane.Select(seen, opening * (Scalar.TwoPi * weight), 0f);
        FrameLanes<TLane>.About(offset * inverse, out frame);
        return TLane.Any(seen);
    }
}
