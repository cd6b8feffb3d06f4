using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Lights;

/// <summary>Light from the whole sky, whether a model's or an image's, read from samples that were made beforehand.</summary>
internal static class DomeLight<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    /// <summary>Directions is the unit square, Radius cells a side, already warped to follow the sky's brightness.</summary>
    [MethodImpl(Inline.Never)]
    public static void Sample(
        TDevice device, in LightData dome, int doublings, uint salt, ref Receivers<TLane> receivers, ref Illumination<TLane> light)
    {
        var strata = new Strata<TLane>(receivers.OffsetX, receivers.OffsetY, doublings, salt);
        light.Reach = Scalar.Unlimited;
        light.Weight = SampleCount.Weight(doublings);
        for (int sample = 0; sample < 1 << doublings; sample++)
        {
            NetPoint point = device.At(device.Data.Net, Hammersley.Slot(doublings, sample));
            TLane cell =
                TLane.MultiplyAdd(TLane.Floor(strata.X(point) * dome.Radius), dome.Radius, TLane.Floor(strata.Y(point) * dome.Radius));
            device.Gather(dome.Directions, cell, out light.Rays.Direction, out light.Emitters.Color);
            Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref light);
        }
    }

    /// <summary>
    /// The same Directions serve every point. After a bounce, where their bands cannot show, each point takes only a few.
    /// </summary>
    [MethodImpl(Inline.Never)]
    public static void SampleLocked(
        TDevice device, in LightData dome, Effort effort, ref Receivers<TLane> receivers, ref Illumination<TLane> light)
    {
        light.Reach = Scalar.Unlimited;
        if (effort.IsBounce)
        {
            int count = dome.BounceDirections.Length > 0 ? 1 << dome.BounceDoublings : 0;
            float stride = dome.BounceDirections.Length * SampleCount.Weight(dome.BounceDoublings);
            light.Weight = stride;
            for (int sample = 0; sample < count; sample++)
            {
                TLane index = TLane.Min(TLane.Floor((receivers.OffsetX + sample) * stride), dome.BounceDirections.Length - 1);
                device.Gather(dome.BounceDirections, index, out light.Rays.Direction, out light.Emitters.Color);
                Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref light);
            }
            return;
        }
        light.Weight = 1f;
        for (int index = 0; index < dome.Directions.Length; index++)
        {
            ref readonly DomeSample sample = ref device.At(dome.Directions, index);
            light.Rays.Direction = sample.Direction;
            light.Emitters.Color = sample.Weight;
            Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref light);
        }
    }
}
