using System.Collections.Immutable;
using Sunlit.Kernels.Cameras;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering;

internal delegate LightmapLayout Unwrapping(TriangleMesh mesh, Transform toWorld, int width, int height, int margin);

/// <summary>How a scene whose options name an instance to bake is baked.</summary>
internal sealed record BakeSettings
{
    /// <summary>Among <see cref="Names"/>, stands for every instance that can be baked.</summary>
    public const string All = "all";

    /// <summary>Names or patterns of the instances to bake. Empty means the one that the scene's options name.</summary>
    public ImmutableArray<string> Names { get; init; } = [];

    /// <summary>Patterns of instances that only cast shadows, though <see cref="Names"/> has them.</summary>
    public ImmutableArray<string> Skipped { get; init; } = [];

    /// <summary>Which of a mesh's two sets of UVs is its layout. Null takes the second if it is fit, and otherwise the first.</summary>
    public int? UvSet { get; init; }

    /// <summary>Lays all the targets out anew, and gives those of each map. Null gives each a map of its own.</summary>
    public Func<RenderOptions, List<BakeTarget>, BakeTarget[][]>? Arrange { get; init; }

    /// <summary>How many texels around each island are filled.</summary>
    public int Margin { get; init; }

    /// <summary>The light that a texel holds in place of the surface as it is rendered.</summary>
    public LightSources Measure { get; init; }

    /// <summary>Gives a new layout to each mesh whose own UVs are unfit for a lightmap.</summary>
    public Unwrapping? Unwrap { get; init; }

    /// <summary>Changes the scene's options, once the targets are known.</summary>
    public Func<RenderOptions, List<BakeTarget>, RenderOptions>? Adjust { get; init; }

    public static bool IsPattern(string name) => name.AsSpan().ContainsAny('*', '?');
}
