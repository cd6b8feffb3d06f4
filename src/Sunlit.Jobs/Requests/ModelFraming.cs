using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;

namespace Sunlit.Jobs.Requests;

/// <summary>As in Sunflow, <c>-resolution</c> leaves a scene's camera alone. A bare model has no camera of the user's to respect.</summary>
internal static class ModelFraming
{
    /// <summary>Gives square pixels, and keeps in view all that was.</summary>
    public static Scene FitToPicture(Scene scene)
    {
        float aspect = (float)scene.Options.Width / scene.Options.Height;
        if (scene.Camera is not { Lens: FramedLens lens, KeepsHeight: false } camera || lens.Aspect == aspect)
            return scene;
        float halfWidth = MathF.Tan(float.DegreesToRadians(lens.FieldOfView / 2)) * Math.Max(1, aspect / lens.Aspect);
        float fieldOfView = 2 * float.RadiansToDegrees(MathF.Atan(halfWidth));
        return scene with { Camera = camera with { Lens = lens with { Aspect = aspect, FieldOfView = fieldOfView } } };
    }
}
