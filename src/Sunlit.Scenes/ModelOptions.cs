using System.Collections.Immutable;

namespace Sunlit.Scenes;

/// <summary>What to take from a model. A camera, variant or clip is given by its name, or by a number that counts from 0.</summary>
public sealed record ModelOptions
{
    /// <summary>As <see cref="Camera"/>, has the model framed in the studio though it has cameras.</summary>
    public const string NoCamera = "none";

    /// <summary>The second of its animation that is shown. Null leaves its nodes as they are written.</summary>
    public double? Time { get; init; }

    /// <summary>Null is the first that is met, depth first.</summary>
    public string? Camera { get; init; }

    /// <summary>A set of materials, from <c>KHR_materials_variants</c>.</summary>
    public string? Variant { get; init; }

    /// <summary>Null plays all the clips if no two move the same thing, and otherwise the first.</summary>
    public string? Clip { get; init; }

    /// <summary>Patterns with <c>*</c> and <c>?</c>, for nodes, with all under them, and materials to drop.</summary>
    public ImmutableArray<string> Hide { get; init; } = [];

    /// <summary>
    /// Whether occlusion maps dim the sky's light, as in a glTF viewer, beyond what tracing finds. With null they do only in the studio.
    /// </summary>
    public bool? OcclusionMaps { get; init; }

    /// <summary>Whether the model goes to the studio if it turns out to have no camera.</summary>
    internal bool StandsAlone { get; init; }
}
