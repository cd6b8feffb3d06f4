using System.Collections.Immutable;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Scenes;

/// <param name="Scene">Null if any diagnostic is an error.</param>
/// <param name="Files">The full paths of the scene, its includes, meshes and images, in the order met.</param>
public sealed record LoadResult(Scene? Scene, ImmutableArray<Diagnostic> Diagnostics, ImmutableArray<string> Files)
{
    /// <summary>The models in the scene, by their paths.</summary>
    internal IReadOnlyDictionary<string, Model> Models { get; init; } = new Dictionary<string, Model>();

    /// <summary>The full paths that were looked for in vain.</summary>
    internal string[] Absent { get; init; } = [];

    /// <exception cref="SceneException">The scene has errors.</exception>
    public Scene SceneOrThrow() => Scene ?? throw new SceneException(Diagnostics);
}
