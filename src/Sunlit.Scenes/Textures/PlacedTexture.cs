using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Textures;

/// <summary>Reads its input at <c>repeat ⊙ (Rot(rotation)·(uv − ½) + ½) + shift</c>, for tiles and decals.</summary>
public sealed record PlacedTexture : Texture
{
    public ColorInput Input { get; init; } = Rgb.White;
    public float RepeatU { get; init; } = 1f;
    public float RepeatV { get; init; } = 1f;
    public float Rotation { get; init; }
    public float ShiftU { get; init; }
    public float ShiftV { get; init; }
    public bool WrapU { get; init; } = true;
    public bool WrapV { get; init; } = true;
    public ColorInput Outside { get; init; } = Rgb.Black;

    public override PlacedTexture Bind(Parameters parameters) => this with
    {
        Input = parameters.Input("input", Input, "What is placed."),
        RepeatU = parameters.Number("repeatU", RepeatU, "Copies along u."),
        RepeatV = parameters.Number("repeatV", RepeatV, "Copies along v."),
        Rotation = parameters.Number("rotate", Rotation, "A turn about the middle, in degrees."),
        ShiftU = parameters.Number("shiftU", ShiftU, "Added to u."),
        ShiftV = parameters.Number("shiftV", ShiftV, "Added to v."),
        WrapU = parameters.Flag("repeatBorderU", WrapU, "Wraps where u leaves 0…1, rather than showing the outside colour."),
        WrapV = parameters.Flag("repeatBorderV", WrapV, "The same for v."),
        Outside = parameters.Input("outside", Outside, "The colour past a border that does not wrap."),
    };
}
