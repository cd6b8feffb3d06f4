using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Integration;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// <see cref="Branching{TDevice, TLane}"/> for a whole block. A ray that goes on alone stays in lanes, in the list of its kind.
/// </summary>
internal static unsafe class BlockBranching
{
    [MethodImpl(Inline.Never)]
    public static void Specular(CpuDevice device, PathBlock* path, SiteBlock* site, SurfaceBlock* surface)
    {
        DepthLimits limits = device.Data.Limits;
        uint mayReflect = Bits(((path->Depth >> 8) & 255u).ToFloat() < limits.Reflection);
        uint mirrors = surface->Mirroring & mayReflect, glossy = surface->Highlighted & mayReflect & Bits(surface->Samples > 0f);
        uint refracts = surface->Refracting & Bits(((path->Depth >> 16) & 255u).ToFloat() < limits.Refraction);
        PathBlock* next = &device.Scratch->Next;
        if (mirrors != 0)
        {
            mirrors &= Follow(path, RayKind.Mirror, default(PathDepth).AfterMirror, surface->Mirror, next);
            next->Origin = site->Above;
            next->Direction = surface->MirrorDirection;
            device.GoOn(RayKind.Mirror, mirrors, next);
        }
        if (refracts != 0)
        {
            refracts &= Follow(path, RayKind.Refraction, default(PathDepth).AfterRefraction, surface->Refraction, next);
            next->Origin = site->Position.Plus(site->Geometric, -site->Lift);
            next->Direction = surface->RefractionDirection;
            device.GoOn(RayKind.Refraction, refracts, next);
        }
        if (glossy != 0)
            Glossy(device, glossy, path, site, surface, next);
    }

    /// <summary>With no clamp.</summary>
    [MethodImpl(Inline.Never)]
    public static void Gather(CpuDevice device, uint lanes, PathBlock* path, SiteBlock* site)
    {
        PathBlock* next = &device.Scratch->Next;
        lanes &= Follow(path, RayKind.Gather, default(PathDepth).AfterDiffuse, site->Diffuse, next);
        if (lanes == 0)
            return;
        next->Origin = site->Above;
        next->Direction = site->Normal;
        int samples = device.Data.Gi.Samples;
        float few = Scalar.Min(samples, Branching<CpuDevice, VectorLanes>.FewGatherRays);
        VectorLanes count = VectorLanes.Max(path->Share * samples, few * VectorLanes.Min(1f, 4f * path->Share));
        FanLanes* fan = &device.Scratch->Fan;
        Spread(count & (path->Depth & 255u).Is(0u), site, next, fan);
        uint alone = lanes & Bits(next->Doublings.Is(0u));
        if (lanes != alone)
            FanLanes.Push(device, lanes & ~alone, next, fan);
        if (alone == 0)
            return;
        FanLanes.Gather(fan, VectorLanes.MaskOf(alone), next);
        device.GoOn(RayKind.Gather, alone, next);
    }

    [MethodImpl(Inline.Always)]
    private static uint Bits(VectorLanes mask) => (uint)VectorLanes.Bits(mask);

    [MethodImpl(Inline.Always)]
    private static VectorLanes LargestMagnitude(in RgbLanes<VectorLanes> color) =>
        VectorLanes.Max(VectorLanes.Abs(color.R), VectorLanes.Max(VectorLanes.Abs(color.G), VectorLanes.Abs(color.B)));

    /// <summary>Fills in all but the origin and the direction, and gives the lanes that are strong enough to show.</summary>
    [MethodImpl(Inline.Never)]
    private static uint Follow(PathBlock* path, RayKind kind, PathDepth turn, in RgbLanes<VectorLanes> factor, PathBlock* next)
    {
        next->Seed = SequenceLanes<VectorLanes>.Mix(path->Seed, Dimension.Bounce + (uint)kind);
        next->Reach = Scalar.Unlimited;
        next->Time = path->Time;
        next->Weight = path->Weight * factor;
        next->Share = path->Share * VectorLanes.Min(1f, 2f * LargestMagnitude(factor));
        next->Sample = path->Sample;
        next->Index = path->Index;
        next->Depth = path->Depth + turn.Bits;
        next->Kind = (uint)kind;
        next->Clamp = 0f;
        return Bits(LargestMagnitude(next->Weight) > Branching<CpuDevice, VectorLanes>.Invisible);
    }

    [MethodImpl(Inline.Never)]
    private static void Glossy(CpuDevice device, uint lanes, PathBlock* path, SiteBlock* site, SurfaceBlock* surface, PathBlock* next)
    {
        Follow(path, RayKind.Glossy, default(PathDepth).AfterGlossy, surface->Specular, next);
        next->Origin = site->Above;
        next->Direction = Vec3Lanes<VectorLanes>.Select(surface->Lobe.Is((uint)LobeKind.Phong), surface->MirrorDirection, path->Direction);
        next->Share *= Branching<CpuDevice, VectorLanes>.GlossyShare;
        FanLanes* fan = &device.Scratch->Fan;
        Spread((surface->Samples * path->Share) & (path->Depth << 8).Is(0u), site, next, fan);
        fan->Lobe = surface->Lobe;
        fan->LobeParameters = surface->LobeParameters;
        fan->Tangent = site->U;
        FanLanes.Push(device, lanes, next, fan);
    }

    /// <param name="count">It is rounded to a power of two, of at least 1.</param>
    [MethodImpl(Inline.Never)]
    private static void Spread(in VectorLanes count, SiteBlock* site, PathBlock* next, FanLanes* fan)
    {
        next->Doublings = SampleCount.Doublings(count);
        VectorLanes each = (((next->Doublings ^ uint.MaxValue) + 128u) << 23).Bits;
        next->Taken = 0u;
        next->Weight *= each;
        next->Share *= each;
        fan->Normal = site->Normal;
        fan->IsSpread = 1u;
        fan->LobeParameters = default;
        SequenceLanes<VectorLanes>.Point(next->Seed, next->Index, out fan->Offset);
    }
}
