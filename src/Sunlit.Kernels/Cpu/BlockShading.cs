using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Classic.Caches;
using Sunlit.Kernels.Classic.Integration;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Textures;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Shades a block's hits. Most are matte: a plain diffuse colour is all that their path sees of the shader. Those stay in lanes, and
/// the others go to <see cref="HitShading{TDevice, TLane}"/> one by one.
/// </summary>
internal static unsafe class BlockShading
{
    // The fields of Receivers from Position to Diffuse.
    private const int ReceiverFields = 16;

    [MethodImpl(Inline.Never)]
    public static void Shade(CpuDevice device, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site)
    {
        ref readonly SceneData scene = ref device.Data;
        uint live = Bits(path->Reach > 0f), met = live & Bits(hits->Instance >= LaneIndex.Encode(0));
        uint gathers = Bits(path->Kind.Is((uint)RayKind.Gather));
        uint located = met == 0 ? 0 : site->Locate(device, scene.OverrideShader < 0 ? met : met & gathers, path, hits);
        uint matte = located == 0 ? 0 : located & FindMatte(device, path, site);
        if (matte != 0)
            ShadeMatte(device, matte, path, hits, site);
        uint escaped = scene.Sky.Kind == SkyKind.None ? 0 : live & ~met & ~gathers;
        for (uint rest = (met & ~matte) | escaped; rest != 0; rest &= rest - 1)
            ShadeOne(device, BitOperations.TrailingZeroCount(rest), located, path, hits, site);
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

    /// <summary>After a diffuse bounce, highlights and mirrors are not seen.</summary>
    [MethodImpl(Inline.Never)]
    private static uint FindMatte(CpuDevice device, PathBlock* path, SiteBlock* site)
    {
        ref readonly SceneData scene = ref device.Data;
        if (scene.CameraMeasure != LightSources.None)
            return 0;
        ShaderData* shaders = device.Address(scene.Shaders);
        Words places = site->Shader * (uint)(sizeof(ShaderData) / sizeof(float));
        Rows.Load(shaders, places, &site->ShaderKind);
        VectorLanes reflective = site->ShaderKind.Is((uint)ShaderKind.Reflective), first = (path->Depth & 255u).Is(0u);
        VectorLanes matte = VectorLanes.AndNot(reflective | site->ShaderKind.Is((uint)ShaderKind.Polished), first);
        if (VectorLanes.Any(reflective & first))
        {
            Rows.Load(&shaders->Secondary, places, out RowLanes<VectorLanes> specular);
            matte |= reflective & (VectorLanes.Abs(specular.X) + VectorLanes.Abs(specular.Y) + VectorLanes.Abs(specular.Z) <= 0f);
        }
        VectorLanes ends = scene.Gi.GlobalMap.Kind == PhotonMapKind.None ? path->Clamp > 0f : path->Kind.Is((uint)RayKind.Gather);
        return Bits(VectorLanes.AndNot(matte, ends));
    }

    [MethodImpl(Inline.Never)]
    private static void ShadeMatte(CpuDevice device, uint lanes, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site)
    {
        ref readonly SceneData scene = ref device.Data;
        if (device.Pass == CachePass.Use)
            NoteFirstHits(device, lanes & Bits((path->Kind | path->Depth).Is(0u)), path, hits, site);
        else if (device.Pass == CachePass.Record)
            NoteCloseness(device, lanes & Bits(path->Kind.Is((uint)RayKind.Gather) & (path->Depth >> 24).Is(0u)), path, hits);
        lanes &= Bits(VectorLanes.Abs(site->Diffuse.R) + VectorLanes.Abs(site->Diffuse.G) + VectorLanes.Abs(site->Diffuse.B) > 0f);
        if (device.Pass == CachePass.Survey)
        {
            Survey(device, lanes & ~Bits(path->Kind.Is((uint)RayKind.Glossy)), path, site);
            return;
        }
        if (lanes != 0 && scene.LightCount > 0)
            QueueForLight(device, lanes, path, site);
        if (lanes != 0 && scene.Caustics.Kind != PhotonMapKind.None)
            AddCaustics(device, lanes, path, site);

        // Behind the irradiance cache there is only direct light.
        int depths = scene.Gi.Kind == GiKind.None ? 0 : Math.Min(scene.Limits.Diffuse, scene.Gi.Kind == GiKind.Cache ? 1 : int.MaxValue);
        lanes &= Bits((path->Depth & 255u).ToFloat() < depths);
        if (lanes != 0 && scene.Gi.Kind == GiKind.Cache)
            lanes &= ~AddCached(device, lanes, path, site);
        if (scene.Gi.Kind is not (GiKind.Path or GiKind.Cache))
        {
            for (; lanes != 0; lanes &= lanes - 1)
                AddIndirect(device, BitOperations.TrailingZeroCount(lanes), path, hits, site);
        }
        else if (lanes != 0 && scene.Gi.Samples > 0)
        {
            FanLanes.PushGathers(device, VectorLanes.MaskOf(lanes), path, site);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void NoteFirstHits(CpuDevice device, uint lanes, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            ref SampleResult result = ref device.Result(path->Sample.Get(lane));
            result.Alpha += VectorLanes.At(ref path->Weight.G, lane);
            result.Normal = site->Normal.Get(lane);
            result.Key = SampleResult.KeyOf(LaneIndex.Decode(VectorLanes.At(ref hits->Instance, lane)), site->Shader.Get(lane));
        }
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
    [MethodImpl(Inline.Never)]
    private static void Reflect(CpuDevice device, uint lanes, in RgbLanes<VectorLanes> radiance, PathBlock* path, SiteBlock* site)
    {
        RgbLanes<VectorLanes> light = path->Weight * site->Diffuse * radiance;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            device.Result(path->Sample.Get(lane)).Color += light.Get(lane);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void AddIndirect(CpuDevice device, int lane, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site)
    {
        PathRay ray;
        path->Get(lane, &ray);
        site->Get(lane, path, hits, out SurfacePoint point);
        IndirectLighting<CpuDevice, VectorLanes>.Add(device, ray, point, site->Diffuse.Get(lane));
    }

    [MethodImpl(Inline.Never)]
    private static void QueueForLight(CpuDevice device, uint lanes, PathBlock* path, SiteBlock* site)
    {
        Receivers<VectorLanes> points;
        points.Position = site->Above;
        points.Normal = site->Normal;
        points.Geometric = site->Geometric;
        points.Time = path->Time;
        SequenceLanes<VectorLanes>.Point(
            SequenceLanes<VectorLanes>.Mix(path->Seed, Dimension.Lights), path->Index, out *(SquareLanes<VectorLanes>*)&points.OffsetX);
        points.Sample = (path->Sample + new Words(LaneIndex.Encode(0))).Bits;
        points.Diffuse = path->Weight * site->Diffuse * Scalar.InversePi;

        // Shares of one power of two have one effort, and all bounces have another.
        Words efforts = Words.Select((path->Depth & 255u).Is(0u), new Words(path->Share * SampleCount.Rounding) >> 23, uint.MaxValue);
        while (lanes != 0)
        {
            int lane = BitOperations.TrailingZeroCount(lanes), effort = efforts.Get(lane);
            uint same = lanes & Bits(efforts.Is((uint)effort));
            lanes &= ~same;
            Join(device, LightQueue.Direct + Effort.Of(VectorLanes.At(ref path->Share, lane), effort < 0).Halvings, same, &points);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void Join(CpuDevice device, int number, uint lanes, Receivers<VectorLanes>* points)
    {
        var queue = (Receivers<VectorLanes>*)Unsafe.AsPointer(ref device.Queue(number));
        while (lanes != 0)
        {
            int count = queue->Count, taken = Math.Min(VectorLanes.Width - count, BitOperations.PopCount(lanes));
            VectorLanes kept = VectorLanes.MaskOf((1u << count) - 1);
            queue->Lobe &= kept;
            Integers chosen = Register.SetBits(lanes, device.SetBits);
            Integers order = Register.Permute(chosen, Integers.Indices - Simd.Create(count));
            for (int field = 0; field < ReceiverFields; field++)
            {
                var moved = new VectorLanes(Register.AsFloats(Register.Permute(((Integers*)points)[field], order)));
                ((VectorLanes*)queue)[field] = VectorLanes.Select(kept, ((VectorLanes*)queue)[field], moved);
            }
            lanes &= ~((2u << ((int*)&chosen)[taken - 1]) - 1);
            queue->Count = count + taken;
            if (count + taken == VectorLanes.Width)
                LightQueues<CpuDevice, VectorLanes>.Flush(device, number);
        }
    }
}
