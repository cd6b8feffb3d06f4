using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Lights;

/// <summary>A round beam of parallel light that starts at a disc.</summary>
public sealed record DirectionalLight : Light
{
    public Vec3 Source { get; init; }

    /// <summary>The way that the light travels, of any length.</summary>
    public Vec3 Direction { get; init; } = new(0f, 0f, -1f);

    public float Radius { get; init; } = 1f;
    public Rgb Radiance { get; init; } = Rgb.White;

    public override DirectionalLight Bind(Parameters parameters)
    {
        DirectionalLight light = this with
        {
            Source = parameters.Point("source", Source, "The middle of the disc."),
            Direction = parameters.Vector("dir", Direction, "The way it shines. In .sc, give a point on the beam.", "target"),
            Radius = MathF.Abs(parameters.Number("radius", Radius, "The beam's radius.")),
            Radiance = parameters.Color("radiance", Radiance, "The irradiance on a surface square to the beam.", "emit", "intensity"),
        };
        if (light.Direction.Normalized().LengthSquared == 0f)
            parameters.Warn("dir", "the light's source and target are the same point, so it has no direction");
        return light;
    }
}
