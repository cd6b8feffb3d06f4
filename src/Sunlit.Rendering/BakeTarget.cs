using Sunlit.Scenes;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Rendering;

/// <summary>An instance that is to be baked.</summary>
/// <param name="Index">Its place among the scene's instances.</param>
/// <param name="Instance">As it is compiled: standing still, and with its own UVs, which its textures go on using.</param>
/// <param name="Mesh">Its triangles in object space, with the UVs of the map.</param>
/// <param name="NewLayout">Set if those UVs were made for this bake.</param>
internal sealed record BakeTarget(int Index, Instance Instance, MeshData Mesh, LightmapLayout? NewLayout)
{
    /// <summary>What an <c>object</c> block adds to its name to name its instance.</summary>
    public const string Suffix = ".instance";

    public string ShortName => Shorten(Instance.Name);

    public static string Shorten(string name) =>
        name.Length > Suffix.Length && name.EndsWith(Suffix, StringComparison.Ordinal) ? name[..^Suffix.Length] : name;
}

/// <summary>New UVs for a mesh.</summary>
/// <param name="Uvs">Three a face, anticlockwise and inside the unit square. A face with no area has all three at one point.</param>
/// <param name="Coverage">The share of the square that triangles cover.</param>
internal sealed record LightmapLayout(Vec2[] Uvs, int ChartCount, double Coverage);
