using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Caches;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Classic.Integration;

/// <summary>Adds the light that the scene's GI engine finds at a diffuse surface.</summary>
internal static class IndirectLighting<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    /// <param name="diffuse">The surface's diffuse colour.</param>
    [MethodImpl(Inline.Never)]
    public static void Add(TDevice device, in PathRay ray, in SurfacePoint point, Rgb diffuse)
    {
        ref readonly GiData gi = ref device.Data.Gi;
        ref SampleResult result = ref device.Result(ray.Sample);
        Rgb weight = ray.Weight * diffuse;
        switch (gi.Kind)
        {
            case GiKind.Path when Features.Has(GiKind.Path):
                Branching<TDevice, TLane>.Gather(device, ray, point, diffuse, gi.Samples, 0f);
                break;
            case GiKind.Occlusion when Features.Has(GiKind.Occlusion):
                result.Color += weight * gi.Dark;
                LightQueues<TDevice, TLane>.AddOcclusion(device, ray, point, weight * (gi.Bright - gi.Dark), gi.Samples, gi.Bound);
                break;
            case GiKind.Fake when Features.Has(GiKind.Fake):
                float height = Vec3.Dot(gi.Up, point.Normal), other = 0.5f * Scalar.SqrtOrZero(1f - height * height);
                result.Color += weight * Rgb.Mix(gi.Bright, gi.Dark, height > 0f ? other : 1f - other);
                break;
            case GiKind.Gradient when Features.Has(GiKind.Gradient):
                result.Color += weight * Rgb.Mix(gi.Dark, gi.Bright, 0.5f + 0.5f * Vec3.Dot(gi.Up, point.Normal));
                break;
            case GiKind.VirtualLights when Features.Has(GiKind.VirtualLights):
                float bound = gi.Bound / Scalar.Max(diffuse.Largest, 1e-6f);
                LightQueues<TDevice, TLane>.AddVirtualLights(device, ray, point, weight * Scalar.InversePi, bound);
                Branching<TDevice, TLane>.Gather(device, ray, point, diffuse, gi.Samples, Scalar.Max(bound, 1e-30f));
                break;
            case GiKind.Plugin when Features.Has(GiKind.Plugin):
                result.Color += weight * device.IrradianceByPlugin(ray, point) * Scalar.InversePi;
                break;
            case GiKind.Cache when Features.Has(GiKind.Cache):
                if (ray.Depth.Diffuse > 0)
                    break;
                if (IrradianceCache.TryInterpolate(device, point.Position, point.Normal, out Rgb cached))
                    result.Color += weight * cached;
                else
                    Branching<TDevice, TLane>.Gather(device, ray, point, diffuse, gi.Samples, 0f);
                break;
        }
    }
}
