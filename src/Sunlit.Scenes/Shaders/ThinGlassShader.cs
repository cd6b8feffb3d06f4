using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>A sheet with no thickness: a Fresnel reflection, and the rest goes straight on, tinted. So do shadow rays.</summary>
public sealed record ThinGlassShader : Shader
{
    public float Eta { get; init; } = 1.3f;
    public ColorInput Color { get; init; } = Rgb.White;

    public override ThinGlassShader Bind(Parameters parameters) => this with
    {
        Eta = parameters.Number("eta", Eta, "The index of refraction, which sets the reflection."),
        Color = parameters.Input("diffuse", parameters.Input("color", Color, "The tint."), "Another name for color.", "diff"),
    };
}
