using System.Collections.Immutable;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Sunlit.Scenes.Meshes;

/// <summary>Goes between what mesh files hold and the scene's records. The arrays are shared, not copied.</summary>
internal static class MeshConversion
{
    /// <summary>What an instance with no shader of its own uses: the mesh's materials, or its colours at points.</summary>
    public static FileMesh ToFileMesh(this MeshData mesh, string path)
    {
        mesh = VertexColors.AsMaterials(mesh);
        // Materials often share a picture, which is then decoded once.
        var textures = new Dictionary<object, ImageTexture>();
        var shaders = new Shader?[mesh.Materials.Length];
        for (int number = 0; number < shaders.Length; number++)
            shaders[number] = ToShader(mesh.Materials[number], path, textures) with { Name = mesh.Materials[number].Name };
        return new FileMesh { Path = path, Mesh = mesh.ToShape(), Materials = AsImmutableArray(shaders) };
    }

    public static TriangleMesh ToShape(this MeshData mesh) => new()
    {
        Points = AsImmutableArray(mesh.Points),
        Indices = AsImmutableArray(mesh.Triangles),
        Normals = Values(mesh.Normals, mesh.NormalsPerCorner),
        Uvs = Values(mesh.Uvs, mesh.UvsPerCorner),
        FaceShaders = AsImmutableArray(mesh.FaceMaterials ?? []),
    };

    /// <summary>The mesh in the form that the writers take.</summary>
    public static MeshData ToMeshData(this TriangleMesh mesh) => new(AsArray(mesh.Points)!, AsArray(mesh.Indices)!)
    {
        Normals = ByPointOrCorner(mesh.Normals),
        NormalsPerCorner = mesh.Normals.Interpolation != Interpolation.Vertex,
        Uvs = ByPointOrCorner(mesh.Uvs),
        UvsPerCorner = mesh.Uvs.Interpolation != Interpolation.Vertex,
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

    private static Shader ToShader(MeshMaterial material, string path, Dictionary<object, ImageTexture> textures)
    {
        const int GlossyRays = 8;
        const float MirrorPower = 5000f;
        ColorInput color = material.Diffuse;
        if (((object?)material.TexturePath ?? material.TextureBytes) is { } picture)
        {
            ImmutableArray<byte> bytes = material.TextureBytes is null ? [] : AsImmutableArray(material.TextureBytes);
            textures.TryAdd(picture, new ImageTexture(material.TexturePath ?? $"{path}[image {textures.Count}]") { Bytes = bytes });
            color = new ColorInput(material.Diffuse, textures[picture]);
        }

        if (material.Emission.Largest >= 0.5f && !material.HasTexture)
            return new ConstantShader { Color = material.Emission };
        if (material.Refraction is { } eta)
            return new ThinGlassShader { Eta = eta, Color = Rgb.Mix(Rgb.White, material.Diffuse, 0.5f) };
        if (material.Specular.IsBlack || material.Power <= 0f)
            return new DiffuseShader { Diffuse = color };
        if (material.IsReflective && material.Power >= MirrorPower)
            return new UberShader { Diffuse = color, Specular = material.Specular };
        // Modellers write "Ks 0.5" or "Ks 1" for a highlight that adds no energy; in a normalised lobe that would burn out.
        float room = Scalar.Clamp(1f - material.Diffuse.Largest, 0.04f, 0.15f);
        return material.IsReflective
            ? new PhongShader { Diffuse = color, Specular = material.Specular, Power = material.Power, Samples = GlossyRays }
            : new PhongShader
            {
                Diffuse = color,
                Specular = material.Specular * Scalar.Min(1f, room / material.Specular.Largest),
                Power = material.Power,
                Samples = 0,
            };
    }
}
