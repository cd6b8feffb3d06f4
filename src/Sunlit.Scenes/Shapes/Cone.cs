using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>About the z axis, from its base at −1 to its top at 1, like the cylinder.</summary>
public sealed record Cone : Shape
{
    public float BaseRadius { get; init; } = 1f;
    public float TopRadius { get; init; }
    public bool Caps { get; init; } = true;
    public int Sides { get; init; } = 128;

    public override Cone Bind(Parameters parameters) => this with
    {
        BaseRadius = parameters.Number("radius", BaseRadius, "The radius at z = −1.", ValueRange.NotNegative),
        TopRadius = parameters.Number("top_radius", TopRadius, "The radius at z = 1.", ValueRange.NotNegative),
        Caps = parameters.Flag("caps", Caps, "Closes the ends."),
        Sides = parameters.Whole("sides", Sides, "Faces around it.", new(3, 65_536)),
    };
}
