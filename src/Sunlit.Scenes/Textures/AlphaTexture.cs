using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Textures;

/// <summary>An image's alpha as grey, which is 1 if it has none.</summary>
public sealed record AlphaTexture(ImageTexture Image) : Texture
{
    public override AlphaTexture Bind(Parameters parameters) => this with { Image = Image.Bind(parameters) };
}
