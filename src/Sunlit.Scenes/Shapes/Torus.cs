using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>A ring about the z axis.</summary>
public sealed record Torus : Shape
{
    public float TubeRadius { get; init; } = 0.25f;
    public float RingRadius { get; init; } = 1f;

    public override Torus Bind(Parameters parameters) => this with
    {
        TubeRadius = parameters.Number("radiusInner", TubeRadius, "The radius of the tube.", key: "r"),
        RingRadius = parameters.Number("radiusOuter", RingRadius, "The radius of its centre line.", key: "r"),
    };
}
