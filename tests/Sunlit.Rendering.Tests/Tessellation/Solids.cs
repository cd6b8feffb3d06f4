using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tests.Tessellation;

/// <summary>Measures the meshes of shapes.</summary>
internal static class Solids
{
    public static MeshData Mesh(Shape shape) => ShapeCompiler.ForBaking(shape)!.ToMeshData();

    public static double Area(MeshData mesh) => Enumerable.Range(0, mesh.FaceCount).Sum(face => mesh.FaceNormal(face).Length / 2.0);

    /// <summary>Positive if the faces look outwards.</summary>
    public static double Volume(MeshData mesh) =>
        Enumerable.Range(0, mesh.FaceCount).Sum(face => Vec3.Dot(mesh.FaceNormal(face), mesh.Points[mesh.Triangles[3 * face]]) / 6.0);

    /// <summary>The edges that are not walked as often one way as the other, between exactly the same positions.</summary>
    public static int OpenEdges(MeshData mesh)
    {
        var balance = new Dictionary<(Vec3, Vec3), int>();
        for (int corner = 0; corner < mesh.Triangles.Length; corner++)
        {
            Vec3 from = mesh.Points[mesh.Triangles[corner]], to = mesh.Points[mesh.Triangles[corner - corner % 3 + (corner + 1) % 3]];
            balance[(from, to)] = balance.GetValueOrDefault((from, to)) + 1;
            balance[(to, from)] = balance.GetValueOrDefault((to, from)) - 1;
        }
        return balance.Values.Count(count => count > 0);
    }

    /// <summary>The least cosine between a face that has some area and the normals at its corners.</summary>
    public static float WorstNormal(MeshData mesh) => Enumerable.Range(0, mesh.Triangles.Length)
        .Where(corner => mesh.FaceNormal(corner / 3).Length > 1e-6f)
        .Min(corner => Vec3.Dot(mesh.FaceNormal(corner / 3).Normalized(), mesh.NormalAt(corner).Normalized()));

    public static void AssertSolid(MeshData mesh, double volume, double percent)
    {
        Assert.That(OpenEdges(mesh), Is.Zero);
        Assert.That(Volume(mesh), Is.EqualTo(volume).Within(percent).Percent);
        if (mesh.Normals is not null)
            Assert.That(WorstNormal(mesh), Is.GreaterThan(0.95f));
    }
}
