using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Lights;

/// <summary>Daylight, after Preetham, Shirley and Smits.</summary>
public sealed record SunSkyLight : Light
{
    public Vec3 Up { get; init; } = Vec3.UnitZ;
    public Vec3 East { get; init; } = Vec3.UnitY;

    /// <summary>Towards the sun, in world space, of any length.</summary>
    public Vec3 SunDirection { get; init; } = new(1f, 1f, 1f);

    public float Turbidity { get; init; } = 6f;
    public int Samples { get; init; } = 64;
    public Rgb GroundColor { get; init; } = Rgb.Black;
    public bool ExtendSky { get; init; }

    public override SunSkyLight Bind(Parameters parameters) => this with
    {
        Up = parameters.Vector("up", Up, "Towards the zenith."),
        East = parameters.Vector("east", East, "Towards the east; it does not move the sun."),
        SunDirection = parameters.Vector("sundir", SunDirection, "Towards the sun, in world space."),
        Turbidity = parameters.Number("turbidity", Turbidity, "Haze: 2 is clear, and 6 is hazy."),
        Samples = parameters.Whole("samples", Samples, "Shadow rays for the sky; the sun takes one more.", ValueRange.Samples),
        GroundColor = parameters.Color("ground.color", GroundColor, "The radiance from below the horizon."),
        ExtendSky = parameters.Flag("ground.extendsky", ExtendSky, "Carries the sky on below the horizon instead."),
    };
}
