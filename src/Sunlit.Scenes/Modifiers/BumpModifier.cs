using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Modifiers;

/// <summary>Tilts the normal by the slope of a texture's luminance. With no texture it does nothing.</summary>
public sealed record BumpModifier : Modifier
{
    public Texture? Texture { get; init; }
    public float Scale { get; init; } = 1f;

    public override BumpModifier Bind(Parameters parameters)
    {
        BumpModifier bump = this with
        {
            Texture = BindTexture(parameters, Texture, "The heights, read as data."),
            Scale = parameters.Number("scale", Scale, "Multiplies the difference between neighbouring texels."),
        };
        if (bump.Scale is < 0f and > -0.1f)
        {
            string advice = $"a scene for Sunflow 0.07.2 needs about {bump.Scale * -1000f:0.###} now";
            parameters.Warn("scale", $"a bump scale of {bump.Scale} is too small to see; {advice}");
        }
        return bump;
    }
}
