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
}
