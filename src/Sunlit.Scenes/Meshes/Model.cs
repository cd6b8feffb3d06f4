using System.Collections.Immutable;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Lights;

namespace Sunlit.Scenes.Meshes;

/// <summary>What a modeller's file holds, in its own coordinates and at one moment.</summary>
/// <param name="Instances">Where the file gives no materials, they have no shaders.</param>
internal sealed record Model(string Name, ImmutableArray<Instance> Instances)
{
    public ImmutableArray<Light> Lights { get; init; } = [];
    public Camera? Camera { get; init; }
    public ModelOutline Outline { get; init; } = new();

    /// <summary>Null if nothing moves, or if the model was read for a still.</summary>
    public Func<double, Model>? Posing { get; init; }

    public static string NameOf(string path) =>
        Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    /// <summary>The model at another time. What has not bent keeps the very same shape.</summary>
    public Model At(double? seconds) => seconds is { } time && Posing is not null ? Posing(time) : this;
}

/// <summary>The names in a model that flags can choose or hide.</summary>
internal sealed record ModelOutline
{
    public ImmutableArray<string> Nodes { get; init; } = [];
    public ImmutableArray<string> Materials { get; init; } = [];
    public ImmutableArray<string> Cameras { get; init; } = [];
    public ImmutableArray<ModelClip> Clips { get; init; } = [];
    public ImmutableArray<string> Variants { get; init; } = [];

    /// <summary>Of the clips that play, in seconds.</summary>
    public float Duration { get; init; }

    /// <summary>Those of <see cref="ModelOptions.Hide"/> that fit something in this model.</summary>
    public ImmutableArray<string> MatchedPatterns { get; init; } = [];
}

internal sealed record ModelClip(string Name, float Seconds);
