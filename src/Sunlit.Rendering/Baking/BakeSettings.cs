using System.Collections.Immutable;

namespace Sunlit.Rendering.Baking;

/// <summary>How a scene whose options name an instance to bake is baked.</summary>
internal sealed record BakeSettings
{
    /// <summary>Among <see cref="Names"/>, stands for every instance that can be baked.</summary>
    public const string All = "all";

    /// <summary>The instances to bake. Empty means the one that the scene's options name.</summary>
    public ImmutableArray<string> Names { get; init; } = [];

    public BakePass Pass { get; init; }

    /// <summary>How many texels around each island are filled.</summary>
    public int Margin { get; init; }

    /// <summary>Gives a new layout to each mesh whose own UVs are unfit for a lightmap.</summary>
    public bool Unwrap { get; init; }

    /// <summary>How far the occlusion pass looks. Null leaves it to the scene.</summary>
    public float? OcclusionDistance { get; init; }
}
