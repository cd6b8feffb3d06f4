using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>A matt surface.</summary>
public sealed record DiffuseShader : Shader
{
    public ColorInput Diffuse { get; init; } = Rgb.White;

    public override DiffuseShader Bind(Parameters parameters) =>
        this with { Diffuse = parameters.MainColor("diffuse", Diffuse, "The diffuse colour.", "diff") };
}
