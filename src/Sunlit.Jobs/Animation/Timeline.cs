using System.Runtime.InteropServices;
using Sunlit.Scenes;

namespace Sunlit.Jobs.Animation;

/// <summary>Plays a scene's motion keys as an animation.</summary>
internal static class Timeline
{
    /// <summary>
    /// The scene whose time 0 is this one's <paramref name="seconds"/>. The keys are moved rather than the shutter, because photons are
    /// traced at time 0.
    /// </summary>
    public static Scene At(Scene scene, double seconds)
    {
        float open = scene.Camera?.ShutterOpen ?? 0f;
        float close = scene.Camera?.ShutterClose ?? 0f;
        double from = seconds + Math.Min(0f, open);
        double to = seconds + Math.Max(0f, Math.Max(open, close));

        Instance[] instances = [.. scene.Instances];
        foreach (ref Instance instance in instances.AsSpan())
        {
            if (instance.Motion.IsMoving)
                instance = instance with { Motion = Excerpt(instance.Motion, from, to, seconds) };
        }
        return scene with
        {
            Instances = ImmutableCollectionsMarshal.AsImmutableArray(instances),
            Camera = scene.Camera is { Motion.IsMoving: true } camera
                ? camera with { Motion = Excerpt(camera.Motion, from, to, seconds) }
                : scene.Camera,
        };
    }

    /// <summary>
    /// Only the keys around a span of time, so that an object's box is not that of its whole journey. There are always two: a mesh that
    /// stood still would join the world's tree, which would then be built again for every frame.
    /// </summary>
    private static Motion Excerpt(in Motion motion, double from, double to, double origin)
    {
        int lastKey = motion.KeyCount - 1;
        double interval = ((double)motion.EndTime - motion.StartTime) / lastKey;
        if (from >= motion.EndTime || to <= motion.StartTime)
        {
            Transform resting = motion[from >= motion.EndTime ? lastKey : 0];
            return new Motion([resting, resting], 0f, 1f);
        }
        int first = (int)Math.Clamp(Math.Floor((from - motion.StartTime) / interval), 0, lastKey - 1);
        int last = (int)Math.Clamp(Math.Ceiling((to - motion.StartTime) / interval), first + 1, lastKey);
        var keys = new Transform[last - first + 1];
        for (int key = first; key <= last; key++)
            keys[key - first] = motion[key];
        double start = motion.StartTime - origin;
        return new Motion(
            ImmutableCollectionsMarshal.AsImmutableArray(keys), (float)(start + first * interval), (float)(start + last * interval));
    }
}
