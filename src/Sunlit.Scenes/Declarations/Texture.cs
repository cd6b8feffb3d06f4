// The namespace is that of its kind. The file is here because parameters name it, and the kind's folder uses them.
namespace Sunlit.Scenes.Textures;

/// <summary>A colour that varies over a surface.</summary>
public abstract record Texture : SceneElement;

/// <summary>
/// A plain colour, or a texture that replaces it. An <see cref="Rgb"/> and a <see cref="Textures.Texture"/> convert to it.
/// </summary>
public readonly record struct ColorInput(Rgb Constant, Texture? Texture = null)
{
    public static implicit operator ColorInput(Rgb color) => new(color);

    public static implicit operator ColorInput(Texture texture) => new(Rgb.White, texture);
}
