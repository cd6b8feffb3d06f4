using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Hosting;
using Sunlit.Rendering.Classic.Tracing;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>
/// Makes the layers that describe the first hit. Normals and albedo are averaged over the pixel, as denoisers want them; depth, UV, id and
/// motion come from its centre, since a mean of those is on no surface. They need only camera rays, so the CPU makes them for any device.
/// </summary>
internal sealed class LayerRenderer(CompiledScene scene, SamplingPlan plan, PictureLayout layout) : IDisposable
{
    private readonly CpuScene _cpu = new(scene);
    private readonly FirstHits _camera = new(scene);
    private readonly Cryptomatte[] _mattes = layout.Layers.Count == 0 ? [] : [.. Cryptomatte.For(scene, layout.Layers)];
    private readonly MotionVectors? _motion = layout.Layers.Count > 0 && layout.Layers.Contains(PictureLayer.Motion) ? new(scene) : null;
    private readonly bool _isClipped = scene.LensProbes is null && scene.Data.Camera.NearClip > 0f;

    /// <summary>Picks out the layers that are made elsewhere.</summary>
    public Func<PictureLayer, bool>? Skips { get; init; }

    public void Write(PixelRect bucket, IPictureSink sink)
    {
        Dictionary<PictureLayer, Vector4[]>? ranks = null;
        for (int index = 0; index < layout.Layers.Count; index++)
        {
            if (Skips?.Invoke(layout.Layers[index]) == true)
                continue;

            using CpuScene.Lease lease = _cpu.Borrow();
            PictureLayer layer = layout.Layers[index];
            if (layer.Kind == LayerKind.Matte)
                ranks ??= RenderMattes(lease.Worker, bucket);
            sink.Write(bucket, index + 1, ranks?.GetValueOrDefault(layer) ?? Render(lease.Worker, layer, bucket));
        }
    }

    public void Dispose() => _cpu.Dispose();

    /// <summary>Adds up the surfaces that a point's shader mixes, each with its share.</summary>
    public static TSum Unmix<TSum>(CpuDevice device, in SurfacePoint point, TSum sum, Func<TSum, Surface, float, TSum> add)
    {
        for (int route = 0; route < 1 << device.At(device.Data.Shaders, point.Shader).MixDepth; route++)
        {
            float share = Shading.Unmix(device, point, route, out int leaf);
            Shading.Describe(device, device.At(device.Data.Shaders, leaf), point, seesLamps: true, out Surface surface);
            if (device.At(device.Data.Shaders, leaf) is { Kind: ShaderKind.Plugin } plugin)
                surface = PluginHost.Of(device).SurfaceOf(plugin.First, point);
            sum = add(sum, surface, share);
        }
        return sum;
    }

    private static Rgb Albedo(CpuDevice device, in SurfacePoint point)
    {
        Rgb total = Unmix(device, point, Rgb.Black, static (sum, surface, share) =>
        {
            Rgb other = surface.Emission + surface.Unoccluded + surface.Mirror + surface.Refraction;
            return sum + (!surface.Diffuse.IsBlack ? surface.Diffuse : surface.Specular.IsBlack ? other : surface.Specular) * share;
        });
        return new Rgb(Scalar.Saturate(total.R), Scalar.Saturate(total.G), Scalar.Saturate(total.B));
    }

    /// <summary>How far from the lens a ray starts.</summary>
    private static float Clipped(CpuDevice device, in SampleRequest request, PathRay ray)
    {
        Vec3 start = ray.Origin;
        Camera.Aim(device, device.Data.Camera with { NearClip = 0f }, request, ref ray.Origin, ref ray.Direction, ref ray.Time);
        return (start - ray.Origin).Length;
    }

    private Vector4[] Render(CpuWorker worker, PictureLayer layer, PixelRect bucket)
    {
        int level = layer == PictureLayer.Normal || layer == PictureLayer.Albedo ? Math.Min(plan.FinestLevel, 2) : 0;
        int perPixel = 1 << 2 * level;
        var pixels = new Vector4[bucket.Area];
        var rays = new PathRay[perPixel];
        var hits = new Hit[perPixel];
        var requests = new SampleRequest[perPixel];
        for (int pixel = 0; pixel < pixels.Length; pixel++)
        {
            plan.Requests(level, bucket.X + pixel % bucket.Width, bucket.Y + pixel / bucket.Width, requests);
            _camera.Trace(worker, requests, rays, hits);
            if (layer == PictureLayer.Depth && _isClipped)
                hits[0] = hits[0] with { Distance = hits[0].Distance + Clipped(worker.Device, requests[0], rays[0]) };
            for (int index = 0; index < perPixel; index++)
                pixels[pixel] += Describe(worker.Device, layer, rays[index], hits[index]) / perPixel;
        }
        return pixels;
    }

    private Dictionary<PictureLayer, Vector4[]> RenderMattes(CpuWorker worker, PixelRect bucket) =>
        _mattes.SelectMany(matte => matte.Layers.Zip(matte.Render(worker, _camera, bucket))).ToDictionary();

    private Vector4 Describe(CpuDevice device, PictureLayer layer, in PathRay ray, in Hit hit)
    {
        if (layer == PictureLayer.Motion)
            return _motion!.Of(device, ray, hit);
        if (hit.IsMiss)
            return Vector4.Zero;
        if (layer == PictureLayer.Depth)
            return new Vector4(hit.Distance, 0f, 0f, 1f);
        if (layer == PictureLayer.Id)
            return new Vector4(device.At(device.Data.Geometry.Instances, hit.Instance).Identity % 0xFFFFFF + 1, 0f, 0f, 1f);

        // Any override makes the locator work out UVs, which a plain material does without.
        int overriding = layer == PictureLayer.Uv ? MaterialData.Missing : scene.Data.OverrideShader;
        Locator.Locate(device, ray.Origin, ray.Direction, ray.Time, hit, overriding, out SurfacePoint point);
        if (layer == PictureLayer.Albedo)
        {
            Rgb albedo = Albedo(device, point);
            return new Vector4(albedo.R, albedo.G, albedo.B, 1f);
        }
        return layer == PictureLayer.Uv
            ? new Vector4(point.Uv.X, point.Uv.Y, 0f, 1f)
            : new Vector4(point.Normal.X, point.Normal.Y, point.Normal.Z, 1f);
    }
}
