using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Shaders;

/// <summary>A blend of two shaders. A missing one is black.</summary>
public sealed record MixShader : Shader
{
    public Shader? First { get; init; }
    public Shader? Second { get; init; }
    public MixMode Mode { get; init; }
    public float Amount { get; init; } = 0.5f;

    /// <summary>Its luminance replaces <see cref="Amount"/>.</summary>
    public Texture? Mask { get; init; }

    public Vec3 Axis { get; init; } = Vec3.UnitZ;
    public float Low { get; init; }
    public float High { get; init; } = 1f;
    public float Eta { get; init; } = 1.5f;

    public override MixShader Bind(Parameters parameters)
    {
        MixMode implied = parameters.Has("eta") ? MixMode.Fresnel : parameters.Has("high") || parameters.Has("low") ? MixMode.Height : Mode;
        MixShader mix = this with
        {
            First = parameters.Shader("first", First, "The shader at a share of 0."),
            Second = parameters.Shader("second", Second, "The shader at a share of 1."),
            Mode = (MixMode)parameters.Choice("by", (int)implied, ["amount", "height", "fresnel"], "Left out, it follows from the rest."),
            Amount = parameters.Number("amount", Amount, "The second shader's share.", ValueRange.Share),
            Mask = parameters.Texture("texture", Mask, "Its luminance is the share, in place of the amount."),
            Axis = parameters.Vector("axis", Axis, "The direction in which height rises, in world space."),
            Low = parameters.Number("low", Low, "The height at which the share is 0."),
            High = parameters.Number("high", High, "The height at which it is 1."),
            Eta = parameters.Number("eta", Eta, "The index of refraction whose Fresnel reflectance is the share."),
        };
        if (mix.First is null || mix.Second is null)
            parameters.Refuse(mix.First is null ? "first" : "second", "a mix needs two shaders, first and second");
        return mix;
    }
}

/// <summary>What gives the second shader's share in a <see cref="MixShader"/>.</summary>
public enum MixMode
{
    /// <summary>The luminance of a number or a texture, clamped to 0…1.</summary>
    Amount,

    /// <summary>The world-space point along an axis, from 0 at the low height to 1 at the high one.</summary>
    Height,

    /// <summary>The Fresnel reflectance at the angle of view.</summary>
    Fresnel,
}
