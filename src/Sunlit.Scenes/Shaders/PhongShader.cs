using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>Diffuse, with a round highlight and blurred reflections.</summary>
public sealed record PhongShader : Shader
{
    public ColorInput Diffuse { get; init; } = Rgb.Grey(0.5f);
    public ColorInput Specular { get; init; } = Rgb.Grey(0.5f);
    public float Power { get; init; } = 20f;
    public int Samples { get; init; } = 4;

    public override PhongShader Bind(Parameters parameters) => this with
    {
        Diffuse = parameters.MainColor("diffuse", Diffuse, "The diffuse colour.", "diff"),
        Specular = parameters.Input("specular", Specular, "The highlight's colour.", "spec"),
        Power = parameters.Number("power", Power, "More gives a tighter highlight.", key: "spec"),
        Samples = parameters.Whole("samples", Samples, "Glossy rays; 0 leaves only the highlights of lights.", ValueRange.Samples),
    };
}
