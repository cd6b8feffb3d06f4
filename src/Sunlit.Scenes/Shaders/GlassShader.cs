using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>A solid that reflects and refracts. Its shadow is opaque.</summary>
public sealed record GlassShader : Shader
{
    public float Eta { get; init; } = 1.3f;
    public ColorInput Color { get; init; } = Rgb.White;
    public float AbsorptionDistance { get; init; }
    public ColorInput AbsorptionColor { get; init; } = Rgb.Grey(0.5f);

    public override GlassShader Bind(Parameters parameters) => this with
    {
        Eta = parameters.Number("eta", Eta, "The index of refraction."),
        Color = parameters.Input("color", Color, "The tint at each crossing."),
        AbsorptionDistance = parameters.Number("absorption.distance", AbsorptionDistance, "The depth over which light fades; 0 is none."),
        AbsorptionColor = parameters.Input("absorption.color", AbsorptionColor, "The colour that light fades towards."),
    };
}
