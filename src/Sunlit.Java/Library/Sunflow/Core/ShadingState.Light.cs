using Sunlit.Java.Library.Lang;
using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Java.Library.Sunflow.Maths;
using Sunlit.Java.Library.Util;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Caches;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Classic.Hosting;
using Sunlit.Rendering.Compiling;

namespace Sunlit.Java.Library.Sunflow.Core;

internal sealed partial class ShadingState : Iterable
{
    // Gathering twice lists each light twice, in Sunflow too, and shaders that wrap two others were tuned to that.
    internal List<LightSample> Samples { get; } = [];

    public void addSample(LightSample sample) => Samples.Add(sample);

    /// <summary>From the last that was added.</summary>
    public Iterator iterator() => new ArrayList([.. Enumerable.Reverse(Samples)]).iterator();

    public void initLightSamples()
    {
        foreach (ArrivingLight light in Site.ListLights(Here))
        {
            float reach = light.Reach >= Scalar.Unlimited ? float.PositiveInfinity : light.Reach;
            Samples.Add(new LightSample(new Ray(_point.Value, light.Direction, reach), light.Radiance, light.Radiance));
        }
    }

    /// <summary>The photons around the point are listed as one sample, from straight above.</summary>
    public void initCausticSamples()
    {
        if (Site.Data.Caustics.Kind != PhotonMapKind.None && Irradiance(Rgb.White, LightSources.Caustic) is { IsBlack: false } caustic)
            Samples.Add(new LightSample(new Ray(_point.Value, _normal.Value), caustic, Rgb.Black));
    }

    /// <param name="diffuse">Instant GI clamps its virtual lights by how bright the surface is.</param>
    public Color getIrradiance(Color diffuse) =>
        new(Site.Data.Gi.Kind == GiKind.None ? Rgb.Black : Irradiance(Rgb.Grey(Math.Max(diffuse.getMax(), 1e-3f)), LightSources.Indirect));

    public Color getGlobalRadiance() =>
        new(Site.Data.Gi.GlobalMap.Kind == PhotonMapKind.None ? Rgb.Black : GlobalMap.Radiance(Site.Device, _point.Value, _normal.Value));

    public Color diffuse(Color color)
    {
        if (color.isBlack())
            return Color.black();
        Color sum = getIrradiance(color);
        foreach (LightSample sample in Samples)
            sum.madd(sample.dot(_normal), sample.getDiffuseRadiance());
        return sum.mul(color).mul(Scalar.InversePi);
    }

    public Color specularPhong(Color color, float power, int samples)
    {
        var sum = Color.black();
        if (!includeSpecular() || color.isBlack())
            return sum;
        var mirrored = new Vector3(Here.MirrorDirection);
        foreach (LightSample sample in Samples)
        {
            if (sample.dot(mirrored) > 0f)
                sum.madd(sample.dot(_normal) * MathF.Pow(sample.dot(mirrored), power), sample.getSpecularRadiance());
        }
        return sum.mul(color).mul((power + 2f) / Scalar.TwoPi)
            .add(Glossy(LobeKind.Phong, color, new Vec2(Math.Clamp(power, 0f, 1e7f), 0f), samples));
    }

    public Color occlusion(int samples, float distance) => occlusion(samples, distance, Color.WHITE, Color.BLACK);

    public Color occlusion(int samples, float distance, Color bright, Color dark)
    {
        faceforward();

        // In Sunflow, a ray with no limit is blocked by the sky or the background.
        if (!(distance > 0f) && Site.Data.Sky.Kind != SkyKind.None)
            return dark.copy();
        var surface = new Surface
        {
            Emission = dark.Value,
            Unoccluded = bright.Value - dark.Value,
            Samples = Math.Clamp(samples, 1, Compilation.MostPluginSamples),
            OcclusionReach = distance > 0f ? Math.Min(distance, Scalar.Unlimited) : Scalar.Unlimited,
        };
        return new Color(Site.Shade(Here, surface));
    }

    public Color traceReflection(Ray ray, int sample) => Trace(RayKind.Mirror, ray);
    public Color traceGlossy(Ray ray, int sample) => Trace(RayKind.Glossy, ray);
    public Color traceRefraction(Ray ray, int sample) => Trace(RayKind.Refraction, Crossed(ray));
    public Color traceTransparency() => traceRefraction(new Ray(_point.Value, _ray.Direction), 0);

    public Color traceShadow(Ray ray)
    {
        float distance = Site.Distance(ray.Origin, ray.Direction, ray.getMax() * 0.9999f);
        ray.setMax(Math.Min(distance, ray.getMax()));
        return float.IsFinite(distance) ? Color.white() : Color.black();
    }

    public void storePhoton(Vector3 direction, Color power, Color diffuse) =>
        Site.StorePhoton(Here, direction.Value, power.Value, diffuse.Value);
    public void traceDiffusePhoton(Ray ray, Color power) => TracePhoton(RayKind.Gather, Lifted(ray), power);
    public void traceReflectionPhoton(Ray ray, Color power) => TracePhoton(RayKind.Mirror, Lifted(ray), power);
    public void traceRefractionPhoton(Ray ray, Color power) => TracePhoton(RayKind.Refraction, Crossed(ray), power);

    /// <summary>What a lobe's glossy rays find.</summary>
    internal Color Glossy(LobeKind lobe, Color color, Vec2 parameters, int samples) => new(samples <= 0 ? Rgb.Black : Site.Reflect(
        Here,
        new()
        {
            Lobe = lobe,
            Specular = color.Value,
            LobeParameters = parameters,
            Samples = Math.Min(samples, Compilation.MostPluginSamples),
        }));

    private Rgb Irradiance(Rgb grey, LightSources sources) =>
        Site.Shade(Here, new Surface { Diffuse = grey, Sources = sources }) * (Scalar.Pi / grey.R);

    /// <summary>Moves a ray's start to the other side. Sunflow undoes only one lift, and speckles where a shader has made two.</summary>
    private Ray Crossed(Ray ray)
    {
        ray.Origin -= _geometric.Value * ((Math.Max(_lifts, 1) + 1) * Site.Point.Lift);
        return ray;
    }

    /// <summary>Sunflow's photon code seldom lifts its point, and loses photons to the surface that they leave.</summary>
    private Ray Lifted(Ray ray) => _lifts > 0
        ? ray
        : new Ray(ray.Origin + _geometric.Value * MathF.CopySign(Site.Point.Lift, ray.dot(_geometric)), ray.Direction);

    private Color Trace(RayKind kind, Ray ray)
    {
        (Vec3 origin, Vec3 direction, float reach) = (ray.Origin, ray.Direction, ray.getMax());
        ray.ShortenLater(() => Site.Distance(origin, direction, reach));
        return new Color(Site.Trace(kind, origin, direction, reach));
    }

    private void TracePhoton(RayKind kind, Ray ray, Color power) => Site.TracePhoton(kind, ray.Origin, ray.Direction, power.Value);
}
