using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Lights;

/// <summary>Instant GI (Keller 1997), with the geometry term clamped at each receiver's Bound.</summary>
internal static class VirtualLights<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    // However faint a point is, it takes about this many of the lights.
    private const int FewestLights = 8;

    /// <summary>
    /// A point with less than full effort takes every 2nd, 4th, … light, and the other samples of its pixel take the rest.
    /// </summary>
    [MethodImpl(Inline.Never)]
    public static void Gather(TDevice device, ref Receivers<TLane> receivers, ref Illumination<TLane> light, Effort effort)
    {
        ref readonly GiData gi = ref device.Data.Gi;
        int perSet = gi.VirtualLights.Length / gi.Sets, most = SampleCount.Doublings(perSet * (1f / FewestLights));
        int stride = 1 << (effort.Halvings < most ? effort.Halvings : most);
        TLane set = TLane.Floor(receivers.OffsetY * gi.Sets) * perSet, start = TLane.Floor(receivers.OffsetX * stride);
        for (int index = 0; index < perSet; index += stride)
        {
            TLane member = start + index;
            if (stride == 1 && gi.Sets == 1)
                Spread(device.At(gi.VirtualLights, index), ref light.Emitters);
            else
                Fetch(device, set + TLane.Min(member, perSet - 1), ref light.Emitters);
            TLane inverse = light.AimAlong(light.Emitters.Position - light.Rays.Origin, device.Geometry.Lift);

            // Deliver multiplies by the receiver's cosine, which the clamp covers too.
            TLane facing = -light.Emitters.First.Dot(light.Rays.Direction) * inverse * inverse;
            TLane clamp = receivers.Bound / TLane.Max(receivers.Normal.Dot(light.Rays.Direction), 1e-9f);
            light.Weight = TLane.Select(member < perSet, TLane.Min(facing, clamp) * stride, 0f);
            Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref light);
        }
    }

    [MethodImpl(Inline.Always)]
    private static void Spread(in VirtualLight light, ref Emitters<TLane> emitters)
    {
        emitters.Position = light.Position;
        emitters.First = light.Normal;
        emitters.Color = light.Power;
    }

    [MethodImpl(Inline.Never)]
    private static void Fetch(TDevice device, TLane index, ref Emitters<TLane> emitters)
    {
        var numbers = WordLanes<TLane>.Truncate(index);
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            ref readonly VirtualLight light = ref device.At(device.Data.Gi.VirtualLights, numbers.Get(lane));
            emitters.Position.Set(lane, light.Position);
            emitters.First.Set(lane, light.Normal);
            emitters.Color.Set(lane, light.Power);
        }
    }
}
