using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Lights;

internal static class Shadows<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    /// <summary>Adds the light sample to the results of the receivers that can see it.</summary>
    [MethodImpl(Inline.Never)]
    public static void Deliver(TDevice device, ref Receivers<TLane> receivers, ref Illumination<TLane> light)
    {
        TLane cosine = receivers.Normal.Dot(light.Rays.Direction);
        TLane lit = TLane.Min(TLane.Min(cosine, receivers.Geometric.Dot(light.Rays.Direction)), light.Weight) > 0f;
        if (!TLane.Any(lit))
            return;
        bool followsAll = device.ListsLights || (Features.Has(ShaderKind.ShadowCatcher) && light.IsCaught);
        if (followsAll || (Features.Has(Feature.Sheets) && device.Data.HasSheets != 0))
        {
            TLane followed = followsAll ? lit : lit & Meets(device.Data.Sheets, ref light.Rays, ref light.Reach);
            if (TLane.Width > 1 && !followsAll && device.Data.FiltersSheets != 0 && TLane.Any(followed))
            {
                followed = lit;
                Add(device, ref receivers, ref light, cosine, device.Sift(ref light, ref followed, receivers.Time));
                lit = followed;
            }
            if (TLane.Any(followed))
                DeliverThroughSheets(device, ref receivers, ref light, cosine, followed);
            lit = TLane.AndNot(lit, followed);
            if (!TLane.Any(lit))
                return;
        }
        TLane open = Tracer<TDevice, TLane>.Unblocked(
            device, ref light.Rays, ref light.Hits, lit, light.Reach, receivers.Time, light.Obstacles);
        Add(device, ref receivers, ref light, cosine, open);
    }

    [MethodImpl(Inline.Never)]
    public static TLane Meets(in Bounds box, ref RayLanes<TLane> rays, ref TLane reach)
    {
        TLane entry = 0f, exit = reach;
        Clip(box.Min.X, box.Max.X, rays.Origin.X, rays.Direction.X, ref entry, ref exit);
        Clip(box.Min.Y, box.Max.Y, rays.Origin.Y, rays.Direction.Y, ref entry, ref exit);
        Clip(box.Min.Z, box.Max.Z, rays.Origin.Z, rays.Direction.Z, ref entry, ref exit);
        return entry <= exit * 1.0001f;
    }

    /// <summary>Follows the rays from hit to hit, since thin glass tints a shadow ray and lets it on.</summary>
    [MethodImpl(Inline.Never)]
    public static void Tint(TDevice device, RayLanes<TLane> rays, TLane remaining, TLane time, ref RgbLanes<TLane> color)
    {
        Unsafe.SkipInit(out HitLanes<TLane> hits);
        for (int crossed = 0; TLane.Any(remaining > 0f); crossed++)
        {
            hits.AskForNearest();
            hits.Limit = remaining;
            hits.Time = time;
            Tracer<TDevice, TLane>.Trace(device, ref rays, ref hits);
            for (int lane = 0; lane < TLane.Width; lane++)
            {
                Hit hit = hits.Get(lane);
                ref float left = ref TLane.At(ref remaining, lane);
                Vec3 origin = rays.Origin.Get(lane);
                Rgb tint = hit.IsMiss ? Rgb.White
                    : crossed >= device.Data.MostCrossings ? Rgb.Black
                    : ThinGlass.Cross(device, hit, ref origin, rays.Direction.Get(lane), TLane.At(ref time, lane));
                left = hit.IsMiss || tint.IsBlack ? HitLanes<TLane>.Finished : left - hit.Distance;
                color.Set(lane, color.Get(lane) * tint);
                rays.Origin.Set(lane, origin);
            }
        }
    }

    [MethodImpl(Inline.Always)]
    private static void Add(TDevice device, ref Receivers<TLane> receivers, ref Illumination<TLane> light, TLane cosine, TLane open)
    {
        RgbLanes<TLane> reflected = receivers.Diffuse * (light.Weight * cosine);
        if (receivers.Lobes != LobeKind.None && TLane.Any(open))
            reflected.Add(receivers.Specular, Lobes<TLane>.Response(ref receivers, light.Rays.Direction, cosine, light.Weight));
        device.AddLight(reflected * light.Emitters.Color, open, receivers.Sample);
    }

    [MethodImpl(Inline.Always)]
    private static void Clip(float low, float high, TLane origin, TLane direction, ref TLane entry, ref TLane exit)
    {
        TLane scale = TLane.FlipSign(1f / TLane.Max(TLane.Abs(direction), BvhLayout.SmallestStep), direction);
        TLane first = (low - origin) * scale, second = (high - origin) * scale;
        entry = TLane.Max(entry, TLane.Min(first, second));
        exit = TLane.Min(exit, TLane.Max(first, second));
    }

    [MethodImpl(Inline.Never)]
    private static void DeliverThroughSheets(
        TDevice device, ref Receivers<TLane> receivers, ref Illumination<TLane> light, TLane cosine, TLane lit)
    {
        RgbLanes<TLane> untinted = light.Emitters.Color;
        Tint(device, light.Rays, TLane.Select(lit, light.Reach, HitLanes<TLane>.Finished), receivers.Time, ref light.Emitters.Color);
        if (light.IsCaught)
        {
            TLane weight = light.Weight * cosine;
            light.Unshadowed += TLane.Select(lit, weight * (untinted.R + untinted.G + untinted.B), 0f);
            light.Caught += TLane.Select(lit, weight * (light.Emitters.Color.R + light.Emitters.Color.G + light.Emitters.Color.B), 0f);
        }
        else
        {
            Add(device, ref receivers, ref light, cosine, lit);
        }
        device.ShowLightToPlugin(ref light, TLane.Select(lit, light.Weight, 0f));
        light.Emitters.Color = untinted;
    }
}
