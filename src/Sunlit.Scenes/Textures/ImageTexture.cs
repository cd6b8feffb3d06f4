using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Textures;

/// <summary>An image at the surface's UV. Shaders and skies read it as colour, and modifiers as data.</summary>
/// <param name="Path">The file as it was found; with <see cref="Bytes"/>, only a name for messages.</param>
public sealed record ImageTexture(string Path) : Texture
{
    /// <summary>The content of an image file that was embedded in a model; empty if the file is on disk.</summary>
    public ImmutableArray<byte> Bytes { get; init; } = [];

    public override ImageTexture Bind(Parameters parameters) =>
        Declare(parameters, "filename", Path.Length > 0 ? this : null, "The image file.") ?? this;

    /// <summary>Declares a parameter that takes an image, and no other texture.</summary>
    internal static ImageTexture? Declare(
        Parameters parameters, string name, ImageTexture? value, string description, string? key = null) =>
        (ImageTexture?)parameters.Visit(new(name, ParameterType.Image, description, key), Value.Element(value)).Reference;
}

/// <summary>An image's alpha as grey, which is 1 if it has none.</summary>
public sealed record AlphaTexture(ImageTexture Image) : Texture
{
    public override AlphaTexture Bind(Parameters parameters) => this with { Image = Image.Bind(parameters) };
}
