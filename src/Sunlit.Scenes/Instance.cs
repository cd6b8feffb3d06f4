using System.Collections.Immutable;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes;

/// <summary>Places a shape in the scene. Instances may share one shape.</summary>
public sealed record Instance(Shape Shape)
{
    public Instance(Shape shape, Shader shader)
        : this(shape)
    {
        Shaders = [shader];
    }

    public string Name { get; init; } = "";

    /// <summary>Of a model's node, the name of the whole model. Flags that take an instance's name take this too.</summary>
    public string Group { get; init; } = "";

    /// <summary>A mesh's faces index this list, and other shapes use its first entry. Null, or past the end, is no shader.</summary>
    public ImmutableArray<Shader?> Shaders { get; init; } = [];

    /// <summary>Indexed like <see cref="Shaders"/>.</summary>
    public ImmutableArray<Modifier?> Modifiers { get; init; } = [];

    /// <summary>From object to world space. A <see cref="Transform"/> converts to it.</summary>
    public Motion Motion { get; init; } = Transform.Identity;

    public SourceLocation Location { get; init; }

    internal ModelNode? Node { get; init; }
}
