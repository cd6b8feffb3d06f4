using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Cameras;

/// <summary>A lens that shows a rectangle, set by a field of view.</summary>
public abstract record FramedLens : Lens
{
    /// <summary>Horizontal, in degrees.</summary>
    public float FieldOfView { get; init; } = 90f;

    public float Aspect { get; init; } = 1f;
    public float ShiftX { get; init; }
    public float ShiftY { get; init; }

    public override FramedLens Bind(Parameters parameters)
    {
        FramedLens lens = this with
        {
            FieldOfView = parameters.Number("fov", FieldOfView, "The horizontal field of view, in degrees."),
            Aspect = parameters.Number("aspect", Aspect, "The view's width over its height, whatever the resolution."),
            ShiftX = parameters.Number("shift.x", ShiftX, "Slides the view to the right without turning it.", key: "shift"),
            ShiftY = parameters.Number("shift.y", ShiftY, "Slides the view upwards.", key: "shift"),
        };
        if (lens.Aspect == 0f)
            parameters.Refuse("aspect", "aspect cannot be 0");
        return lens;
    }
}
