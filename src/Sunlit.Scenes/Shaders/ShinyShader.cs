using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>Diffuse, under a sharp reflection of the same hue.</summary>
public sealed record ShinyShader : Shader
{
    public ColorInput Diffuse { get; init; } = Rgb.Grey(0.5f);
    public float Reflection { get; init; } = 0.5f;

    public override ShinyShader Bind(Parameters parameters) => this with
    {
        Diffuse = parameters.MainColor("diffuse", Diffuse, "The diffuse colour.", "diff"),
        Reflection = parameters.Number("shiny", Reflection, "The reflection seen head on, as a share of that colour.", key: "refl"),
    };
}
