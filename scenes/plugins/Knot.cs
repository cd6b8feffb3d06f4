// A shape generator: a torus knot, as a closed tube.
[Plugin("knot")]
public sealed record Knot : ShapeGenerator
{
    public int Turns { get; init; } = 2;
    public int Twists { get; init; } = 3;
    public float Thickness { get; init; } = 0.15f;

    public override Knot Bind(Parameters parameters) => this with
    {
        Turns = parameters.Whole("turns", Turns, "Times round the axis.", new ValueRange(1, 32)),
        Twists = parameters.Whole("twists", Twists, "Times through the hole.", new ValueRange(1, 32)),
        Thickness = parameters.Number("thickness", Thickness, "The tube's radius.", new ValueRange(0.001, 1)),
    };

    public override Shape Generate()
    {
        int count = 12 * (Turns + Twists);
        return new Tube
        {
            Points = [.. Enumerable.Range(0, count).Select(i => PointAt(2 * MathF.PI * i / count))],
            Radii = [Thickness],
            Curve = TubeCurve.Spline,
            Closed = true,
        };
    }

    private Vec3 PointAt(float angle)
    {
        float radius = 0.7f + 0.3f * MathF.Cos(Twists * angle);
        return new Vec3(radius * MathF.Cos(Turns * angle), 0.3f * MathF.Sin(Twists * angle), radius * MathF.Sin(Turns * angle));
    }
}
