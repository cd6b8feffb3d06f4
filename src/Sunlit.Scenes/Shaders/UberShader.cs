using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>Diffuse and a sharp or glossy reflection, each a blend of a colour and a texture.</summary>
public sealed record UberShader : Shader
{
    private readonly float? _specularBlend;

    public ColorInput Diffuse { get; init; } = Rgb.Grey(0.5f);
    public Texture? DiffuseTexture { get; init; }
    public float DiffuseBlend { get; init; } = 1f;
    public ColorInput Specular { get; init; } = Rgb.Grey(0.5f);
    public Texture? SpecularTexture { get; init; }

    /// <summary>Follows <see cref="DiffuseBlend"/> until it is set.</summary>
    public float SpecularBlend
    {
        get => _specularBlend ?? DiffuseBlend;
        init => _specularBlend = value;
    }

    public float Glossiness { get; init; }
    public int Samples { get; init; } = 4;

    public override UberShader Bind(Parameters parameters)
    {
        ValueRange share = ValueRange.Share;
        UberShader uber = this with
        {
            Diffuse = parameters.Input("diffuse", Diffuse, "The diffuse colour.", "diff"),
            DiffuseTexture = parameters.Texture("diffuse.texture", DiffuseTexture, "Blended over it.", "diff.texture"),
            DiffuseBlend = parameters.Number("diffuse.blend", DiffuseBlend, "That texture's share.", share, "diff.blend"),
            Specular = parameters.Input("specular", Specular, "The reflection's colour.", "spec|refl"),
            SpecularTexture = parameters.Texture("specular.texture", SpecularTexture, "Blended over it.", "spec.texture"),
        };
        return uber with
        {
            SpecularBlend =
                parameters.Number("specular.blend", uber.SpecularBlend, "Its share; else the diffuse one.", share, "spec.blend"),
            Glossiness = parameters.Number("glossyness", Glossiness, "0 is a mirror, and more is blurred.", share, "glossy"),
            Samples = parameters.Whole("samples", Samples, "Glossy rays.", ValueRange.Samples),
        };
    }
}
