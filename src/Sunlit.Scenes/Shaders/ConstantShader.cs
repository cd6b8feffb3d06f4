using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>One radiance, whatever the light.</summary>
public sealed record ConstantShader : Shader
{
    public ColorInput Color { get; init; } = Rgb.White;

    public override ConstantShader Bind(Parameters parameters) =>
        this with { Color = parameters.MainColor("color", Color, "The radiance.", "color") };
}
