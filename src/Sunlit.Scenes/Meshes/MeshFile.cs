using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Meshes.Obj;
using Sunlit.Scenes.Meshes.Ply;

namespace Sunlit.Scenes.Meshes;

/// <summary>Reads a mesh in whichever format its name says.</summary>
internal static class MeshFile
{
    public static bool IsMesh(string path) => IsModel(path) || Extension(path) is ".ra2" or ".ra3" or ".tri";

    /// <summary>Whether the file is a modeller's, which is shown in a studio when it is given in place of a scene.</summary>
    public static bool IsModel(string path) => Extension(path) is ".obj" or ".stl" or ".ply" or ".gltf" or ".glb";

    /// <summary>The extension in lower case, looking past a final <c>.gz</c>.</summary>
    public static string Extension(string path) => Path.GetExtension(WithoutGzip(path)).ToLowerInvariant();

    public static string WithoutGzip(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;

    /// <summary>Gives null after reporting an error, unless that is only a missing texture.</summary>
    /// <param name="withMaterials">False where the scene names its own shader, so that a missing material file is of no concern.</param>
    public static MeshData? Read(string path, Action<Diagnostic> report, bool withMaterials = true) =>
        ByteSource.Read(path, report, source => Read(source, report, withMaterials));

    public static MeshData Read(ByteSource source, Action<Diagnostic> report, bool withMaterials)
    {
        MeshData mesh = Extension(source.Path) switch
        {
            ".obj" => ObjReader.Read(source, report, withMaterials),
            ".stl" => StlReader.Read(source, report, withMaterials),
            ".ply" => PlyReader.Read(source, report, withMaterials),
            ".gltf" or ".glb" => GltfReader.ReadMesh(source, report),
            ".ra2" => RawMeshReader.ReadRa2(source),
            ".ra3" => RawMeshReader.ReadRa3(source),
            ".tri" => RawMeshReader.ReadTri(source),
            _ => throw source.Error("a mesh file's name must end in .obj, .stl, .ply, .gltf, .glb, .ra2, .ra3 or .tri"),
        };
        if (mesh.FaceCount == 0)
        {
            mesh = (IsModel(source.Path) ? PointCloud.AsBalls(mesh, new SourceLocation(source.Path)) : null)
                ?? throw source.Error(mesh.Points.Length > 0 ? "the file has points but no faces" : "the file has no faces");
        }
        return withMaterials ? mesh : mesh with { Materials = [], FaceMaterials = null, Colors = null };
    }
}
