using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>A thin sheet, such as a leaf or paper, that also scatters the light that falls on its back.</summary>
public sealed record TranslucentShader : Shader
{
    public ColorInput Diffuse { get; init; } = Rgb.Grey(0.5f);
    public ColorInput Transmission { get; init; } = Rgb.Grey(0.5f);

    public override TranslucentShader Bind(Parameters parameters) => this with
    {
        Diffuse = parameters.MainColor("diffuse", Diffuse, "The share of the light on the near side that is scattered back.", "diff"),
        Transmission =
            parameters.Input("transmission", Transmission, "The share of the light on the far side that comes through.", "trans"),
    };
}
