using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Cameras;

/// <summary>Turns a place in the picture into a ray in camera space.</summary>
public abstract record Lens : SceneElement;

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

/// <summary>Perspective, with everything in focus.</summary>
public sealed record PinholeLens : FramedLens;

/// <summary>Parallel rays from a rectangle of half-width tan(fov/2). A scale in the camera's transform widens it.</summary>
public sealed record IsometricLens : FramedLens;

/// <summary>The hemisphere ahead, in a circle.</summary>
public sealed record FisheyeLens : Lens;

/// <summary>Every direction, by longitude and latitude.</summary>
public sealed record SphericalLens : Lens;
