using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Integration;

/// <summary>
/// The one loop that makes every picture: trace a wave of rays, shade their hits, and take the next wave from the top of the stack of
/// pending rays. Shading only pushes rays and queues points for light, so nothing recurses, and both kinds of work fill whole packets.
/// </summary>
internal static class Integrator<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    /// <summary>Fills the device's first <paramref name="samples"/> results from its requests.</summary>
    [MethodImpl(Inline.Never)]
    public static void Render(TDevice device, int samples)
    {
        device.PendingCount = 0;
        Run(device, Start(device, samples), device.HasProbes);
    }

    /// <summary>Follows the device's first <paramref name="count"/> rays, and all that is pending or queued, to the end.</summary>
    [MethodImpl(Inline.Never)]
    public static void Run(TDevice device, int count, bool fromProbes)
    {
        for (; (count > 0 || device.PendingCount > 0) && !device.IsAbandoned; count = NextWave(device))
        {
            Trace(device, count);
            for (int index = 0; index < count; index++)
                HitShading<TDevice, TLane>.Shade(device, ref device.Ray(index), device.Hit(index), fromProbes);
            fromProbes = false;
        }
        LightQueues<TDevice, TLane>.FlushAll(device);
        device.SettleLight();
    }

    /// <summary>Finds the hits of the device's first <paramref name="count"/> rays.</summary>
    [MethodImpl(Inline.Never)]
    private static void Trace(TDevice device, int count)
    {
        Unsafe.SkipInit(out RayLanes<TLane> rays);
        Unsafe.SkipInit(out HitLanes<TLane> hits);
        for (int first = 0; first < count; first += TLane.Width)
        {
            int used = count - first < TLane.Width ? count - first : TLane.Width;
            for (int lane = 0; lane < TLane.Width; lane++)
            {
                ref PathRay ray = ref device.Ray(lane < used ? first + lane : first);
                rays.Origin.Set(lane, ray.Origin);
                rays.Direction.Set(lane, ray.Direction);
                TLane.At(ref hits.Limit, lane) = lane < used ? ray.Reach : HitLanes<TLane>.Finished;
                TLane.At(ref hits.Time, lane) = ray.Time;
            }
            hits.AskForNearest();
            Tracer<TDevice, TLane>.Trace(device, ref rays, ref hits);
            for (int lane = 0; lane < used; lane++)
                device.Hit(first + lane) = hits.Get(lane);
        }
    }

    /// <summary>Clears the results and aims their first rays, of which it gives the number.</summary>
    [MethodImpl(Inline.Never)]
    public static int Start(TDevice device, int samples)
    {
        int count = 0;
        for (int sample = 0; sample < samples; sample++)
        {
            ref readonly SampleRequest request = ref device.Request(sample);
            ref PathRay ray = ref device.Ray(count);
            device.Result(sample) = default;
            ray.Reach = Scalar.Unlimited;
            ray.Weight = Rgb.White;
            ray.Share = request.Share;
            ray.Sample = sample;
            ray.Seed = request.Seed;
            ray.Index = request.Index;
            ray.Depth = default;
            ray.Kind = RayKind.Camera;
            ray.Clamp = 0f;
            bool isAimed = device.HasProbes
                ? Aim(device, request, device.Probe(sample), ref ray)
                : Camera.Aim(device, device.Data.Camera, request, ref ray.Origin, ref ray.Direction, ref ray.Time);
            if (isAimed)
                count++;
        }
        return count;
    }

    private static bool Aim(TDevice device, in SampleRequest request, in Probe probe, ref PathRay ray)
    {
        ray.Origin = probe.Origin;
        ray.Direction = probe.Direction;
        ray.Reach = probe.Kind == ProbeKind.Ray ? Scalar.Unlimited : HitLanes<TLane>.Finished;
        ray.Time = Camera.Time(device.Data.Camera, request);
        ray.Depth = probe.Depth;
        ray.Kind = probe.RayKind;
        return probe.Kind != ProbeKind.Nothing;
    }

    /// <summary>Takes one ray from each of the topmost fans, kind by kind, so that rays which run the same way share packets.</summary>
    [MethodImpl(Inline.Never)]
    private static int NextWave(TDevice device)
    {
        int top = device.PendingCount, bottom = top > device.WaveCapacity ? top - device.WaveCapacity : 0;
        int kinds = 0, count = 0;
        for (int index = bottom; index < top; index++)
            kinds |= 1 << (int)device.Pending(index).Ray.Kind;
        for (int kind = 0; kinds >> kind != 0; kind++)
        {
            for (int index = (kinds >> kind & 1) != 0 ? bottom : top; index < top; index++)
            {
                ref Fan fan = ref device.Pending(index);
                if ((int)fan.Ray.Kind == kind && fan.Take(device, out device.Ray(count)))
                    count++;
            }
        }
        int kept = bottom;
        for (int index = bottom; index < top; index++)
        {
            if (device.Pending(index).IsSpent)
                continue;
            if (kept != index)
                device.Pending(kept) = device.Pending(index);
            kept++;
        }
        device.PendingCount = kept;
        return count;
    }
}
