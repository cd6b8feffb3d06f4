using System.Numerics;

namespace Sunlit.Scenes.Meshes.Packing;

/// <summary>Directions as points of a square: its inner diamond is the half where z is positive, and its corners fold behind.</summary>
internal static class Octahedron
{
    public static Vector3 Direction(float x, float y)
    {
        float z = 1f - Math.Abs(x) - Math.Abs(y), fold = Math.Max(-z, 0f);
        return Vector3.Normalize(new Vector3(x < 0f ? x + fold : x - fold, y < 0f ? y + fold : y - fold, z));
    }
}
