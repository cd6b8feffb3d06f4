using System.Numerics;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Caches;
using Sunlit.Kernels.Classic.Integration;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Textures;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Shades a block's hits. Most are matte: a plain diffuse colour is all that their path sees of the shader. Those and what
/// <see cref="SurfaceBlock"/> describes stay in lanes, and the others go to <see cref="HitShading{TDevice, TLane}"/> one by one.
/// </summary>
internal static unsafe class BlockShading
{
    [MethodImpl(Inline.Never)]
    public static void Shade(CpuDevice device, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site, SurfaceBlock* surface)
    {
        ref readonly SceneData scene = ref device.Data;
        uint live = Bits(path->Reach > 0f), met = live & Bits(hits->Instance >= LaneIndex.Encode(0));
        uint gathers = Bits(path->Kind.Is((uint)RayKind.Gather));
        uint located = met == 0 ? 0 : site->Locate(device, scene.OverrideShader < 0 ? met : met & gathers, path, hits);
        uint ends = scene.Gi.GlobalMap.Kind == PhotonMapKind.None ? Bits(path->Clamp > 0f) : gathers;
        uint shaded = scene.CameraMeasure == LightSources.None ? located & ~ends : 0;
        if (shaded != 0)
            shaded = ShadeInLanes(device, shaded, path, hits, site, surface);
        uint escaped = scene.Sky.Kind == SkyKind.None || device.Pass != CachePass.Use ? 0 : live & ~met & path->SeeingLights;
        if (escaped != 0 && scene.Sky.Kind != SkyKind.Surroundings)
            Escape(device, ref escaped, path);
        for (uint rest = (met & ~shaded) | escaped; rest != 0; rest &= rest - 1)
            ShadeOne(device, BitOperations.TrailingZeroCount(rest), located & ~site->Detailed, path, hits, site);
    }

    [MethodImpl(Inline.Always)]
    private static uint Bits(VectorLanes mask) => (uint)VectorLanes.Bits(mask);

    [MethodImpl(Inline.Never)]
    private static void ShadeOne(CpuDevice device, int lane, uint located, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site)
    {
        PathRay ray;
        path->Get(lane, &ray);
        if ((located >> lane & 1) == 0)
        {
            HitShading<CpuDevice, VectorLanes>.Shade(device, ref ray, hits->Get(lane), fromProbe: false);
            return;
        }
        site->Get(lane, path, hits, out SurfacePoint point);
        HitShading<CpuDevice, VectorLanes>.Shade(device, ref ray, point, LightSources.None);
    }

    [MethodImpl(Inline.Never)]
    private static void Escape(CpuDevice device, ref uint escaped, PathBlock* path)
    {
        ref readonly SkyData sky = ref device.Data.Sky;
        uint fromCamera = Bits(path->Kind.Is((uint)RayKind.Camera));
        uint lanes = escaped & ((sky.HiddenFromCamera == 0 ? fromCamera : 0) | (sky.GivesLight ? ~fromCamera : 0));
        escaped = 0;
        BlockImages.ReadSky(device, sky, path->Direction, out RgbLanes<VectorLanes> radiance);
        Rows.Add(device.Results, (uint*)&path->Sample, lanes, path->Weight * radiance, path->Weight.G & path->IsPrimary);
    }

    /// <summary>Gives the lanes that it could shade.</summary>
    [MethodImpl(Inline.Never)]
    private static uint ShadeInLanes(
        CpuDevice device, uint lanes, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site, SurfaceBlock* surface)
    {
        uint matte = lanes & ~site->Detailed & FindMatte(device, path, site);
        uint described = matte == lanes ? 0 : surface->Describe(device, lanes & ~matte, path, hits, site);
        lanes = matte | described;
        uint primary = lanes & Bits(path->IsPrimary);
        if (device.Pass == CachePass.Use && primary != 0)
            NoteFirstHits(device, primary, path, hits, site);
        else if (device.Pass == CachePass.Record)
            NoteCloseness(device, lanes & Bits(path->Kind.Is((uint)RayKind.Gather) & (path->Depth >> 24).Is(0u)), path, hits);
        if (described == 0)
            surface->Highlighted = 0;
        else if (surface->Emitting != 0)
            Add(device, surface->Emitting, surface->Emission, path);
        Light(device, lanes & Bits(SurfaceBlock.Shows(site->Diffuse)), path, hits, site, surface);
        if (described != 0 && (surface->Highlighted | surface->Mirroring | surface->Refracting) != 0)
            BlockBranching.Specular(device, path, site, surface);
        return lanes;
    }

    /// <summary>After a diffuse bounce, highlights and mirrors are not seen.</summary>
    [MethodImpl(Inline.Never)]
    private static uint FindMatte(CpuDevice device, PathBlock* path, SiteBlock* site)
    {
        ShaderData* shaders = device.Address(device.Data.Shaders);
        Words places = site->Shader * (uint)(sizeof(ShaderData) / sizeof(float));
        Rows.Load(shaders, places, &site->ShaderKind);
        VectorLanes reflective = site->ShaderKind.Is((uint)ShaderKind.Reflective), first = (path->Depth & 255u).Is(0u);
        VectorLanes matte = VectorLanes.AndNot(reflective | site->ShaderKind.Is((uint)ShaderKind.Polished), first);
        if (!VectorLanes.Any(reflective & first))
            return Bits(matte);
        Rows.Load(&shaders->Secondary, places, out RowLanes<VectorLanes> specular);
        return Bits(matte | VectorLanes.AndNot(reflective, SurfaceBlock.Shows(specular.Color)));
    }

