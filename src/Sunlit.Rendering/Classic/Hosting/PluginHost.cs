using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Classic.Photons;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Plugins;

namespace Sunlit.Rendering.Classic.Hosting;

/// <summary>
/// Answers one worker's calls for plug-ins. The worker is in the middle of a wave, so the rays that a plug-in traces go to a second
/// worker, which has a host and perhaps a third worker of its own.
/// </summary>
internal sealed class PluginHost(CompiledScene scene, PluginSet plugins, CpuDevice device)
    : IPluginCalls<VectorLanes>, ITexturePlugins, IPhotonShaders, IDisposable
{
    private CpuWorker? _inner;

    public CompiledScene Scene => scene;
    public PluginSet Plugins => plugins;
    public CpuDevice Device => device;
    public CpuWorker Inner => _inner ??= scene.CreateWorker(device.Pass);

    /// <summary>Where to put light samples, while they are being listed.</summary>
    public List<ArrivingLight>? Listing { get; set; }

    /// <summary>One NaN from a plug-in would spread through filters and caches.</summary>
    public static Rgb Finite(Rgb color) => float.IsFinite(color.R + color.G + color.B) ? color : Rgb.Black;

    public static PluginHost Of(CpuDevice device) => (PluginHost)device.Plugins;

    /// <summary>What can be told of a surface without tracing a ray. A shader that traces its own is taken as grey.</summary>
    public Surface SurfaceOf(int number, in SurfacePoint point) => plugins[number] is CustomShader shader
        ? ToSurface(shader.Describe(new SurfaceHit(point)), point)
        : new Surface { Diffuse = Rgb.Grey(0.5f), Sources = LightSources.All };

    public void DescribeByPlugin(int number, in PathRay ray, in SurfacePoint point, ref Surface surface)
    {
        if (plugins[number] is TracingShader shader && device.Pass != CachePass.Survey)
            surface.Emission = Finite(shader.Radiance(SiteOf(ray, point)));
        else
            surface = SurfaceOf(number, point);
    }

    public Rgb IrradianceByPlugin(in PathRay ray, in SurfacePoint point) =>
        Finite(((CustomGi)scene.Source.Options.Gi!).Irradiance(new GiPoint(SiteOf(ray, point))));

    public Surface? Meet(int number, PhotonPass pass, in SurfacePoint point, ref PathRay photon, List<Landing> landings)
    {
        if (plugins[number] is not TracingShader shader)
            return SurfaceOf(number, point);
        var site = new ShadingSite(this, default, photon, point) { Photons = (pass, landings) };
        shader.ScatterPhoton(site);
        photon.Weight = site.Ray.Weight;
        return null;
    }

    public Rgb ColorByPlugin(int number, in SurfacePoint point, Vec2 uv) =>
        Finite(((CustomTexture)plugins[number]).ColorAt(new SurfaceHit(point with { Uv = uv })));

    public void AimByPlugin(
        int number, VectorLanes x, VectorLanes y, ref Receivers<VectorLanes> receivers, ref Illumination<VectorLanes> light)
    {
        for (int lane = 0; lane < VectorLanes.Width; lane++)
        {
            var random = new Vec2(VectorLanes.At(ref x, lane), VectorLanes.At(ref y, lane));
            LightSample sample =
                lane < receivers.Count ? ((CustomLight)plugins[number]).Sample(receivers.Position.Get(lane), random) : default;
            bool shines = sample is { Direction: { IsFinite: true, LengthSquared: > 0f }, Distance: > 0f };
            light.Rays.Direction.Set(lane, shines ? sample.Direction.Normalized() : Vec3.UnitZ);
            light.Emitters.Color.Set(lane, shines ? Finite(sample.Irradiance) : Rgb.Black);
            VectorLanes.At(ref light.Reach, lane) = shines ? Math.Min(sample.Distance, Scalar.Unlimited) : 0f;
        }
        light.StopShortOf(light.Reach, device.Geometry.Lift);
    }

    public void ShowLightToPlugin(ref Illumination<VectorLanes> light, VectorLanes weight)
    {
        if (Listing is null || !(VectorLanes.At(ref weight, 0) > 0f))
            return;
        Rgb radiance = light.Emitters.Color.Get(0) * VectorLanes.At(ref weight, 0);
        if (!radiance.IsBlack)
            Listing.Add(new ArrivingLight(light.Rays.Direction.Get(0), VectorLanes.At(ref light.Reach, 0), radiance));
    }

    public void Dispose() => _inner?.Dispose();

    private static Surface ToSurface(in SurfaceTerms terms, in SurfacePoint point) => new()
    {
        Emission = Finite(terms.Emission),
        Diffuse = Finite(terms.Diffuse),
        Transmitted = Finite(terms.Transmitted),
        Sources = LightSources.All,
        Lobe = terms.Specular.IsBlack ? LobeKind.None : LobeKind.Phong,
        Specular = Finite(terms.Specular),
        LobeParameters = new Vec2(terms.SpecularPower > 0f ? Math.Min(terms.SpecularPower, 1e7f) : 0f, 0f),
        Samples = Math.Clamp(terms.GlossySamples, 0, Compilation.MostPluginSamples),
        Mirror = Finite(terms.Mirror),
        Refraction = Finite(terms.Refraction),
        RefractionDirection =
            terms.RefractionDirection.IsFinite ? terms.RefractionDirection.NormalizedOr(point.Direction) : point.Direction,
    };

    private ShadingSite SiteOf(in PathRay ray, in SurfacePoint point) => new(this, device.Request(ray.Sample), ray, point);
}

/// <summary>A light sample that nothing shadows.</summary>
/// <param name="Radiance">Times the cosine, it adds to the irradiance.</param>
internal readonly record struct ArrivingLight(Vec3 Direction, float Reach, Rgb Radiance);
