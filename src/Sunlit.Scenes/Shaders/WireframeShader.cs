using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>One radiance on a mesh's edges and another between them.</summary>
public sealed record WireframeShader : Shader
{
    public ColorInput Line { get; init; } = Rgb.Black;
    public ColorInput Fill { get; init; } = Rgb.White;

    /// <summary>The angle at the eye, in radians. At 0 it is π/8192 or half a pixel, whichever is more.</summary>
    public float Width { get; init; }

    public override WireframeShader Bind(Parameters parameters) => this with
    {
        Line = parameters.Input("line", Line, "The colour of edges."),
        Fill = parameters.Input("fill", Fill, "The colour between them."),
        Width = parameters.Number("width", Width, "A line's reach at the eye, in radians; 0 is at least half a pixel."),
    };
}
