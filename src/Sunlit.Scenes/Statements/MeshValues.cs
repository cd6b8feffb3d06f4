using System.Collections.Immutable;

namespace Sunlit.Scenes.Shapes;

/// <summary>A mesh's normals or UVs. The default value is none.</summary>
public readonly record struct MeshValues<T>(ImmutableArray<T> Values, Interpolation Interpolation)
{
    public ImmutableArray<T> Values { get => field.IsDefault ? [] : field; init; } = Values;
}

/// <summary>What each of a mesh's normals or UVs belongs to.</summary>
public enum Interpolation : byte
{
    None,
    Vertex,
    Face,

    /// <summary>Each corner of each face.</summary>
    FaceVarying,
}
