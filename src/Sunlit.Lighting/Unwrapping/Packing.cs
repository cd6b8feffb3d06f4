using System.Numerics;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>Where each chart lies in the lightmap.</summary>
/// <param name="Scale">Texels to a unit of the surface's length.</param>
internal sealed record Packing(float Scale, (Chart Chart, Matrix3x2 ToTexels)[] Placements);
