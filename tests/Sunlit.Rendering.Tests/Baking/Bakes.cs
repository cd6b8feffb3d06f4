using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tests.Baking;

/// <summary>What the tests of baking share. The instance to bake is called <c>target</c>.</summary>
internal static class Bakes
{
    /// <summary>A floor on which the point (x, y) has the texel (x, y) of a map of that size.</summary>
    public static Instance Ground(int size, Shader shader) =>
        new(Stage.Panel(Vec3.Zero, Vec3.UnitX * size, Vec3.UnitY * size), shader) { Name = "target" };

    /// <summary>Separate triangles in the plane z = 0, each point of which has its own x and y, over the size, as its UV.</summary>
    public static TriangleMesh Islands(int size, params Vec2[] corners) => new()
    {
        Points = [.. corners.Select(corner => new Vec3(corner.X, corner.Y, 0f))],
        Indices = [.. Enumerable.Range(0, corners.Length)],
        Uvs = new MeshValues<Vec2>([.. corners.Select(corner => corner * (1f / size))], Interpolation.Vertex),
    };

    /// <summary>A closed block with no UVs, whose faces look outwards.</summary>
    public static TriangleMesh Block(Vec3 low, Vec3 high) => new()
    {
        Points = [.. Enumerable.Range(0, 8).Select(new Bounds(low, high).Corner)],
        Indices = [0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5],
    };

    public static TriangleMesh InsideOut(this TriangleMesh mesh) => mesh with { Indices = [.. mesh.Indices.Reverse()] };

    public static Scene ToBake(this Scene scene, int size) =>
        scene.With(options => options with { BakeInstance = "target", Width = size, Height = size });

    public static Picture Bake(this Scene scene, int size, BakeSettings? settings = null) =>
        scene.ToBake(size).Render(new RenderSettings { Bake = settings ?? new BakeSettings() });

    /// <summary>With rows counted from the bottom, as v is.</summary>
    public static System.Numerics.Vector4 Texel(this Picture map, int x, int y) => map[x, map.Height - 1 - y];
}
