using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Lights;

public sealed record PointLight : Light
{
    public Vec3 Center { get; init; }
    public Rgb Power { get; init; } = Rgb.White;

    public override PointLight Bind(Parameters parameters) => this with
    {
        Power = parameters.Color("power", Power, "The power, spread over all directions.", "color", "power"),
        Center = parameters.Point("center", Center, "Where it is.", "p"),
    };
}
