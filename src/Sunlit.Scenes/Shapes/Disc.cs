using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>About the origin in the plane z = 0, facing +z.</summary>
public sealed record Disc : Shape
{
    public float Radius { get; init; } = 1f;
    public float InnerRadius { get; init; }
    public int Sides { get; init; } = 128;

    public override Disc Bind(Parameters parameters)
    {
        Disc disc = this with
        {
            Radius = parameters.Number("radius", Radius, "Its radius.", ValueRange.NotNegative),
            InnerRadius = parameters.Number("inner_radius", InnerRadius, "The radius of a hole.", ValueRange.NotNegative),
            Sides = parameters.Whole("sides", Sides, "Edges around it.", new(3, 65_536)),
        };
        if (disc.InnerRadius > disc.Radius)
            parameters.Refuse("inner_radius", "the hole is larger than the disc");
        return disc;
    }
}
