using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>A sharp reflection that whitens at grazing angles.</summary>
public sealed record MirrorShader : Shader
{
    public ColorInput Color { get; init; } = Rgb.White;

    public override MirrorShader Bind(Parameters parameters) =>
        this with { Color = parameters.Input("color", Color, "The reflectance seen head on.", "refl") };
}
