using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Lights;

public sealed record PointLight : Light
{
    internal const string RangeMeaning = "The distance at which it has faded to nothing; 0 is none.";

    public Vec3 Center { get; init; }

    /// <summary>4π times the intensity.</summary>
    public Rgb Power { get; init; } = Rgb.White;

    /// <summary>Over 0, the light is multiplied by 1 − (distance / range)⁴, and ends there.</summary>
    public float Range { get; init; }

    public override PointLight Bind(Parameters parameters) => this with
    {
        Power = parameters.Color("power", Power, "The power, spread over all directions.", "color", "power"),
        Center = parameters.Point("center", Center, "Where it is.", "p"),
        Range = parameters.Number("range", Range, RangeMeaning, ValueRange.NotNegative),
    };
}
