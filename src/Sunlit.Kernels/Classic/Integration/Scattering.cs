using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Caches;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Classic.Integration;

/// <summary>Sees to every term of a surface: at once where that needs no ray, and otherwise by a queue or the stack.</summary>
internal static class Scattering<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Scatter(TDevice device, in PathRay ray, in SurfacePoint point, in Surface surface)
    {
        if (device.Pass == CachePass.Survey)
        {
            Survey(device, ray, point, surface);
        }
        else
        {
            device.Result(ray.Sample).Color += ray.Weight * surface.Emission;
            LobeKind lobe = ray.Depth.Diffuse == 0 || surface.Lobe == LobeKind.Hair ? surface.Lobe : LobeKind.None;
            Light(device, ray, point, surface.Diffuse, lobe, surface);
            if (Features.Has(Feature.LightFromBehind) && !surface.Transmitted.IsBlack)
                LightFromBehind(device, ray, point, surface);
            if (Features.Has(ShaderKind.Occlusion) && surface.OcclusionReach > 0f)
                LightQueues<TDevice, TLane>.AddOcclusion(
                    device, ray, point, ray.Weight * surface.Unoccluded, surface.Samples, surface.OcclusionReach);
        }
        if (surface.Lobe != LobeKind.None || !surface.Mirror.IsBlack || !surface.Refraction.IsBlack)
            Branching<TDevice, TLane>.Specular(device, ray, point, surface);
    }

    [MethodImpl(Inline.Always)]
    private static void Light(TDevice device, in PathRay ray, in SurfacePoint point, in Rgb diffuse, LobeKind lobe, in Surface surface)
    {
        ref readonly SceneData scene = ref device.Data;
        LightSources sources = diffuse.IsBlack ? LightSources.None : surface.Sources;
        Rgb perIrradiance = ray.Weight * diffuse * Scalar.InversePi;
        bool isDirect = (sources & LightSources.Direct) != 0;
        if ((isDirect || lobe != LobeKind.None) && scene.LightCount > 0)
            LightQueues<TDevice, TLane>.AddDirect(device, ray, point, isDirect ? perIrradiance : Rgb.Black, lobe, surface);
        if (Features.Has(Feature.Caustics) && (sources & LightSources.Caustic) != 0 && scene.Caustics.Kind != PhotonMapKind.None)
        {
            Rgb caustic = PhotonDensity.Irradiance(device, scene.Caustics, point.Position, point.Normal, scene.Caustics.Filter);
            device.Result(ray.Sample).Color += perIrradiance * caustic;
        }
        if ((sources & LightSources.Indirect) != 0 && scene.Gi.Kind != GiKind.None && ray.Depth.Diffuse < scene.Limits.Diffuse)
            IndirectLighting<TDevice, TLane>.Add(device, ray, point, diffuse);
    }

    [MethodImpl(Inline.Never)]
    private static void LightFromBehind(TDevice device, in PathRay ray, in SurfacePoint point, in Surface surface)
    {
        SurfacePoint behind = point;
        behind.TurnOver();
        Light(device, ray, behind, surface.Transmitted, LobeKind.None, surface);
    }

    /// <summary>See <see cref="CacheFinding"/>. Blurred reflections are left to gather for themselves.</summary>
    [MethodImpl(Inline.Never)]
    private static void Survey(TDevice device, in PathRay ray, in SurfacePoint point, in Surface surface)
    {
        ref CacheFinding finding = ref device.Finding(ray.Sample);
        bool needsIrradiance = !surface.Diffuse.IsBlack && (surface.Sources & LightSources.Indirect) != 0 && ray.Kind != RayKind.Glossy;
        if (!needsIrradiance || finding.Normal.LengthSquared > 0f
            || IrradianceCache.TryInterpolate(device, point.Position, point.Normal, out _))
            return;
        finding.Position = point.Position;
        finding.Normal = point.Normal;
    }
}
