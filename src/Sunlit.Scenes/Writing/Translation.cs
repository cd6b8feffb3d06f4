using System.Collections.Immutable;
using System.IO.Compression;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Statements;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Writing;

/// <summary>Writes one form of the statement stream.</summary>
internal interface IStreamWriter
{
    void Write(string parameter, in Value value);

    void Write(in Statement statement);
}

/// <summary>
/// A scene as one .sca or .scb stream that Sunflow reads. Includes are followed and file names are resolved, so the result does not
/// depend on search paths, on the folder it is written to, or on spellings that only we accept.
/// </summary>
public sealed class Translation
{
    private readonly List<(Statement Statement, Parameter[] Parameters)> _statements = [];

    // Sunflow has no texture nodes, so those that only name an image are replaced by its file.
    private readonly Dictionary<string, string> _imageNodes = [];

    private Translation()
    {
    }

    public ImmutableArray<Diagnostic> Diagnostics { get; private set; }
    public bool Succeeded { get; private set; }

    internal ImmutableArray<string> Files { get; private set; }

    /// <summary>Whether the name ends in .sca or .scb, with or without .gz.</summary>
    public static bool CanWrite(string path) => MeshFile.Extension(path) is ".sca" or ".scb";

    public static Translation Read(string path, LoadOptions? options = null)
    {
        var translation = new Translation();
        LoadResult result = SceneLoader.Load(path, (options ?? new LoadOptions()) with { RequireCamera = false }, translation.Accept);
        translation.Diagnostics = result.Diagnostics;
        translation.Files = result.Files;
        translation.Succeeded = result.Scene is not null;
        return translation;
    }

    /// <param name="path">What the stream will be called. It gives the format, and files in or under its folder get relative names.</param>
    /// <exception cref="SceneException">The scene has errors, or holds a name that .sca cannot spell.</exception>
    public void Write(Stream stream, string path)
    {
        if (!CanWrite(path))
            throw new ArgumentException("The name must end in .sca or .scb.", nameof(path));
        if (!Succeeded)
            throw new SceneException(Diagnostics);
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        using GZipStream? packed = MeshFile.WithoutGzip(path) != path ? new GZipStream(stream, CompressionLevel.Optimal, true) : null;
        var output = new BufferedStream(packed ?? stream, 1 << 16);
        IStreamWriter writer = MeshFile.Extension(path) == ".sca" ? new ScaWriter(output) : new ScbWriter(output);
        foreach ((Statement statement, Parameter[] parameters) in _statements)
        {
            foreach (Parameter parameter in parameters)
                writer.Write(parameter.Name, Plain(parameter.Value, folder));
            writer.Write(statement);
        }
        output.Flush();
    }

    private Value Plain(in Value value, string folder) => value.Reference switch
    {
        ImageTexture image => Value.Of(Portable(_imageNodes.GetValueOrDefault(image.Name, image.Path), folder)),
        FileMesh mesh => Value.Of(Portable(mesh.Path, folder)),
        SceneElement element => Value.Of(element.Name),
        _ => value.IsInfinite ? Value.Of(float.MaxValue) : value,
    };

    private static string Portable(string file, string folder)
    {
        string full = Path.GetFullPath(file), relative = Path.GetRelativePath(folder, full);
        bool outside = relative.StartsWith(".." + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        // Sunflow takes these letters for the start of a comment, even within quotes.
        string name = outside ? full : relative[0] is '#' or '%' ? "./" + relative : relative;
        return name.Replace(Path.DirectorySeparatorChar, '/');
    }

    private void Accept(in Statement statement, ParameterList given, object? result)
    {
        if (result is ImageTexture image)
        {
            _imageNodes[statement.Name] = image.Path;
            return;
        }
        if (statement.Kind == StatementKind.Remove && _imageNodes.ContainsKey(statement.Name))
            return;
        var parameters = new List<Parameter>();
        for (int i = 0; result is not null && i < given.Count; i++)
        {
            if (given.IsUsed(i) && ForSunflow(given[i], given, result) is { } parameter)
                parameters.Add(parameter);
        }
        // Sunflow draws no particles unless it is told how many.
        if (result is Particles particles && !given.Has("num"))
            parameters.Add(new Parameter("num", Value.Of(particles.Centers.Length)));
        bool textured = HasTexturedType(result) && parameters.Exists(parameter => parameter.Name == "texture")
            && statement.Type != Statement.Incremental && ShaderPrefix.Of(statement.Type).Length == 0;
        _statements.Add((textured ? statement with { Type = ShaderPrefix.Image + statement.Type } : statement, [.. parameters]));
    }

    private static bool HasTexturedType(object? element) =>
        element is DiffuseShader or PhongShader or ShinyShader or WardShader or AmbientOcclusionShader or SubsurfaceShader;

    /// <summary>Gives null for a parameter that is left out.</summary>
    private static Parameter? ForSunflow(Parameter parameter, ParameterList given, object result) => parameter switch
    {
        { Name: ['@', ..] or "mapfile" or "little_endian" } => null,
        { Name: "eye" or "target" or "up" } when result is Camera => null,
        { Value.Reference: SolidTexture { Name: "" } } => null,
        { Name: "normals" or "uvs", Value.Count: 0 } => null,
        { Name: "filename" } when result is Particles => null,
        { Name: "filename" } when result is FileMesh => parameter with { Value = Value.Element(result) },
        { Name: "shaders" or "modifiers", Value.Kind: ValueKind.Text } => parameter with { Value = Value.Of(parameter.Value.Texts) },
        { Name: "transform.times", Value.Kind: ValueKind.Whole } => parameter with { Value = Value.Of(parameter.Value.Numbers) },
        { Name: "color" } when result is Modifier => parameter with { Name = "texture" },
        { Name: "diffuse" or "bright", Value.Reference: ImageTexture } when HasTexturedType(result) && !given.Has("texture") =>
            parameter with { Name = "texture" },
        { Name: [.., ']'] } when result is Instance { Motion.IsMoving: false } or Camera { Motion.IsMoving: false }
            && !given.Has("transform.steps") => parameter with { Name = "transform" },
        _ => parameter,
    };
}
