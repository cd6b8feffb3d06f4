using Sunlit.Scenes;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering;

/// <summary>An instance that is to be baked.</summary>
/// <param name="Index">Its place among the scene's instances.</param>
/// <param name="Instance">As it is compiled: standing still, and with its own UVs, which its textures go on using.</param>
/// <param name="Triangles">In object space, with their own UVs.</param>
/// <param name="Mesh">The same, with the UVs of the map.</param>
internal sealed record BakeTarget(int Index, Instance Instance, TriangleMesh Triangles, MeshData Mesh)
{
    /// <summary>What an <c>object</c> block adds to its name to name its instance.</summary>
    public const string Suffix = ".instance";

    /// <summary>Set if the UVs of the map were made for this bake.</summary>
    public LightmapLayout? NewLayout { get; private init; }

    public string ShortName => Shorten(Instance.Name);

    public BakeTarget With(LightmapLayout layout) =>
        this with { Mesh = Mesh with { Uvs = layout.Uvs, UvsPerCorner = true }, NewLayout = layout };

    /// <summary>An instance goes by its own name, that of the model that it came from, and those of the nodes above it.</summary>
    public static bool IsNamed(Instance instance, NamePatterns patterns)
    {
        bool Match(string? name) => name is not null && (patterns.Match(name) | patterns.Match(Shorten(name)));
        bool isNamed = Match(instance.Name) | Match(instance.Group);
        for (ModelNode? node = instance.Node; node?.Parent is not null; node = node.Parent)
            isNamed |= patterns.Match(node.Name);
        return isNamed;
    }

    public static string Shorten(string name) =>
        name.Length > Suffix.Length && name.EndsWith(Suffix, StringComparison.Ordinal) ? name[..^Suffix.Length] : name;
}

/// <summary>New UVs for a mesh.</summary>
/// <param name="Uvs">Three a face, anticlockwise and inside the unit square. A face with no area has all three at one point.</param>
/// <param name="Coverage">The share of the square that triangles cover.</param>
public sealed record LightmapLayout(Vec2[] Uvs, int ChartCount, double Coverage);
