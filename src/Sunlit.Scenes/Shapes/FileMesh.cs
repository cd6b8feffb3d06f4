using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Scenes.Shapes;

/// <summary>A mesh that was read from a file.</summary>
public sealed record FileMesh : Shape
{
    /// <summary>The file as it was found.</summary>
    public string Path { get; init; } = "";

    public bool SmoothNormals { get; init; }

    /// <summary>What the file holds, already smoothed if that was asked for.</summary>
    public TriangleMesh Mesh { get; init; } = new();

    /// <summary>The file's own materials, which the loader gives to an instance that names no shader.</summary>
    public ImmutableArray<Shader?> Materials { get; init; } = [];

    /// <summary>The bump maps that go with <see cref="Materials"/>; empty if none has one.</summary>
    internal ImmutableArray<Modifier?> Reliefs { get; init; } = [];

    /// <summary>The place in the file's coordinates from which the mesh is measured, by which the loader moves its instances.</summary>
    internal Vec3 Origin { get; init; }

    public override FileMesh Bind(Parameters parameters) => this with
    {
        Path = parameters.Text("filename", Path, "An OBJ, STL, PLY, glTF, GLB, RA2, RA3 or TRI file on the include path."),
        SmoothNormals = parameters.Flag("smooth_normals", SmoothNormals, "Makes normals from the faces around each point."),
    };
}
