using Sunlit.Scenes.Declarations;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Lights;

/// <summary>
/// The surroundings. In the sky's own space y is up, and the direction (x, y, z) is ½ + atan2(z, x)/2π from the image's left and
/// acos(y)/π from its top, as in three.js and Blender.
/// </summary>
public sealed record SkyLight : Light
{
    /// <summary>With none, the sky is <see cref="Scale"/> all round.</summary>
    public ImageTexture? Image { get; init; }

    public Rgb Scale { get; init; } = Rgb.White;

    /// <summary>From the sky's space to the world.</summary>
    public Transform Orientation { get; init; } = Transform.Identity;

    /// <summary>It and its suns are the mean of 24 hours, so what they give can be summed over a day.</summary>
    internal bool IsMeanOfDay { get; init; }

    public override SkyLight Bind(Parameters parameters)
    {
        SkyLight light = this with
        {
            Image = ImageTexture.Declare(parameters, "texture", Image, "A latitude-longitude image, with y up.", "image"),
            Scale = parameters.Color("scale", Scale, "Multiplies the image; with none, it is the radiance.", "color", "strength"),
            Orientation = parameters.Matrix("transform", Orientation, "Turns the sky."),
        };
        if (!light.Orientation.TryInvert(out _))
            parameters.Refuse("transform", "the transform is singular");
        return light;
    }
}
