using System.Collections.Immutable;

namespace Sunlit.Scenes.Shapes;

/// <summary>A mesh's normals or UVs. The default value is none.</summary>
public readonly record struct MeshValues<T>(ImmutableArray<T> Values, Interpolation Interpolation)
{
    public ImmutableArray<T> Values { get => field.IsDefault ? [] : field; init; } = Values;
}
