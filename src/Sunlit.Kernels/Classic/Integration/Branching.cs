using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Integration;

/// <summary>Puts the rays that go on from a surface onto the stack, as far as the depth limits allow.</summary>
internal static class Branching<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    // A path fainter than this cannot show, even if it ends at a lamp.
    public const float Invisible = 1e-7f;

    // What glossy rays hit is blurred, and their directions are a far greater source of noise than its lighting.
    public const float GlossyShare = 0.25f;

    // Every sheet splits a path in two, so a stack of them would make millions. Past this many turns, faint ones are thinned out.
    private const int DeepInSheets = 8;
    private const float FaintInSheets = 1f / 64;

    public const float FewGatherRays = 4f;

    [MethodImpl(Inline.Never)]
    public static void Specular(TDevice device, in PathRay ray, in SurfacePoint point, in Surface surface)
    {
        DepthLimits limits = device.Data.Limits;
        bool mayReflect = ray.Depth.Diffuse == 0 && ray.Depth.Reflection < limits.Reflection;
        Rgb mirror = surface.Mirror, refraction = surface.Refraction;
        if (surface.IsSheet && ray.Depth.Sheets + ray.Depth.Reflection > DeepInSheets)
            ThinOut(ray, ref mirror, ref refraction);
        if (mayReflect && Shows(ray, mirror))
            Push(device, ray, RayKind.Mirror, ray.Depth.AfterMirror, point.Above, point.MirrorDirection, mirror);
        if (mayReflect && surface.Samples > 0 && (surface.Lobe & (LobeKind.Phong | LobeKind.Ward)) != 0)
            Glossy(device, ray, point, surface);
        if (!Shows(ray, refraction))
            return;
        if (surface.IsSheet)
        {
            // A ray that crosses a sheet stays the kind that it was.
            if (ray.Depth.Sheets < limits.Sheets)
                Push(device, ray, ray.Kind, ray.Depth.AfterSheet, point.Below, point.Direction, refraction);
        }
        else if (ray.Depth.Diffuse == 0 && ray.Depth.Refraction < limits.Refraction)
        {
            Push(device, ray, RayKind.Refraction, ray.Depth.AfterRefraction, point.Below, surface.RefractionDirection, surface.Refraction);
        }
    }

    /// <summary>A hole is no bounce, so no limit applies.</summary>
    public static void ThroughHole(TDevice device, in PathRay ray, in SurfacePoint point, float share)
    {
        if (!Shows(ray, Rgb.Grey(share)))
            return;
        if (ray.IsPrimary)
            device.Result(ray.Sample).Alpha -= ray.Weight.G * share;
        Push(device, ray, ray.Kind, ray.Depth, point.Below, point.Direction, Rgb.Grey(share));
    }

    /// <param name="clamp">The clamp on virtual lights that the rays make up for, or 0.</param>
    [MethodImpl(Inline.Never)]
    public static void Gather(TDevice device, in PathRay ray, in SurfacePoint point, Rgb diffuse, int samples, float clamp)
    {
        if (samples <= 0 || !Shows(ray, diffuse))
            return;
        ref Fan fan = ref Push(device, ray, RayKind.Gather, ray.Depth.AfterDiffuse, point.Above, point.Normal, diffuse);

        // So few rays gain little from being stratified together, and their scene counts on anti-aliasing to multiply them.
        float count = Scalar.Max(samples * ray.Share, Scalar.Min(samples, FewGatherRays) * Scalar.Min(1f, 4f * ray.Share));
        Spread(ref fan, point, ray.Depth.Diffuse > 0 ? 0 : SampleCount.Doublings(count));
        fan.Ray.Clamp = clamp;
    }

    /// <summary>Pushes one ray. The fainter it is, the fewer samples its hit takes.</summary>
    [MethodImpl(Inline.Never)]
    public static ref Fan Push(
        TDevice device, in PathRay ray, RayKind kind, PathDepth depth, in Vec3 origin, in Vec3 direction, in Rgb factor)
    {
        ref Fan fan = ref device.Push();
        fan.Ray.Origin = origin;
        fan.Ray.Reach = Scalar.Unlimited;
        fan.Ray.Direction = direction;
        fan.Ray.Time = ray.Time;
        fan.Ray.Weight = ray.Weight * factor;
        fan.Ray.Share = ray.Share * Scalar.Min(1f, 2f * factor.LargestMagnitude);
        fan.Ray.Sample = ray.Sample;
        fan.Ray.Seed = Sequence.Hash(ray.Seed, Dimension.Bounce + (uint)kind);
        fan.Ray.Index = ray.Index;
        fan.Ray.Depth = depth;
        fan.Ray.Kind = kind;
        fan.Ray.Clamp = 0f;
        fan.IsSpread = 0;
        fan.Doublings = 0;
        fan.Taken = 0;
        return ref fan;
    }

    [MethodImpl(Inline.Always)]
    private static bool Shows(in PathRay ray, in Rgb factor) => (ray.Weight * factor).LargestMagnitude > Invisible;

    /// <summary>Russian roulette: a faint branch is dropped, or else made strong enough to stand for those that were.</summary>
    [MethodImpl(Inline.Never)]
    private static void ThinOut(in PathRay ray, ref Rgb mirror, ref Rgb refraction)
    {
        Vec2 draw = Sequence.Point(Sequence.Hash(ray.Seed, Dimension.Survival), ray.Index);
        float reflects = Scalar.Min(1f, (ray.Weight * mirror).LargestMagnitude / FaintInSheets);
        float passes = Scalar.Min(1f, (ray.Weight * refraction).LargestMagnitude / FaintInSheets);
        mirror *= draw.X < reflects ? 1f / reflects : 0f;
        refraction *= draw.Y < passes ? 1f / passes : 0f;
    }

    private static void Glossy(TDevice device, in PathRay ray, in SurfacePoint point, in Surface surface)
    {
        Vec3 axis = surface.Lobe == LobeKind.Phong ? point.MirrorDirection : point.Direction;
        ref Fan fan = ref Push(device, ray, RayKind.Glossy, ray.Depth.AfterGlossy, point.Above, axis, surface.Specular);
        Spread(ref fan, point, ray.Depth.IsStraight ? SampleCount.Doublings(surface.Samples * ray.Share) : 0);
        fan.Ray.Share *= GlossyShare;
        fan.Lobe = surface.Lobe;
        fan.LobeParameters = surface.LobeParameters;
        if (surface.Lobe == LobeKind.Ward)
            fan.Tangent = point.U;
    }

    [MethodImpl(Inline.Always)]
    private static void Spread(ref Fan fan, in SurfacePoint point, int doublings)
    {
        fan.IsSpread = 1;
        fan.Doublings = doublings;
        fan.Normal = point.Normal;
        fan.Offset = Sequence.Point(fan.Ray.Seed, fan.Ray.Index);
        fan.Ray.Weight *= SampleCount.Weight(doublings);
        fan.Ray.Share *= SampleCount.Weight(doublings);
    }
}
