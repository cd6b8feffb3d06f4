using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Caches;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Textures;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Integration;

/// <summary>Decides what a ray has met: the sky, or a point with one or more surfaces.</summary>
internal static class HitShading<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Shade(TDevice device, ref PathRay ray, in Hit traced, bool fromProbe)
    {
        ref readonly SceneData scene = ref device.Data;
        ProbeKind probe = fromProbe ? device.Probe(ray.Sample).Kind : ProbeKind.Ray;
        if (probe == ProbeKind.Ray && traced.IsMiss)
        {
            Escape(device, ray);
            return;
        }
        SurfacePoint point;
        if (probe == ProbeKind.Sensor)
        {
            PlaceSensor(scene.Geometry.Lift, ray, out point);
        }
        else
        {
            // Gather rays see the surfaces' own shaders, so that colour still bleeds under an override.
            ref readonly Hit hit = ref probe == ProbeKind.KnownHit ? ref device.Probe(ray.Sample).Hit : ref traced;
            Locator.Locate(
                device, ray.Origin, ray.Direction, ray.Time, hit, ray.Kind == RayKind.Gather ? -1 : scene.OverrideShader, out point);
        }
        Shade(device, ref ray, point, fromProbe ? device.Probe(ray.Sample).Measure : LightSources.None);
    }

    /// <param name="measure">See <see cref="Probe.Measure"/>.</param>
    [MethodImpl(Inline.Never)]
    public static void Shade(TDevice device, ref PathRay ray, in SurfacePoint point, LightSources measure)
    {
        if (ray.IsPrimary && device.Pass == CachePass.Use)
            NoteFirstHit(point, ray.Weight.G, ref device.Result(ray.Sample));
        if (ray.Kind == RayKind.Gather && EndGather(device, point, ref ray))
            return;
        if (measure == LightSources.None && ray.Kind == RayKind.Camera)
            measure = device.Data.CameraMeasure;
        ShadeSurfaces(device, ref ray, point, measure);
    }

    [MethodImpl(Inline.Always)]
    private static void ShadeSurfaces(TDevice device, ref PathRay ray, in SurfacePoint point, LightSources measure)
    {
        Table<ShaderData> shaders = device.Data.Shaders;
        int routes = Features.Has(Feature.Mixes) && measure == LightSources.None ? 1 << device.At(shaders, point.Shader).MixDepth : 1;
        Rgb weight = ray.Weight;
        for (int route = 0; route < routes; route++)
        {
            int leaf = point.Shader;
            if (Features.Has(Feature.Mixes) && routes > 1)
            {
                ray.Weight = weight * Shading.Unmix(device, point, route, out leaf);
                if (ray.Weight.IsBlack)
                    continue;
            }
            ref readonly ShaderData shader = ref device.At(shaders, leaf);
            if (measure == LightSources.None && (shader.Is(ShaderKind.Principled) || shader.Is(ShaderKind.ShadowCatcher)))
            {
                ShadeSeeThrough(device, ray, point, shader);
                continue;
            }
            Surface surface;
            if (measure == LightSources.None)
            {
                Shading.Describe(device, shader, point, ray.SeesLights, out surface);
                if (shader.Kind == ShaderKind.Plugin)
                    device.DescribeByPlugin(shader.First, ray, point, ref surface);
            }
            else
            {
                surface = default;
                surface.Diffuse = Rgb.White;
                surface.Sources = measure;
            }
            if (measure == LightSources.None && shader.IsSubsurface)
                SubsurfaceScattering<TDevice, TLane>.Scatter(device, ray, point, leaf, ref surface);
            else
                Scattering<TDevice, TLane>.Scatter(device, ray, point, surface);
        }
    }

    /// <summary>Shades the surfaces that the camera may see through, and other rays not.</summary>
    [MethodImpl(Inline.Never)]
    private static void ShadeSeeThrough(TDevice device, in PathRay ray, in SurfacePoint hit, in ShaderData shader)
    {
        SurfacePoint point = hit;
        bool isGone = false;
        if (shader.Is(ShaderKind.Principled))
        {
            ref readonly NearestSurfaceData data = ref device.At(shader.Principled, 0);
            isGone = ray.Kind == RayKind.Camera && point.IsInside && (data.Traits & PrincipledTraits.OneSided) != 0;
            if (!isGone && data.Normal.Texture != ColorSource.NoTexture)
                Principled.Bend(device, data, ref point);
        }
        else if (Features.Has(ShaderKind.ShadowCatcher) && ray.Kind == RayKind.Camera)
        {
            if (device.Pass == CachePass.Use)
                CatchShadows(device, ray, point);
            return;
        }
        Surface surface = default;
        surface.Hole = 1f;
        if (!isGone)
            Shading.Describe(device, shader, point, ray.SeesLights, out surface);
        if (surface.Hole < 1f)
            Scattering<TDevice, TLane>.Scatter(device, ray, point, surface);
        if (surface.Hole > 0f)
            Branching<TDevice, TLane>.ThroughHole(device, ray, point, surface.Hole);
    }

    private static void CatchShadows(TDevice device, in PathRay ray, in SurfacePoint point)
    {
        ref readonly SkyData sky = ref device.Data.Sky;
        bool isSeen = sky.Kind != SkyKind.None && sky.HiddenFromCamera == 0;
        Rgb behind = isSeen ? ray.Weight * Sky.Radiance(device, sky, ray.Direction).Lifted() : Rgb.Black;
        LightQueues<TDevice, TLane>.AddCatcher(device, ray, point, behind, isSeen || !ray.IsPrimary ? 0f : ray.Weight.G);
    }

    [MethodImpl(Inline.Always)]
    private static void Escape(TDevice device, in PathRay ray)
    {
        ref readonly SkyData sky = ref device.Data.Sky;
        bool isCamera = ray.Kind == RayKind.Camera;
        bool isSeen = isCamera ? sky.Kind != SkyKind.None && sky.HiddenFromCamera == 0 : sky.GivesLight && ray.SeesLights;
        if (!isSeen || device.Pass != CachePass.Use)
            return;
        Rgb radiance = Sky.Radiance(device, sky, ray.Direction);
        ref SampleResult result = ref device.Result(ray.Sample);
        result.Color += ray.Weight * (sky.Kind == SkyKind.Daylight ? radiance.Lifted() : radiance);
        if (ray.IsPrimary)
            result.Alpha += ray.Weight.G;
    }

    public static void PlaceSensor(float lift, in PathRay ray, out SurfacePoint point)
    {
        point = default;
        point.Position = ray.Origin;
        point.Direction = ray.Direction;
        point.Normal = point.Geometric = -ray.Direction;
        point.Cosine = 1f;
        point.Lift = Locator.LiftAt(lift, ray.Origin, ray.Direction, 0f);
    }

    [MethodImpl(Inline.Always)]
    private static void NoteFirstHit(in SurfacePoint point, float share, ref SampleResult result)
    {
        result.Alpha += share;
        result.Normal = point.Normal;
        result.Key = SampleResult.KeyOf(point.Hit.Instance, point.Shader);
    }

    /// <summary>Does what is special to the hit of a gather ray. Gives true if that leaves nothing to shade.</summary>
    [MethodImpl(Inline.Always)]
    private static bool EndGather(TDevice device, in SurfacePoint point, ref PathRay ray)
    {
        ref readonly GiData gi = ref device.Data.Gi;
        float distance = point.Hit.Distance;
        if (device.Pass == CachePass.Record && ray.Depth.Sheets == 0)
            device.Finding(ray.Sample).Closeness += ray.Weight.R / Scalar.Max(distance, 1e-20f);
        if (ray.Clamp > 0f)
        {
            float missing = 1f - ray.Clamp * distance * distance / Scalar.Max(point.Cosine, 1e-9f);
            ray.Weight *= missing;
            return missing <= 0f;
        }
        if (!Features.Has(Feature.GlobalMap) || gi.GlobalMap.Kind == PhotonMapKind.None)
            return false;
        device.Result(ray.Sample).Color += ray.Weight * GlobalMap.Radiance(device, point.Position, point.Normal);
        return true;
    }
}
