using System.Diagnostics;
using Sunlit.Rendering;
using Sunlit.Scenes;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>The built-in scene in motion: the teapot turns one way, and the balls circle it the other.</summary>
internal static class MovingScene
{
    /// <summary>Settings for a picture to be watched rather than kept: small, with one sample a pixel and no indirect light.</summary>
    public static Scene From(Scene still) =>
        still with { Options = still.Options with { Width = 320, Height = 240, AaMin = 0, AaMax = 0, Gi = null } };

    public static Scene At(Scene scene, float degrees) => scene with
    {
        Instances = [.. scene.Instances.Select(instance => Turned(instance, degrees))],
    };

    /// <summary>Times each frame of one whole turn, the rebuilding of the tree included, after one frame that is not counted.</summary>
    public static Spread TimeFrames(Scene scene, int frames, IProgress<RenderProgress>? progress, Action<Scene> render)
    {
        render(scene);
        double[] seconds = new double[frames];
        for (int frame = 1; frame <= frames; frame++)
        {
            long started = Stopwatch.GetTimestamp();
            render(At(scene, 360f * frame / (frames + 1)));
            seconds[frame - 1] = Stopwatch.GetElapsedTime(started).TotalSeconds;
            progress?.Report(new RenderProgress("Frames", (double)frame / frames));
        }
        return Spread.Of(seconds);
    }

    private static Instance Turned(Instance instance, float degrees)
    {
        if (instance.Name.StartsWith("floor", StringComparison.Ordinal))
            return instance;
        bool isTeapot = instance.Name.StartsWith("teapot", StringComparison.Ordinal);
        return instance with { Motion = Transform.Rotation(Vec3.UnitZ, isTeapot ? degrees : -degrees) * instance.Motion.First };
    }
}
