using System.Collections.Immutable;

namespace Sunlit.Lighting.Atlases;

/// <summary>How instances share maps. Each gets a place of its own, with texels of one size in world space.</summary>
public sealed record AtlasOptions
{
    /// <summary>Texels to a unit of length, on as many pages as that needs. Null is as many as fit on one page.</summary>
    public float? Density { get; init; }

    /// <summary>Multiplies the density of the instances that a pattern names. Where several do, the last counts.</summary>
    public ImmutableArray<(string Pattern, float Factor)> Scales { get; init; } = [];
}
