namespace Sunlit.Rendering.Baking.Texels;

/// <summary>A point on a triangle. U and V weigh its second and third corners, as in a hit.</summary>
internal readonly record struct MeshSpot(int Face, float U, float V);
