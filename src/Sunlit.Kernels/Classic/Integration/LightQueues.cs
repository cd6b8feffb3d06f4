using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Lights;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Integration;

/// <summary>Collects surface points into packets, and lights each packet when it is full.</summary>
internal static class LightQueues<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    /// <param name="diffuse">What a unit of irradiance adds to the result.</param>
    /// <param name="lobe">The surface's highlight, or None if this path shows none.</param>
    [MethodImpl(Inline.Never)]
    public static void AddDirect(TDevice device, in PathRay ray, in SurfacePoint point, in Rgb diffuse, LobeKind lobe, in Surface surface)
    {
        int number = LightQueue.Direct + Effort.Of(ray.Share, ray.Depth.Diffuse > 0).Halvings;
        ref Receivers<TLane> queue = ref device.Queue(number);
        int lane = Join(ref queue, ray, point, diffuse);
        TLane.At(ref queue.Lobe, lane) = (int)lobe;
        if (lobe != LobeKind.None)
            SetLobe(ref queue, lane, ray, point, surface);
        if (queue.Count == TLane.Width)
            Flush(device, number);
    }

    [MethodImpl(Inline.Never)]
    public static void AddVirtualLights(TDevice device, in PathRay ray, in SurfacePoint point, Rgb diffuse, float bound) =>
        AddBounded(device, LightQueue.Virtual + Effort.Of(ray.Share, ray.Depth.Diffuse > 0).Halvings, ray, point, diffuse, bound);

    [MethodImpl(Inline.Never)]
    public static void AddOcclusion(TDevice device, in PathRay ray, in SurfacePoint point, Rgb unoccluded, int samples, float reach)
    {
        if (!unoccluded.IsBlack)
            AddBounded(device, LightQueue.Occlusion + SampleCount.Doublings(samples * ray.Share), ray, point, unoccluded, reach);
    }

    /// <param name="behind">What the catcher shows where it has no shadow.</param>
    /// <param name="alpha">What it then takes back of its sample's alpha.</param>
    public static void AddCatcher(TDevice device, in PathRay ray, in SurfacePoint point, Rgb behind, float alpha) =>
        AddBounded(device, LightQueue.Catcher + Effort.Of(ray.Share, afterBounce: false).Halvings, ray, point, behind, alpha);

    [MethodImpl(Inline.Always)]
    public static void FlushAll(TDevice device)
    {
        // A queue of one lane is flushed as soon as it is joined.
        for (int number = 0; TLane.Width > 1 && number < device.QueueCount; number++)
        {
            if (device.Queue(number).Count > 0)
                Flush(device, number);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void AddBounded(TDevice device, int number, in PathRay ray, in SurfacePoint point, in Rgb diffuse, float bound)
    {
        ref Receivers<TLane> queue = ref device.Queue(number);
        int lane = Join(ref queue, ray, point, diffuse);
        TLane.At(ref queue.Bound, lane) = bound;
        TLane.At(ref queue.Lobe, lane) = 0f;
        if (queue.Count == TLane.Width)
            Flush(device, number);
    }

    [MethodImpl(Inline.Always)]
    private static int Join(ref Receivers<TLane> queue, in PathRay ray, in SurfacePoint point, in Rgb diffuse)
    {
        int lane = queue.Count++;
        Vec2 offset = Sequence.Point(Sequence.Hash(ray.Seed, Dimension.Lights), ray.Index);
        queue.Position.Set(lane, point.Above);
        queue.Normal.Set(lane, point.Normal);
        queue.Geometric.Set(lane, point.Geometric);
        queue.Diffuse.Set(lane, diffuse);
        TLane.At(ref queue.Time, lane) = ray.Time;
        TLane.At(ref queue.OffsetX, lane) = offset.X;
        TLane.At(ref queue.OffsetY, lane) = offset.Y;
        TLane.At(ref queue.Sample, lane) = LaneIndex.Encode(ray.Sample);
        return lane;
    }

    [MethodImpl(Inline.Never)]
    private static void SetLobe(ref Receivers<TLane> queue, int lane, in PathRay ray, in SurfacePoint point, in Surface surface)
    {
        Vec2 sharpness = surface.LobeParameters;
        float scale = 1f;
        if (surface.Lobe == LobeKind.Phong)
        {
            scale = (sharpness.X + 2f) / Scalar.TwoPi;
            queue.Axis.Set(lane, point.MirrorDirection);
        }
        else
        {
            queue.Axis.Set(lane, point.Direction);
            queue.Tangent.Set(lane, surface.Lobe == LobeKind.Ward ? point.U : point.V);
        }
        if (surface.Lobe == LobeKind.Ward)
        {
            sharpness = new Vec2(1f / sharpness.X, 1f / sharpness.Y);
            scale = sharpness.X * sharpness.Y / (4f * Scalar.Pi * MathF.Sqrt(Scalar.Max(point.Cosine, SurfacePoint.SmallestCosine)));
        }
        queue.Lobes |= surface.Lobe;
        queue.Specular.Set(lane, ray.Weight * surface.Specular * scale);
        TLane.At(ref queue.SharpnessX, lane) = sharpness.X;
        TLane.At(ref queue.SharpnessY, lane) = sharpness.Y;
    }

    [MethodImpl(Inline.Never)]
    private static void Flush(TDevice device, int number)
    {
        Unsafe.SkipInit(out Illumination<TLane> light);
        Flush(device, number, ref light);
    }

    /// <param name="light">Room to work in.</param>
    [MethodImpl(Inline.Never)]
    public static void Flush(TDevice device, int number, ref Illumination<TLane> light)
    {
        ref Receivers<TLane> queue = ref device.Queue(number);
        for (int lane = queue.Count; lane < TLane.Width; lane++)
            Vacate(ref queue, lane);
        light.Rays.Origin = queue.Position;
        light.Obstacles = Obstacles.All;
        light.IsCaught = Features.Has(ShaderKind.ShadowCatcher) && number >= LightQueue.Catcher;
        if (Features.Has(ShaderKind.ShadowCatcher) && light.IsCaught)
            Catch(device, ref queue, ref light, new Effort(number - LightQueue.Catcher));
        else if (number < LightQueue.Virtual)
            DirectLighting<TDevice, TLane>.Gather(device, ref queue, ref light, new Effort(number - LightQueue.Direct));
        else if (Features.Has(GiKind.VirtualLights) && number < LightQueue.Occlusion)
            VirtualLights<TDevice, TLane>.Gather(device, ref queue, ref light, new Effort(number - LightQueue.Virtual));
        else if (Features.Has(GiKind.Occlusion) || Features.Has(ShaderKind.Occlusion))
            AmbientOcclusion<TDevice, TLane>.Gather(device, ref queue, ref light, number - LightQueue.Occlusion);
        queue.Count = 0;
        queue.Lobes = LobeKind.None;
    }

    [MethodImpl(Inline.Never)]
    private static void Catch(TDevice device, ref Receivers<TLane> queue, ref Illumination<TLane> light, Effort effort)
    {
        light.Caught = 0f;
        light.Unshadowed = 0f;
        DirectLighting<TDevice, TLane>.Gather(device, ref queue, ref light, effort);
        for (int lane = 0; lane < queue.Count; lane++)
        {
            float whole = TLane.At(ref light.Unshadowed, lane);
            float lit = whole > 0f ? Scalar.Saturate(TLane.At(ref light.Caught, lane) / whole) : 1f;
            ref SampleResult result = ref device.Result(LaneIndex.Decode(TLane.At(ref queue.Sample, lane)));
            result.Color += queue.Diffuse.Get(lane) * lit;
            result.Alpha -= TLane.At(ref queue.Bound, lane) * lit;
        }
    }

    /// <summary>
    /// Leaves nothing in an unused lane from the packet before, which may have belonged to any other part of the picture.
    /// </summary>
    private static void Vacate(ref Receivers<TLane> queue, int lane)
    {
        queue.Position.Set(lane, queue.Position.Get(0));
        queue.Normal.Set(lane, Vec3.Zero);
        TLane.At(ref queue.OffsetX, lane) = 0f;
        TLane.At(ref queue.OffsetY, lane) = 0f;
        TLane.At(ref queue.Time, lane) = 0f;
        TLane.At(ref queue.Lobe, lane) = 0f;
        TLane.At(ref queue.Sample, lane) = 0f;
    }
}
