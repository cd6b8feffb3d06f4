using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Lights;

/// <summary>Parallel light that fills all space, as from a sun of no size.</summary>
public sealed record DistantLight : Light
{
    /// <summary>The way that the light travels, of any length.</summary>
    public Vec3 Direction { get; init; } = new(0f, 0f, -1f);

    /// <summary>On a surface that is square to the light.</summary>
    public Rgb Irradiance { get; init; } = Rgb.White;

    /// <summary>It is turned, scaled and replaced with the scene's sky.</summary>
    internal bool IsSunOfSky { get; init; }

    public override DistantLight Bind(Parameters parameters)
    {
        DistantLight light = this with
        {
            Irradiance = parameters.Color("irradiance", Irradiance, "On a surface square to the light.", "color", "irradiance"),
            Direction = parameters.Vector("dir", Direction, "The way it shines."),
        };
        if (light.Direction.Normalized().LengthSquared == 0f)
            parameters.Refuse("dir", "the light has no direction");
        return light;
    }
}
