using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Cameras;

/// <summary>Perspective with depth of field.</summary>
public sealed record ThinLens : FramedLens
{
    public float FocusDistance { get; init; } = 1f;
    public float Radius { get; init; }
    public int Sides { get; init; }
    public float Rotation { get; init; }

    public override ThinLens Bind(Parameters parameters)
    {
        ThinLens lens = BindAperture(parameters);
        if (lens.FocusDistance == 0f)
            parameters.Warn("focus.distance", "fdist 0 puts the focus in the lens itself, so nothing will be in view; give a distance");
        return lens;
    }

    private ThinLens BindAperture(Parameters parameters) => (ThinLens)base.Bind(parameters) with
    {
        FocusDistance = parameters.Number("focus.distance", FocusDistance, "The distance that is in focus.", key: "fdist"),
        Radius = parameters.Number("lens.radius", Radius, "The aperture's radius; 0 is a pinhole.", key: "lensr"),
        Sides = parameters.Whole("lens.sides", Sides, "The aperture's sides; under 3 is round.", new(0, 65_536, true), "sides"),
        Rotation = parameters.Number("lens.rotation", Rotation, "Turns the aperture, in degrees.", key: "rotation"),
    };
}
