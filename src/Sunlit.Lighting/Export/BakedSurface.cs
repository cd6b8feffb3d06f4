using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Export;

/// <summary>An instance's place in a baked map.</summary>
/// <param name="Mesh">The triangles that were laid out, in object space and with their own UVs.</param>
/// <param name="Uvs">Three a face, with v = 0 at the map's bottom row.</param>
internal sealed record BakedSurface(TriangleMesh Mesh, Vec2[] Uvs, BakedMap Map);

/// <summary>One page of a bake. Surfaces that share it give the same object.</summary>
/// <param name="Png">sRGB, except for occlusion, which is linear.</param>
internal sealed record BakedMap(BakedUse Use, byte[] Png)
{
    /// <summary>What multiplies a map of lighting.</summary>
    public float Intensity { get; init; } = 1f;

    /// <summary>The same map with its whole range, by its path from the model's folder.</summary>
    public string? HdrFile { get; init; }
}

internal enum BakedUse
{
    /// <summary>The finished colour, which materials show unlit.</summary>
    Combined,

    /// <summary>The materials' <c>occlusionTexture</c>.</summary>
    Occlusion,

    /// <summary>The light that arrives, named by <c>MOZ_lightmap</c>.</summary>
    Lighting,
}
