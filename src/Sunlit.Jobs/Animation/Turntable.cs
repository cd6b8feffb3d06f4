using System.Runtime.InteropServices;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Studio;

namespace Sunlit.Jobs.Animation;

/// <summary>Carries the camera round its target.</summary>
internal static class Turntable
{
    /// <summary>The frame after the last would be the first again, so that the film loops without a pause.</summary>
    public static float Degrees(FrameRange range, int frame) => (float)(360.0 * ((long)frame - range.First) / range.Count);

    /// <summary>Turns about the camera's up direction, counter-clockwise as seen from above.</summary>
    /// <exception cref="SceneException">The camera has no target.</exception>
    public static Scene Turn(Scene scene, float degrees)
    {
        // A model's own camera is aimed at nothing, so it circles the model, in which y is up.
        if (scene.Camera is { Target: null, KeepsHeight: true } own && ModelParts.BoundsOf(scene.Instances) is { IsEmpty: false } model)
            scene = scene with { Camera = own with { Target = model.Center, Up = Vec3.UnitY } };
        if (scene.Camera is not { Target: { } target } camera)
        {
            const string message = "a turntable needs a camera that is placed by eye, target and up; this one has no target to circle";
            throw new SceneException(message, scene.Camera?.Location ?? default);
        }
        if (degrees == 0)
            return scene;
        Motion motion = camera.Motion;
        var rotation = Transform.Rotation(camera.Up ?? motion.First.Y, degrees);
        Transform turn = Transform.Translation(target) * rotation * Transform.Translation(-target);
        var keys = new Transform[motion.KeyCount];
        for (int key = 0; key < keys.Length; key++)
            keys[key] = turn * motion[key];
        var turned = new Motion(ImmutableCollectionsMarshal.AsImmutableArray(keys), motion.StartTime, motion.EndTime);

        // The studio's lamps go round with the camera, so that it is the model that seems to turn.
        Light Carried(Light light) =>
            light is SkyLight { Name: Surroundings.BuiltInName } sky ? sky with { Orientation = rotation * sky.Orientation } : light;
        return scene with { Camera = camera with { Motion = turned }, Lights = [.. scene.Lights.Select(Carried)] };
    }
}
