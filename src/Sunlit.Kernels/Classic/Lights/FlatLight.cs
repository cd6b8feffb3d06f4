using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Lights;

/// <summary>
/// A triangle or parallelogram with a corner at Position and the edges First and Second, which shines towards First × Second.
/// From afar it is sampled by area, which is cheap; close by, where that is noisy, by solid angle.
/// </summary>
internal static class FlatLight<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Sample(
        TDevice device, LightKind kind, int doublings, uint salt, ref Receivers<TLane> receivers, ref Illumination<TLane> light)
    {
        TLane volume = Volume(ref receivers, ref light, out bool isNear);
        if (kind == LightKind.CornellLamp)
            volume = TLane.Select(InCornellBox(ref light), volume, 0f);
        if (!TLane.Any(volume > 0f))
            return;
        if (!isNear || kind == LightKind.CornellLamp)
        {
            SampleByArea(device, kind == LightKind.Triangle, doublings, salt, volume, ref receivers, ref light);
            return;
        }
        int halves = kind == LightKind.Triangle ? 1 : 2;
        for (int half = 0; half < halves; half++)
            SampleBySolidAngle(device, half == 1, doublings > 0 ? doublings + 1 - halves : 0, salt, volume, ref receivers, ref light);
    }

    /// <summary>The parallelogram's area times each receiver's height above it; zero for unused lanes.</summary>
    [MethodImpl(Inline.Never)]
    private static TLane Volume(ref Receivers<TLane> receivers, ref Illumination<TLane> light, out bool isNear)
    {
        ref Emitters<TLane> lamp = ref light.Emitters;
        Vec3Lanes<TLane> offset = (light.Rays.Origin - lamp.Position).Plus(lamp.First + lamp.Second, -0.5f);
        TLane volume = offset.Dot(lamp.First.Cross(lamp.Second));
        TLane seen = (volume > 0f) & (receivers.Normal.Dot(receivers.Normal) > 0f);
        isNear = TLane.Any(seen & (offset.Dot(offset) < lamp.First.Dot(lamp.First) + lamp.Second.Dot(lamp.Second)));
        return TLane.Select(seen, volume, 0f);
    }

    /// <summary>
    /// The lamp is the middle third of the ceiling, with First along y and Second along x, and Radius is the floor's height.
    /// </summary>
    [MethodImpl(Inline.Never)]
    private static TLane InCornellBox(ref Illumination<TLane> light)
    {
        ref Emitters<TLane> lamp = ref light.Emitters;
        TLane x = TLane.Abs(light.Rays.Origin.X - lamp.Position.X - 0.5f * lamp.Second.X);
        TLane y = TLane.Abs(light.Rays.Origin.Y - lamp.Position.Y - 0.5f * lamp.First.Y);
        return (x <= 1.5f * lamp.Second.X) & (y <= 1.5f * lamp.First.Y) & (light.Rays.Origin.Z >= lamp.Radius);
    }

    [MethodImpl(Inline.Never)]
    private static void SampleByArea(
        TDevice device, bool isTriangle, int doublings, uint salt, TLane volume,
        ref Receivers<TLane> receivers, ref Illumination<TLane> light)
    {
        var strata = new Strata<TLane>(receivers.OffsetX, receivers.OffsetY, doublings, salt);
        Vec3Lanes<TLane> corner = light.Emitters.Position - light.Rays.Origin;
        volume *= SampleCount.Weight(isTriangle ? doublings + 1 : doublings);
        for (int sample = 0; sample < 1 << doublings; sample++)
        {
            NetPoint point = device.At(device.Data.Net, Hammersley.Slot(doublings, sample));
            TLane u = strata.X(point), v = strata.Y(point);
            if (isTriangle)
            {
                TLane outward = TLane.Sqrt(v);
                v = outward * u;
                u = outward - v;
            }
            TLane inverse = light.AimAlong(corner.Plus(light.Emitters.First, u).Plus(light.Emitters.Second, v), device.Geometry.Lift);
            light.Weight = volume * inverse * inverse * inverse;
            Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref light);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void SampleBySolidAngle(
        TDevice device, bool farHalf, int doublings, uint salt, TLane volume, ref Receivers<TLane> receivers, ref Illumination<TLane> light)
    {
        ref Emitters<TLane> lamp = ref light.Emitters;
        Vec3Lanes<TLane> corner = lamp.Position - light.Rays.Origin, normal = lamp.First.Cross(lamp.Second);
        Unsafe.SkipInit(out SphericalTriangle<TLane> triangle);
        triangle.Project(farHalf ? corner + lamp.First + lamp.Second : corner, corner + lamp.First, corner + lamp.Second, volume);
        light.Weight = TLane.Select(volume > 0f, triangle.SolidAngle * SampleCount.Weight(doublings), 0f);
        var strata = new Strata<TLane>(receivers.OffsetX, receivers.OffsetY, doublings, salt);
        for (int sample = 0; sample < 1 << doublings; sample++)
        {
            NetPoint point = device.At(device.Data.Net, Hammersley.Slot(doublings, sample));
            triangle.Sample(strata.X(point), strata.Y(point), out light.Rays.Direction);
            light.StopShortOf(volume / TLane.Max(-normal.Dot(light.Rays.Direction), 1e-30f), device.Geometry.Lift);
            Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref light);
        }
    }
}
