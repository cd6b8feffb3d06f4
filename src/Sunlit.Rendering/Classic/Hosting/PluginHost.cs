using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Rendering.Plugins;

namespace Sunlit.Rendering.Classic.Hosting;

/// <summary>
/// Answers one worker's calls for plug-ins. The worker is in the middle of a wave, so the rays that a plug-in traces go to a second
/// worker, which has a host and perhaps a third worker of its own.
/// </summary>
internal sealed class PluginHost(PluginSet plugins, CpuDevice device) : IPluginCalls<VectorLanes>, IDisposable
{
    private CpuWorker? _inner;

    public PluginSet Plugins => plugins;
    public CpuDevice Device => device;
    public CpuWorker Inner => _inner ??= plugins.CreateWorker(device.Data);

    /// <summary>Where to put light samples, while they are being listed.</summary>
    public List<ArrivingLight>? Listing { get; set; }

    /// <summary>One NaN from a plug-in would spread through filters and caches.</summary>
    public static Rgb Finite(Rgb color) => float.IsFinite(color.R + color.G + color.B) ? color : Rgb.Black;

    public static PluginHost Of(CpuDevice device) => (PluginHost)device.Plugins;

    /// <summary>What can be told of a surface without tracing a ray. A shader that traces its own is taken as grey.</summary>
    public Surface SurfaceOf(int number, in SurfacePoint point) => plugins.Shaders[number] is CustomShader shader
        ? shader.Describe(new SurfaceHit(point)).ToSurface(point)
        : new Surface { Diffuse = Rgb.Grey(0.5f), Sources = LightSources.All };

    public void DescribeByPlugin(int number, in PathRay ray, in SurfacePoint point, ref Surface surface)
    {
        if (plugins.Shaders[number] is TracingShader shader && device.Data.Gi.Pass != CachePass.Survey)
            surface.Emission = Finite(shader.Radiance(SiteOf(ray, point)));
        else
            surface = SurfaceOf(number, point);
    }

    public Rgb IrradianceByPlugin(in PathRay ray, in SurfacePoint point) =>
        Finite(((CustomGi)plugins.Scene.Source.Options.Gi!).Irradiance(new GiPoint(SiteOf(ray, point))));

    public void ShowLightToPlugin(ref Illumination<VectorLanes> light, VectorLanes weight)
    {
        if (Listing is null || !(VectorLanes.At(ref weight, 0) > 0f))
            return;
        Rgb radiance = light.Emitters.Color.Get(0) * VectorLanes.At(ref weight, 0);
        if (!radiance.IsBlack)
            Listing.Add(new ArrivingLight(light.Rays.Direction.Get(0), VectorLanes.At(ref light.Reach, 0), radiance));
    }

    public void Dispose() => _inner?.Dispose();

    private ShadingSite SiteOf(in PathRay ray, in SurfacePoint point) => new(this, device.Request(ray.Sample), ray, point);
}

/// <summary>A light sample that nothing shadows.</summary>
/// <param name="Radiance">Times the cosine, it adds to the irradiance.</param>
internal readonly record struct ArrivingLight(Vec3 Direction, float Reach, Rgb Radiance);
