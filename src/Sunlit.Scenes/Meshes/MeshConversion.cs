using Sunlit.Scenes.Shapes;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Sunlit.Scenes.Meshes;

/// <summary>Goes between what mesh files hold and the scene's records. The arrays are shared, not copied.</summary>
internal static class MeshConversion
{
    /// <summary>What an instance with no shader of its own uses: the mesh's materials, or its colours at points.</summary>
    public static FileMesh ToFileMesh(this MeshData mesh, string path)
    {
        mesh = BackToBack.Parted(mesh);
        MeshMaterial[] materials = mesh is { Materials: [], Colors: not null } ? [MeshMaterial.Matt("colour", Rgb.White)] : mesh.Materials;
        return new FileMesh
        {
            Path = path,
            Mesh = mesh.ToShape() with { Colors = Paint(mesh, materials) },
            Materials = [.. materials.Select(material => material.Shader)],
            Reliefs = Array.Exists(materials, material => material.Relief is not null) ? [.. materials.Select(each => each.Relief)] : [],
            Origin = mesh.Origin,
        };
    }

    public static TriangleMesh ToShape(this MeshData mesh) => new()
    {
        Points = AsImmutableArray(mesh.Points),
        Indices = AsImmutableArray(mesh.Triangles),
        Normals = Values(mesh.Normals, mesh.NormalsPerCorner),
        Uvs = Values(mesh.Uvs, mesh.UvsPerCorner),
        SecondUvs = Values(mesh.SecondUvs, perCorner: false),
        FaceShaders = AsImmutableArray(mesh.FaceMaterials ?? []),
    };

    /// <summary>The mesh in the form that the writers take.</summary>
    public static MeshData ToMeshData(this TriangleMesh mesh) => new(AsArray(mesh.Points)!, AsArray(mesh.Indices)!)
    {
        Normals = ByPointOrCorner(mesh.Normals),
        NormalsPerCorner = mesh.Normals.Interpolation != Interpolation.Vertex,
        Uvs = ByPointOrCorner(mesh.Uvs),
        UvsPerCorner = mesh.Uvs.Interpolation != Interpolation.Vertex,
        SecondUvs = mesh.SecondUvs.Interpolation == Interpolation.Vertex ? AsArray(mesh.SecondUvs.Values) : null,
        FaceMaterials = mesh.FaceShaders.IsEmpty ? null : AsArray(mesh.FaceShaders),
    };

    private static MeshValues<T> Values<T>(T[]? values, bool perCorner) =>
        values is null ? default : new(AsImmutableArray(values), perCorner ? Interpolation.FaceVarying : Interpolation.Vertex);

    private static T[]? ByPointOrCorner<T>(MeshValues<T> values) => values.Interpolation switch
    {
        Interpolation.None => null,
        Interpolation.Face => [.. values.Values.SelectMany(value => Enumerable.Repeat(value, 3))],
        _ => AsArray(values.Values),
    };

    /// <summary>A scan that has a texture often has the same colours at its points too, and must not be darkened by both.</summary>
    private static MeshValues<VertexColor> Paint(MeshData mesh, MeshMaterial[] materials)
    {
        bool[] isTextured = Array.ConvertAll(materials, material => material.Shader.BaseColor.Texture is not null);
        if (mesh.Colors is not { } colors || !isTextured.Contains(false))
            return default;
        if (!isTextured.Contains(true))
            return new(AsImmutableArray(colors), mesh.ColorsPerFace ? Interpolation.Face : Interpolation.Vertex);
        VertexColor At(int point, int corner) => isTextured[mesh.FaceMaterials![corner / 3]]
            ? new VertexColor(Rgb.White, 1f)
            : colors[mesh.ColorsPerFace ? corner / 3 : point];
        return new([.. mesh.Triangles.Select(At)], Interpolation.FaceVarying);
    }
}
