using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes;

/// <summary>A part of a scene that files can name by type, and whose parameters are declared in one place.</summary>
public abstract record SceneElement
{
    /// <summary>What a scene file calls it. It is empty if it has no name.</summary>
    public string Name { get; init; } = "";

    public SourceLocation Location { get; init; }

    /// <summary>The spectra behind its colours, by parameter, which measuring uses in their place.</summary>
    internal IReadOnlyDictionary<string, SpectralColor>? Spectra { get; init; }

    /// <summary>A hash of its name and place, for which the runtime need compile no comparers.</summary>
    internal int Mark => string.GetHashCode(Name) + 1021 * Location.Line + Location.Column;

    /// <summary>
    /// Names each parameter to <paramref name="parameters"/> with its present value, and returns a copy that holds the answers.
    /// This one method reads scenes, checks them and writes the reference, so it must name every parameter on every call.
    /// </summary>
    public virtual SceneElement Bind(Parameters parameters) => this;

    public override int GetHashCode() => Mark;
}
