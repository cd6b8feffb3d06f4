using System.Numerics;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// <see cref="Shading"/> for a whole block, for the shaders that most scenes are made of. It takes one shader at a time. The diffuse
/// colour goes to <see cref="SiteBlock.Diffuse"/>.
/// </summary>
internal unsafe struct SurfaceBlock
{
    // The lanes that have each of the terms below. A highlight, a mirror and glass show only before any diffuse bounce.
    public uint Emitting;
    public uint Highlighted;
    public uint Mirroring;
    public uint Refracting;

    public RgbLanes<VectorLanes> Emission;
    public RgbLanes<VectorLanes> Specular;
    public RgbLanes<VectorLanes> Mirror;
    public RgbLanes<VectorLanes> Refraction;
    public Vec3Lanes<VectorLanes> RefractionDirection;
    public Vec3Lanes<VectorLanes> MirrorDirection;
    public SquareLanes<VectorLanes> LobeParameters;
    public Words Lobe;
    public VectorLanes Samples;
    public VectorLanes Cosine;
    public LobeKind Lobes;

    private RgbLanes<VectorLanes> _primary;
    private RgbLanes<VectorLanes> _secondary;

    public static bool Describes(CpuDevice device, in ShaderData shader) =>
        shader.Kind is ShaderKind.Constant or ShaderKind.Lamp or ShaderKind.Reflective or ShaderKind.Polished or ShaderKind.Glass
        && BlockImages.Reads(device, shader.Primary) && BlockImages.Reads(device, shader.Secondary);

    [MethodImpl(Inline.Always)]
    public static VectorLanes Shows(in RgbLanes<VectorLanes> color) =>
        VectorLanes.Abs(color.R) + VectorLanes.Abs(color.G) + VectorLanes.Abs(color.B) > 0f;

    /// <returns>The lanes that have been described.</returns>
    [MethodImpl(Inline.Never)]
    public uint Describe(CpuDevice device, uint lanes, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site)
    {
        Start(path, site);
        uint described = 0, first = (uint)VectorLanes.Bits((path->Depth & 255u).Is(0u));
        while (lanes != 0)
        {
            int number = site->Shader.Get(BitOperations.TrailingZeroCount(lanes));
            uint same = lanes & (uint)VectorLanes.Bits(site->Shader.Is((uint)number));
            lanes &= ~same;
            ref readonly ShaderData shader = ref device.At(device.Data.Shaders, number);
            if (!Describes(device, shader))
                continue;
            described |= same;
            BlockImages.Read(device, shader.Primary, site->Uv, out _primary);
            BlockImages.Read(device, shader.Secondary, site->Uv, out _secondary);
            bool isDiffuse = shader.Kind is ShaderKind.Reflective or ShaderKind.Polished;
            Set(same, isDiffuse ? _primary : default, ref site->Diffuse);
            if (shader.Kind is ShaderKind.Constant or ShaderKind.Lamp)
                Emit(shader, same, path, site);
            else if ((same &= first) == 0)
                continue;
            else if (shader.Kind == ShaderKind.Reflective)
                Highlight(shader, same);
            else if (shader.Kind == ShaderKind.Polished)
                Polish(same);
            else
                Refract(shader.Parameters.X, same, path, hits, site);
        }
        return described;
    }

    [MethodImpl(Inline.Never)]
    private static void Set(uint lanes, in RgbLanes<VectorLanes> color, ref RgbLanes<VectorLanes> term) =>
        term = RgbLanes<VectorLanes>.Select(VectorLanes.MaskOf(lanes), color, term);

    [MethodImpl(Inline.Never)]
    private void Start(PathBlock* path, SiteBlock* site)
    {
        Emitting = Highlighted = Mirroring = Refracting = 0;
        Lobes = LobeKind.None;
        Cosine = VectorLanes.Min(VectorLanes.Max(-path->Direction.Dot(site->Normal), 0f), 1f);
        MirrorDirection = path->Direction.Plus(site->Normal, 2f * Cosine);
    }

    [MethodImpl(Inline.Never)]
    private void Emit(in ShaderData shader, uint lanes, PathBlock* path, SiteBlock* site)
    {
        if (shader.Kind == ShaderKind.Lamp)
        {
            uint behind = lanes & (uint)VectorLanes.Bits(site->Facing < 0f);
            Set(behind, _secondary, ref site->Diffuse);
            lanes &= ~behind & (shader.Samples == 0 ? lanes : path->SeeingLights);
        }
        Set(lanes, _primary, ref Emission);
        Emitting |= lanes;
    }

    [MethodImpl(Inline.Never)]
    private void Highlight(in ShaderData shader, uint lanes)
    {
        lanes &= shader.Lobe == LobeKind.None ? 0 : (uint)VectorLanes.Bits(Shows(_secondary));
        if (lanes == 0)
            return;
        VectorLanes mask = VectorLanes.MaskOf(lanes);
        Set(lanes, _secondary, ref Specular);
        Lobe = Words.Select(mask, (uint)shader.Lobe, Lobe);
        LobeParameters.X = VectorLanes.Select(mask, shader.Parameters.X, LobeParameters.X);
        LobeParameters.Y = VectorLanes.Select(mask, shader.Parameters.Y, LobeParameters.Y);
        Samples = VectorLanes.Select(mask, shader.Samples, Samples);
        Lobes |= shader.Lobe;
        Highlighted |= lanes;
    }

    [MethodImpl(Inline.Never)]
    private void Polish(uint lanes)
    {
        VectorLanes grazing = 1f - Cosine, squared = grazing * grazing;
        RgbLanes<VectorLanes> mirror = _secondary;
        mirror.Add(Rgb.White - _secondary, squared * squared * grazing);
        Set(lanes, mirror, ref Mirror);
        Mirroring |= lanes;
    }

    /// <summary>As <see cref="Glass.Describe"/>.</summary>
    [MethodImpl(Inline.Never)]
    private void Refract(float eta, uint lanes, PathBlock* path, HitLanes<VectorLanes>* hits, SiteBlock* site)
    {
        VectorLanes inside = site->Facing < 0f, ratio = VectorLanes.Select(inside, eta, 1f / eta);
        if (VectorLanes.Any(inside & Shows(_secondary)))
            Absorb(hits->Distance & inside);
        VectorLanes squared = 1f - ratio * ratio * (1f - Cosine * Cosine), cosine = VectorLanes.Sqrt(VectorLanes.Max(squared, 0f));
        SiteBlock.Normalize(
            (path->Direction * ratio).Plus(site->Normal, ratio * Cosine - cosine), path->Direction, VectorLanes.MaskOf(lanes),
            ref RefractionDirection);
        VectorLanes reflectance = VectorLanes.Select(squared > 0f, Glass.Reflectance(eta, Cosine, cosine), 1f);
        Set(lanes, _primary * (1f - reflectance), ref Refraction);
        Set(lanes, _primary * reflectance, ref Mirror);
        Refracting |= lanes;
        Mirroring |= lanes & ~(uint)VectorLanes.Bits(inside & (squared > 0f));
    }

    [MethodImpl(Inline.Never)]
    private void Absorb(in VectorLanes distance)
    {
        Absorb(_secondary.R, distance, ref _primary.R);
        Absorb(_secondary.G, distance, ref _primary.G);
        Absorb(_secondary.B, distance, ref _primary.B);
    }

    [MethodImpl(Inline.Never)]
    private static void Absorb(in VectorLanes absorption, in VectorLanes distance, ref VectorLanes tint) =>
        tint *= VectorLanes.Exp2(VectorLanes.Min(absorption * -distance, 20f) * 1.442695f);
}
