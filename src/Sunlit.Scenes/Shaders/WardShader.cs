using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>Diffuse, with a highlight that may be stretched along a tangent.</summary>
public sealed record WardShader : Shader
{
    public ColorInput Diffuse { get; init; } = Rgb.Grey(0.5f);
    public ColorInput Specular { get; init; } = Rgb.Grey(0.5f);
    public float RoughnessX { get; init; } = 1f;
    public float RoughnessY { get; init; } = 1f;
    public int Samples { get; init; } = 4;

    public override WardShader Bind(Parameters parameters) => this with
    {
        Diffuse = parameters.MainColor("diffuse", Diffuse, "The diffuse colour.", "diff"),
        Specular = parameters.Input("specular", Specular, "The highlight's colour.", "spec"),
        RoughnessX = parameters.Number("roughnessX", RoughnessX, "The roughness along the first tangent.", key: "rough"),
        RoughnessY = parameters.Number("roughnessY", RoughnessY, "The roughness along the second.", key: "rough"),
        Samples = parameters.Whole("samples", Samples, "Glossy rays; 0 leaves only the highlights of lights.", ValueRange.Samples),
    };
}
