using Sunlit.Rendering.Compiling;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Rendering.Classic.Tables;

internal static class OcclusionReach
{
    /// <summary>
    /// How far occlusion rays go, or null if all are blocked: in Sunflow an unlimited ray hits the sky or the background.
    /// </summary>
    public static float? Of(float distance, Compilation compilation, SourceLocation location)
    {
        if (distance > 0f)
            return Math.Min(distance, Scalar.Unlimited);
        if (compilation.Scene.Background is null && !compilation.Scene.Lights.Any(light => light.IsSky))
            return Scalar.Unlimited;
        compilation.Warn(
            "with no limit on its distance, ambient occlusion is blocked by the sky or background and is dark everywhere; "
            + "give it a distance of about the size of the objects",
            location);
        return null;
    }
}
