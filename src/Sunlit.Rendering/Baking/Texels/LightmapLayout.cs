namespace Sunlit.Rendering.Baking.Texels;

/// <summary>New UVs for a mesh.</summary>
/// <param name="Uvs">Three a face, anticlockwise and inside the unit square. A face with no area has all three at one point.</param>
/// <param name="Coverage">The share of the square that triangles cover.</param>
internal sealed record LightmapLayout(Vec2[] Uvs, int ChartCount, double Coverage);
