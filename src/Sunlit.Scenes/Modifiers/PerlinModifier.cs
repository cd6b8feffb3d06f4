using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Modifiers;

/// <summary>Tilts the normal by the gradient of noise at the object-space point.</summary>
public sealed record PerlinModifier : Modifier
{
    public int Function { get; init; }
    public float Size { get; init; } = 1f;
    public float Scale { get; init; } = 50f;

    public override PerlinModifier Bind(Parameters parameters) => this with
    {
        Function = parameters.Whole("function", Function, "0 is bumps, 1 is marble and 2 is turbulence."),
        Size = parameters.Number("size", Size, "Multiplies the point: more is finer."),
        Scale = parameters.Number("scale", Scale, "The strength of the tilt."),
    };
}
