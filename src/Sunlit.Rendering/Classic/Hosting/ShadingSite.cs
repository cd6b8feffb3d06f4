using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Integration;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Photons;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Plugins;

namespace Sunlit.Rendering.Classic.Hosting;

/// <summary>
/// A hit that a plug-in is shading, and the questions that it can put to the scene. Each is answered before the call returns.
/// </summary>
internal sealed class ShadingSite(PluginHost host, SampleRequest request, PathRay arriving, SurfacePoint hit) : IShadingSite
{
    // Clear of the dimensions that the kernels use.
    private const uint OwnDimensions = 1000;
    private const uint OwnPaths = 1 << 20;

    private readonly SurfacePoint _point = hit;
    private PathRay _ray = arriving;
    private uint _questions;

    public SampleRequest Request => request;
    public ref readonly PathRay Ray => ref _ray;
    public ref readonly SurfacePoint Point => ref _point;
    public ref readonly SceneData Data => ref Device.Data;
    public CpuDevice Device => host.Device;
    public CompiledScene Scene => host.Scene;
    public PluginSet Plugins => host.Plugins;

    /// <summary>Where landings go, if it is a photon that has arrived.</summary>
    public (PhotonPass Pass, List<Landing> Landings)? Photons { get; init; }

    /// <summary>Point <paramref name="index"/> of <paramref name="count"/>, stratified with those of the pixel's other samples.</summary>
    public Vec2 Random(int index, int count, int pair) =>
        Sequence.Point(Sequence.Hash(_ray.Seed, OwnDimensions + (uint)pair), _ray.Index * (uint)count + (uint)index);

    /// <summary>The radiance of a surface at a point, as the integrator would find it.</summary>
    public Rgb Shade(in SurfacePoint point, in Surface surface) => Shade(point, surface, listing: null);

    public List<ArrivingLight> ListLights(in SurfacePoint point)
    {
        List<ArrivingLight> lights = [];
        Shade(point, new Surface { Diffuse = Rgb.White, Sources = LightSources.Direct }, lights);
        return lights;
    }

    /// <summary>The reflection that a surface's glossy rays find, without the highlights of lights.</summary>
    public Rgb Reflect(in SurfacePoint point, in Surface surface) => host.Inner.Continue(
        request,
        showsLights: false,
        (Ray: NextPath(), Point: point, Surface: surface),
        static (CpuDevice device, in (PathRay Ray, SurfacePoint Point, Surface Surface) start) =>
            Branching<CpuDevice, VectorLanes>.Specular(device, start.Ray, start.Point, start.Surface));

    /// <summary>The radiance along a ray, or black if the scene's depths allow no more of its kind.</summary>
    public Rgb Trace(RayKind kind, Vec3 origin, Vec3 direction, float reach)
    {
        if (DepthAfter(kind) is not { } depth || (kind != RayKind.Gather && _ray.Depth.Diffuse > 0)
            || !Aim(origin, direction, reach, out PathRay ray))
            return Rgb.Black;
        (ray.Kind, ray.Depth) = (kind, depth);
        return host.Inner.Continue(request, showsLights: false, ray, static (CpuDevice device, in PathRay start) =>
            Branching<CpuDevice, VectorLanes>.Push(device, start, start.Kind, start.Depth, start.Origin, start.Direction, Rgb.White)
                .Ray.Reach = start.Reach);
    }

    /// <summary>How far a ray goes, or infinity if it meets nothing within its reach.</summary>
    public float Distance(Vec3 origin, Vec3 direction, float reach) =>
        Aim(origin, direction, reach, out PathRay ray) && Nearest(ray) is { IsMiss: false } met ? met.Distance : float.PositiveInfinity;

    public void StorePhoton(in SurfacePoint point, Vec3 direction, Rgb power, Rgb diffuse)
    {
        if (Photons is var (pass, landings) && (pass != PhotonPass.Caustic || !_ray.Depth.IsStraight))
            landings.Add(new Landing(point.Position, point.Normal, direction, PluginHost.Finite(power), diffuse, (int)_ray.Index));
    }

    /// <summary>Follows a photon to its end, and leaves its last power as the weight of the site's ray.</summary>
    public void TracePhoton(RayKind kind, Vec3 origin, Vec3 direction, Rgb power)
    {
        _ray.Weight = PluginHost.Finite(power);
        if (Photons is not var (pass, landings) || (kind == RayKind.Gather && pass == PhotonPass.Caustic)
            || DepthAfter(kind) is not { } depth)
            return;
        int overriding = Scene.Source.Options.OverridePhotons ? Data.OverrideShader : -1;
        bool goesOn = Aim(origin, direction, Scalar.Unlimited, out PathRay photon);
        (photon.Weight, photon.Depth) = (_ray.Weight, depth);
        while (goesOn && Nearest(photon) is { IsMiss: false } met)
        {
            Locator.Locate(Device, photon.Origin, photon.Direction, 0f, met, overriding, out SurfacePoint point);
            goesOn = PhotonScattering.Scatter(host.Inner.Device, pass, point, ref photon, landings);
        }
        _ray.Weight = photon.Weight;
    }

    private Rgb Shade(in SurfacePoint point, in Surface surface, List<ArrivingLight>? listing)
    {
        if (!point.Position.IsFinite || !point.Normal.IsFinite)
            return Rgb.Black;
        var inner = PluginHost.Of(host.Inner.Device);
        inner.Listing = listing;
        Rgb radiance = host.Inner.Continue(
            request,
            showsLights: listing is not null,
            (Ray: NextPath(), Point: point, Surface: surface),
            static (CpuDevice device, in (PathRay Ray, SurfacePoint Point, Surface Surface) start) =>
                Scattering<CpuDevice, VectorLanes>.Scatter(device, start.Ray, start.Point, start.Surface));
        inner.Listing = null;
        return radiance;
    }

    private PathDepth? DepthAfter(RayKind kind)
    {
        (PathDepth depth, DepthLimits limits) = (_ray.Depth, Data.Limits);
        return kind switch
        {
            RayKind.Gather => depth.Diffuse < limits.Diffuse ? depth.AfterDiffuse : null,
            RayKind.Refraction => depth.Refraction < limits.Refraction ? depth.AfterRefraction : null,
            _ => depth.Reflection >= limits.Reflection ? null : kind == RayKind.Glossy ? depth.AfterGlossy : depth.AfterMirror,
        };
    }

    /// <summary>Each question has random numbers of its own, by its place in the order asked.</summary>
    private PathRay NextPath() => _ray with { Weight = Rgb.White, Sample = 0, Seed = Sequence.Hash(_ray.Seed, OwnPaths + _questions++) };

    private bool Aim(Vec3 origin, Vec3 direction, float reach, out PathRay ray)
    {
        ray = NextPath() with { Origin = origin, Direction = direction.Normalized(), Reach = Math.Min(reach, Scalar.Unlimited) };
        return origin.IsFinite && ray.Direction.LengthSquared > 0.5f && reach > 0f;
    }

    private Hit Nearest(PathRay ray)
    {
        Hit met = default;
        host.Inner.Trace(new ReadOnlySpan<PathRay>(in ray), new Span<Hit>(ref met));
        return met;
    }
}
