using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Lights;

/// <summary>Five diffuse walls, open towards −y, with a lamp in the middle third of the ceiling at +z.</summary>
public sealed record CornellBoxLight : Light
{
    /// <summary>Any corner; <see cref="Corner1"/> is the opposite one.</summary>
    public Vec3 Corner0 { get; init; } = new(-1f, -1f, -1f);

    public Vec3 Corner1 { get; init; } = new(1f, 1f, 1f);
    public Rgb Left { get; init; } = new(0.8f, 0.25f, 0.25f);
    public Rgb Right { get; init; } = new(0.25f, 0.25f, 0.8f);
    public Rgb Top { get; init; } = Rgb.Grey(0.7f);
    public Rgb Bottom { get; init; } = Rgb.Grey(0.7f);
    public Rgb Back { get; init; } = Rgb.Grey(0.7f);
    public Rgb Radiance { get; init; } = Rgb.White;
    public int Samples { get; init; } = 16;

    public override CornellBoxLight Bind(Parameters parameters)
    {
        Vec3 corner0 = parameters.Point("corner0", Corner0, "A corner.");
        Vec3 corner1 = parameters.Point("corner1", Corner1, "The opposite one. They count only together.");
        bool paired = parameters.Has("corner0") == parameters.Has("corner1");
        if (!paired)
            parameters.Warn(parameters.Has("corner0") ? "corner0" : "corner1", "one corner without the other is ignored");
        return this with
        {
            Corner0 = paired ? corner0 : Corner0,
            Corner1 = paired ? corner1 : Corner1,
            Left = parameters.Color("leftColor", Left, "The wall at the least x.", "left"),
            Right = parameters.Color("rightColor", Right, "The wall at the greatest x.", "right"),
            Top = parameters.Color("topColor", Top, "The ceiling.", "top"),
            Bottom = parameters.Color("bottomColor", Bottom, "The floor.", "bottom"),
            Back = parameters.Color("backColor", Back, "The wall at the greatest y.", "back"),
            Radiance = parameters.Color("radiance", Radiance, "The lamp's radiance.", "emit"),
            Samples = parameters.Whole("samples", Samples, "Shadow rays.", ValueRange.Samples),
        };
    }
}
