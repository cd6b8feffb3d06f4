using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Modifiers;

/// <summary>Takes the normal, in the tangent frame, from a texture. With no texture it does nothing.</summary>
public sealed record NormalMapModifier : Modifier
{
    public Texture? Texture { get; init; }

    public override NormalMapModifier Bind(Parameters parameters) =>
        this with { Texture = BindTexture(parameters, Texture, "The normals, as 2·rgb − 1.") };
}
