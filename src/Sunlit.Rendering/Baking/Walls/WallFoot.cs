using Sunlit.Rendering.Baking.Texels;

namespace Sunlit.Rendering.Baking.Walls;

/// <summary>A place where the baked surface passes into a solid.</summary>
/// <param name="InMap">In texels.</param>
/// <param name="Outward">The normal of the solid's face, pointing out of it.</param>
/// <param name="Open">A spot just outside.</param>
/// <param name="TexelSize">The longer side of a texel there, in the world.</param>
internal sealed record WallFoot(Vec2 InMap, Vec3 Position, Vec3 Outward, MeshSpot Open, float TexelSize);
