using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>A ball with nine balls of a third the size on it, and so on.</summary>
public sealed record SphereFlake : Shape
{
    public int Level { get; init; } = 2;
    public Vec3 Axis { get; init; } = Vec3.UnitZ;
    public float Radius { get; init; } = 1f;

    public override SphereFlake Bind(Parameters parameters) => this with
    {
        Level = parameters.Whole("level", Level, "Generations of smaller balls.", ValueRange.Clamped(0, 20)),
        Axis = parameters.Vector("axis", Axis, "The way that it grows."),
        Radius = MathF.Abs(parameters.Number("radius", Radius, "The radius of the first ball.")),
    };
}
