using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes;

/// <summary>Reads a file of any mesh format as a model.</summary>
internal static class ModelFile
{
    private const float CreaseDegrees = 35f;

    public static bool IsGltf(string path) => MeshFile.Extension(path) is ".gltf" or ".glb";

    /// <summary>Gives null after reporting an error, unless that is only a missing texture.</summary>
    public static Model? Read(string path, ModelOptions options, Action<Diagnostic> report) =>
        ByteSource.Read(path, report, source =>
            IsGltf(path) ? GltfReader.Read(source, options, report) : OneMesh(source, new NamePatterns(options.Hide), report));

    private static Model OneMesh(ByteSource source, NamePatterns hidden, Action<Diagnostic> report)
    {
        MeshData mesh = MeshFile.Read(source, report, withMaterials: true);
        // glTF asks for flat faces where it gives no normals; in these formats they were only left out.
        if (mesh.Normals is null)
            mesh = mesh with { Normals = Smoothing.ByCorner(mesh, CreaseDegrees), NormalsPerCorner = true };
        string name = Model.NameOf(source.Path);
        FileMesh? shape = Hiding.Without(mesh.ToFileMesh(source.Path) with { Name = name, Location = new(source.Path) }, hidden);
        var outline = new ModelOutline
        {
            Materials = [.. mesh.Materials.Select(each => each.Shader.Name)],
            MatchedPatterns = [.. hidden.Matched],
        };
        if (shape is null)
            return new Model(name, []) { Outline = outline };
        // A survey is left at the origin, where the studio can frame it.
        var whole = new Instance(shape)
        {
            Name = $"{name}.instance",
            Shaders = shape.Materials,
            Modifiers = shape.Reliefs,
            Location = shape.Location,
        };
        return new Model(name, [whole]) { Outline = outline };
    }
}
