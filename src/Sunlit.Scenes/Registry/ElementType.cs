using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Registry;

/// <summary>A type that scenes can name.</summary>
/// <param name="name">Its name in .sca.</param>
/// <param name="scName">Its usual name in .sc, if that differs.</param>
internal sealed class ElementType(string name, Func<SceneElement> create, string description, string? scName = null)
{
    public string Name => name;
    public string ScName => scName ?? name;
    public string Description => description;

    /// <summary>An element with every default. Records are immutable, so one serves all.</summary>
    public SceneElement Default => field ??= create();

    public List<DeclaredParameter> Parameters => field ??= DeclarationCollector.Of(Default.Bind);

    /// <summary>The grammar of its .sc block, which the reader builds when it first meets the type.</summary>
    public object? Grammar { get; set; }
}

internal enum ElementKind
{
    Lens,
    Shader,
    Texture,
    Modifier,
    Shape,
    Light,
    Gi,
    Sensor,
    Filter,
}
