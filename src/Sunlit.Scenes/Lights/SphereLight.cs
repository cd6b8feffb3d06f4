using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Lights;

public sealed record SphereLight : Light
{
    public Rgb Radiance { get; init; } = Rgb.White;
    public Vec3 Center { get; init; }
    public float Radius { get; init; } = 1f;
    public int Samples { get; init; } = 4;

    public override SphereLight Bind(Parameters parameters) => this with
    {
        Radiance = parameters.Color("radiance", Radiance, "The radiance of its surface.", "color", "radiance"),
        Center = parameters.Point("center", Center, "Where it is."),
        Radius = MathF.Abs(parameters.Number("radius", Radius, "Its radius.")),
        Samples = parameters.Whole("samples", Samples, "Shadow rays.", ValueRange.Samples),
    };
}
