using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Rendering.Classic.Hosting;

namespace Sunlit.Rendering.Plugins;

/// <summary>What a surface gives off and scatters. The terms add up, and each is black unless it is set.</summary>
public readonly record struct SurfaceTerms
{
    /// <summary>Radiance that every ray sees.</summary>
    public Rgb Emission { get; init; }

    public Rgb Diffuse { get; init; }

    /// <summary>The diffuse colour for light that falls on the other side.</summary>
    public Rgb Transmitted { get; init; }

    /// <summary>The colour of a Phong highlight.</summary>
    public Rgb Specular { get; init; }

    public float SpecularPower { get; init; }

    /// <summary>Rays for the highlight's blurred reflection, at most 1,024. With none, it shows only lights.</summary>
    public int GlossySamples { get; init; }

    public Rgb Mirror { get; init; }

    /// <summary>The share of what lies beyond the surface that shows through it.</summary>
    public Rgb Refraction { get; init; }

    /// <summary>The way on to what lies beyond. Zero means straight on.</summary>
    public Vec3 RefractionDirection { get; init; }

    internal Surface ToSurface(in SurfacePoint point) => new()
    {
        Emission = PluginHost.Finite(Emission),
        Diffuse = PluginHost.Finite(Diffuse),
        Transmitted = PluginHost.Finite(Transmitted),
        Sources = LightSources.All,
        Lobe = Specular.IsBlack ? LobeKind.None : LobeKind.Phong,
        Specular = PluginHost.Finite(Specular),
        LobeParameters = new Vec2(SpecularPower > 0f ? Math.Min(SpecularPower, 1e7f) : 0f, 0f),
        Samples = Math.Clamp(GlossySamples, 0, PluginSet.MostSamples),
        Mirror = PluginHost.Finite(Mirror),
        Refraction = PluginHost.Finite(Refraction),
        RefractionDirection = RefractionDirection.IsFinite ? RefractionDirection.NormalizedOr(point.Direction) : point.Direction,
    };
}
