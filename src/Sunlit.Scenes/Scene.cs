using System.Collections.Immutable;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Sensors;

namespace Sunlit.Scenes;

/// <summary>Everything that a picture is made from. It is immutable: <c>scene with { … }</c> gives a changed copy.</summary>
public sealed record Scene
{
    public RenderOptions Options { get; init; } = new();

    /// <summary>Only baking and measuring can do without one.</summary>
    public Camera? Camera { get; init; }

    public ImmutableArray<Instance> Instances { get; init; } = [];
    public ImmutableArray<Light> Lights { get; init; } = [];

    /// <summary>What camera rays see where they hit nothing. It lights nothing, and a sky hides it. Null is transparent.</summary>
    public Rgb? Background { get; init; }

    public ImmutableArray<Sensor> Sensors { get; init; } = [];

    /// <summary>The scene one frame later, for motion vectors.</summary>
    internal Scene? NextFrame { get; init; }

    /// <summary>Null unless the scene was made of a model alone.</summary>
    internal Presentation? Presentation { get; init; }
}

/// <summary>What those who finish the picture of a model need to know.</summary>
/// <param name="IsStaged">Whether the studio has framed it, and it does not stand before a camera of its own.</param>
internal sealed record Presentation(bool IsStaged)
{
    /// <summary>If it has lights of its own, which may be in any units: the scene at rest, from which to find the exposure.</summary>
    public Scene? Metered { get; init; }

    public string? Note { get; init; }
}
