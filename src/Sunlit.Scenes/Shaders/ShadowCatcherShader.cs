using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shaders;

/// <summary>
/// A surface of which the camera sees only the shadows: black, with an alpha of the share of its light that other surfaces take from
/// it, over whatever lies behind. To every other ray it is matt.
/// </summary>
public sealed record ShadowCatcherShader : Shader
{
    public Rgb Diffuse { get; init; } = Rgb.Grey(0.75f);

    public override ShadowCatcherShader Bind(Parameters parameters) =>
        this with { Diffuse = parameters.Color("diffuse", Diffuse, "Its colour in reflections and in bounced light.", "diff") };
}
