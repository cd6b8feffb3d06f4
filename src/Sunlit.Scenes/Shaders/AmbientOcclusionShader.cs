using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>Darkens where other surfaces are near. It ignores lights.</summary>
public sealed record AmbientOcclusionShader : Shader
{
    public ColorInput Bright { get; init; } = Rgb.White;
    public ColorInput Dark { get; init; } = Rgb.Black;
    public int Samples { get; init; } = 32;
    public float MaxDistance { get; init; }

    /// <summary>As the override of a bake, it lets its rays through panes and cut-outs. In Sunflow every surface stops them.</summary>
    internal bool PassesSheets { get; init; }

    public override AmbientOcclusionShader Bind(Parameters parameters) => this with
    {
        Bright = parameters.MainColor("bright", Bright, "The colour in the open.", "bright|diff"),
        Dark = parameters.Input("dark", Dark, "The colour where everything is blocked."),
        Samples = parameters.Whole("samples", Samples, "Occlusion rays.", ValueRange.SomeSamples),
        MaxDistance =
            parameters.Number("maxdist", MaxDistance, "How far a blocker may be; 0 or `Infinity` is unlimited.", ValueRange.Reach, "dist"),
    };
}
