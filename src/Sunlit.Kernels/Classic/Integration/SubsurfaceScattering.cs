using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Integration;

/// <summary>
/// The sss shader: a weighted mean of the light at the hit and at the places where rays from under it come out.
/// The rays are traced twice, first for the sum of their weights, so that nothing has to be kept for each.
/// </summary>
internal static class SubsurfaceScattering<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    // Only this many exits send rays further, on behalf of all, since a GPU's stack is small.
    private const int BranchingExits = 4;

    /// <param name="surface">The shader as it would be without subsurface light.</param>
    [MethodImpl(Inline.Never)]
    public static void Scatter(TDevice device, in PathRay ray, in SurfacePoint point, int shaderNumber, ref Surface surface)
    {
        ref readonly ShaderData shader = ref device.At(device.Data.Shaders, shaderNumber);
        ref readonly SubsurfaceData model = ref device.At(shader.Subsurface, 0);
        bool isVolume = shader.Kind == ShaderKind.SubsurfaceVolume;
        bool isPlain = ray.Depth.Diffuse > 0 || device.Data.Limits.Diffuse == 0 || device.Pass != CachePass.Use
            || (isVolume && (ray.Kind == RayKind.Glossy || ray.Depth.Reflection + ray.Depth.Refraction >= model.TraceDepth));
        surface.Sources = LightSources.Direct | LightSources.Indirect;
        if (!isPlain)
        {
            Dive(device, ray, point, model, isVolume, out InnerRays rays);
            float total = Follow(device, ray, point, shaderNumber, rays, 0f) + (isVolume ? 0f : 1f);
            float first = total > 1e-20f ? Follow(device, ray, point, shaderNumber, rays, 1f / total) : 0f;
            surface.Diffuse = isVolume ? VolumeLayers.ColorAt(device, shader.Primary, point, rays.Origin) * first : surface.Diffuse / total;
        }

        Scattering<TDevice, TLane>.Scatter(device, ray, point, surface);
    }

    /// <summary>Goes under the surface by the thickness, or half way to the far side if that is less.</summary>
    [MethodImpl(Inline.Never)]
    private static void Dive(
        TDevice device, in PathRay ray, in SurfacePoint point, in SubsurfaceData model, bool isVolume, out InnerRays rays)
    {
        Vec3 inwards = -point.Normal;
        if (isVolume && Glass.Refract(model.Eta, point, out Vec3 refracted, out _))
            inwards = refracted;
        rays.Origin = point.Below;
        rays.Lean = inwards;
        rays.Spread = 0f;
        rays.Depth = 0f;
        rays.Seed = Sequence.Hash(ray.Seed, Dimension.Subsurface);
        rays.FirstIndex = ray.Index * (uint)model.Rays;

        Unsafe.SkipInit(out HitLanes<TLane> hits);
        Trace(device, rays, 0, 1, ray.Time, ref hits);
        rays.Depth = Scalar.Min(model.Thickness, 0.5f * hits.Get(0).Distance);
        rays.Origin += inwards * rays.Depth;
        rays.Spread = MathF.Abs(model.Diffusion);
        rays.Lean = inwards * (model.Diffusion < 0f ? rays.Spread - 1f : 1f - rays.Spread);
    }

    /// <summary>
    /// With a <paramref name="scale"/> of 0, gives the sum of the weights. Otherwise lights each exit by its weight times the scale,
    /// and gives the share that the volume model leaves to the entry point.
    /// </summary>
    [MethodImpl(Inline.Never)]
    private static float Follow(TDevice device, in PathRay ray, in SurfacePoint entry, int shaderNumber, in InnerRays rays, float scale)
    {
        ref readonly ShaderData shader = ref device.At(device.Data.Shaders, shaderNumber);
        ref readonly SubsurfaceData model = ref device.At(shader.Subsurface, 0);
        Unsafe.SkipInit(out HitLanes<TLane> hits);
        float sum = 0f;
        for (int number = 0; number < model.Rays; number++)
        {
            int lane = number % TLane.Width;
            if (lane == 0)
                Trace(device, rays, number, model.Rays, ray.Time, ref hits);
            Hit hit = hits.Get(lane);
            float weight = hit.IsMiss ? 0f : Weight(model, shader.Kind == ShaderKind.SubsurfaceVolume, hit.Distance);
            if (weight > 0f)
                sum += scale == 0f ? weight : weight * scale * Emerge(device, ray, entry, shaderNumber, rays, number, hit, weight * scale);
        }

        return sum;
    }

    private static float Weight(in SubsurfaceData model, bool isVolume, float distance)
    {
        float nearness = Scalar.Max(model.Area / (model.Area + distance * distance), 1e-30f);
        return isVolume
            ? (nearness - model.Thickness) / (1f - model.Thickness)
            : Scalar.Min(MathF.Pow(nearness, model.Exponent), 1e20f) * model.Multiplicity;
    }

    [MethodImpl(Inline.Never)]
    private static void Trace(TDevice device, in InnerRays rays, int first, int end, float time, ref HitLanes<TLane> hits)
    {
        Unsafe.SkipInit(out RayLanes<TLane> packet);
        packet.Origin = rays.Origin;
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            packet.Direction.Set(lane, rays.Direction(first + lane));
            TLane.At(ref hits.Limit, lane) = first + lane < end ? Scalar.Unlimited : HitLanes<TLane>.Finished;
        }

        hits.Time = time;
        hits.AskForNearest();
        Tracer<TDevice, TLane>.Trace(device, ref packet, ref hits);
    }

    /// <summary>Lights an exit from the outside. Gives the share of this ray's colour that comes from the entry point.</summary>
    [MethodImpl(Inline.Never)]
    private static float Emerge(
        TDevice device, in PathRay ray, in SurfacePoint entry, int shaderNumber, in InnerRays rays, int number, in Hit hit, float weight)
    {
        ref readonly ShaderData shader = ref device.At(device.Data.Shaders, shaderNumber);
        ref readonly SubsurfaceData model = ref device.At(shader.Subsurface, 0);
        Locator.Locate(device, rays.Origin, rays.Direction(number), ray.Time, hit, shaderNumber, out SurfacePoint exit);
        exit.TurnOver();
        VolumeLayers layers = default;
        layers.Exit = Rgb.White;
        if (shader.Kind == ShaderKind.SubsurfaceVolume)
            layers.March(device, shader.Primary, model, entry, rays, exit);

        PathRay inner = ray;
        inner.Weight *= weight;
        inner.Share /= model.Rays;
        inner.Seed = Sequence.Hash(rays.Seed, Dimension.Bounce);
        inner.Index = rays.FirstIndex + (uint)number;
        inner.Depth = ray.Depth.AfterDiffuse;
        Rgb color = shader.Primary.At(device, exit);
        Surface lit = default;
        lit.Diffuse = color * layers.Exit;
        lit.Sources = LightSources.Direct;
        Scattering<TDevice, TLane>.Scatter(device, inner, exit, lit);
        if (number >= BranchingExits)
            return layers.First;

        inner.Weight *= Scalar.Max(1f, model.Rays * (1f / BranchingExits));
        lit.Sources = LightSources.Indirect;
        Scattering<TDevice, TLane>.Scatter(device, inner, exit, lit);
        if (layers.Beyond > 0f && ray.Depth.Refraction < device.Data.Limits.Refraction)
        {
            Branching<TDevice, TLane>.Push(
                device, inner, RayKind.Refraction, ray.Depth.AfterRefraction, exit.Above, exit.Direction, color * layers.Beyond);
        }

        return layers.First;
    }
}