    /// <param name="lanes">Those with a diffuse colour.</param>
    [MethodImpl(Inline.Never)]
    private static void Light(
        CpuDevice device, uint lanes, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site, SurfaceBlock* surface)
    {
        ref readonly SceneData scene = ref device.Data;
        if (device.Pass == CachePass.Survey)
        {
            Survey(device, lanes & ~Bits(path->Kind.Is((uint)RayKind.Glossy)), path, site);
            return;
        }
        if ((lanes | surface->Highlighted) != 0 && scene.LightCount > 0)
            BlockQueues.AddDirect(device, lanes | surface->Highlighted, path, site, surface);
        if (lanes != 0 && scene.Caustics.Kind != PhotonMapKind.None)
            AddCaustics(device, lanes, path, site);

        // Behind the irradiance cache there is only direct light.
        int depths = scene.Gi.Kind == GiKind.None ? 0 : Math.Min(scene.Limits.Diffuse, scene.Gi.Kind == GiKind.Cache ? 1 : int.MaxValue);
        lanes &= Bits((path->Depth & 255u).ToFloat() < depths);
        if (lanes != 0 && scene.Gi.Kind == GiKind.Cache)
            lanes &= ~AddCached(device, lanes, path, site);
        if (lanes != 0 && scene.Gi is { Kind: GiKind.VirtualLights, Samples: 0 })
        {
            BlockQueues.AddVirtualLights(device, lanes, path, site);
        }
        else if (lanes != 0 && scene.Gi.Kind == GiKind.Occlusion)
        {
            if (!scene.Gi.Dark.IsBlack)
                Reflect(device, lanes, scene.Gi.Dark, path, site);
            BlockQueues.AddOcclusion(device, lanes, path, site);
        }
        else if (scene.Gi.Kind is not (GiKind.Path or GiKind.Cache))
        {
            for (; lanes != 0; lanes &= lanes - 1)
                AddIndirect(device, BitOperations.TrailingZeroCount(lanes), path, hits, site);
        }
        else if (lanes != 0 && scene.Gi.Samples > 0)
        {
            BlockBranching.Gather(device, lanes, path, site);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void NoteFirstHits(CpuDevice device, uint lanes, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site)
    {
        Words key = SampleResult.KeyOf(new Words(hits->Instance) + unchecked((uint)LaneIndex.Decode(0f)), site->Shader);
        Rows.Note(device.Results, (uint*)&path->Sample, lanes, site->Normal, key.Bits, path->Weight.G);
    }

    [MethodImpl(Inline.Never)]
    private static void NoteCloseness(CpuDevice device, uint lanes, PathBlock* path, HitLanes<VectorLanes>* hits)
    {
        VectorLanes closeness = path->Weight.R / VectorLanes.Max(hits->Distance, 1e-20f);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            device.Finding(path->Sample.Get(lane)).Closeness += VectorLanes.At(ref closeness, lane);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void AddCaustics(CpuDevice device, uint lanes, PathBlock* path, SiteBlock* site)
    {
        ref readonly PhotonMapData map = ref device.Data.Caustics;
        PhotonDensity<VectorLanes>.Estimate(
            device, map, site->Position, site->Normal, map.Filter, VectorLanes.MaskOf(lanes), out RgbLanes<VectorLanes> irradiance);
        Reflect(device, lanes, irradiance * Scalar.InversePi, path, site);
    }

    /// <summary>Gives the lanes that the irradiance cache serves.</summary>
    [MethodImpl(Inline.Never)]
    private static uint AddCached(CpuDevice device, uint lanes, PathBlock* path, SiteBlock* site)
    {
        VectorLanes served = VectorLanes.MaskOf(lanes);
        IrradianceCache.Interpolate(device, site->Position, site->Normal, ref served, out RgbLanes<VectorLanes> radiance);
        Reflect(device, Bits(served), radiance, path, site);
        return Bits(served);
    }

    [MethodImpl(Inline.Never)]
    private static void Survey(CpuDevice device, uint lanes, PathBlock* path, SiteBlock* site)
    {
        VectorLanes served = VectorLanes.MaskOf(lanes);
        IrradianceCache.Interpolate(device, site->Position, site->Normal, ref served, out _);
        for (lanes &= ~Bits(served); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            ref CacheFinding finding = ref device.Finding(path->Sample.Get(lane));
            if (finding.Normal.LengthSquared == 0f)
                (finding.Position, finding.Normal) = (site->Position.Get(lane), site->Normal.Get(lane));
        }
    }

    /// <param name="radiance">What a white surface would show.</param>
    [MethodImpl(Inline.Always)]
    private static void Reflect(CpuDevice device, uint lanes, in RgbLanes<VectorLanes> radiance, PathBlock* path, SiteBlock* site) =>
        Add(device, lanes, site->Diffuse * radiance, path);

    [MethodImpl(Inline.Never)]
    private static void Add(CpuDevice device, uint lanes, in RgbLanes<VectorLanes> radiance, PathBlock* path) =>
        Rows.Add(device.Results, (uint*)&path->Sample, lanes, path->Weight * radiance, 0f);

    [MethodImpl(Inline.Never)]
    private static void AddIndirect(CpuDevice device, int lane, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site)
    {
        PathRay ray;
        path->Get(lane, &ray);
        site->Get(lane, path, hits, out SurfacePoint point);
        IndirectLighting<CpuDevice, VectorLanes>.Add(device, ray, point, site->Diffuse.Get(lane));
    }
}
