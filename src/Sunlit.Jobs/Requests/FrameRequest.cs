using Sunlit.Jobs.Animation;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Jobs.Requests;

/// <summary>Which frames the flags ask for, and how a scene differs from one to the next.</summary>
internal sealed class FrameRequest
{
    /// <summary>The whole animation, from <c>-anim</c>.</summary>
    public FrameRange? Range { get; set; }

    /// <summary>The part of <see cref="Range"/> that this run renders.</summary>
    public FrameRange? Only { get; set; }

    public int Step { get; set; } = 1;

    /// <summary>Whether <c>-frame</c> is given. Without it or a range a picture is a still, at time 0 as in Sunflow.</summary>
    public bool NamesOneFrame { get; set; }

    public float FramesPerSecond { get; set; } = 24;

    public bool Turns { get; set; }

    public bool SeedsByFrame { get; set; }

    /// <summary>The file of one frame. Unless the scene is a series of numbered files, that is the scene itself.</summary>
    /// <exception cref="SceneException">The series lacks this frame.</exception>
    public static string FileOf(string scene, int frame)
    {
        if (!FramePattern.IsSeries(scene))
            return scene;
        return FramePattern.Find(scene, frame) ?? throw new SceneException(
            $"there is no such file, nor '{FramePattern.Fill(scene, frame, 1)}'", new SourceLocation(FramePattern.Fill(scene, frame)));
    }

    /// <summary>Numbered files and scripts bring a scene for each frame. Its keys are that frame's blur, and are not shifted.</summary>
    public static bool HasScenePerFrame(string scene) => FramePattern.IsSeries(scene) || MeshFile.Extension(scene) is ".java" or ".csx";

    /// <summary>The frames of <see cref="Range"/> that are to be rendered.</summary>
    public List<int> Chosen() => Range!.Every(Step).FindAll(frame => Only?.Contains(frame) ?? true);

    public double? TimeOf(string scene, int frame) =>
        (Range is not null || NamesOneFrame) && !HasScenePerFrame(scene) ? frame / (double)FramesPerSecond : null;

    public float? DegreesOf(int frame) => Turns ? Turntable.Degrees(Range!, frame) : null;

    /// <summary>Adds the next frame, for motion vectors. A still has none, and nor has the last of a series of files.</summary>
    /// <param name="load">Gives a frame, posed.</param>
    public LoadedScene WithNextFrame(LoadedScene loaded, string scene, int frame, Func<int, LoadedScene> load)
    {
        if ((Range is null && !NamesOneFrame) || (FramePattern.IsSeries(scene) && FramePattern.Find(scene, frame + 1) is null))
            return loaded;
        LoadedScene next = load(frame + 1);
        return loaded with { Scene = loaded.Scene with { NextFrame = next.Scene }, Files = [.. loaded.Files.Union(next.Files)] };
    }

    /// <param name="scene">As it was typed.</param>
    public LoadedScene Pose(LoadedScene loaded, string scene, int frame)
    {
        Scene posed = loaded.Scene;
        if (TimeOf(scene, frame) is { } seconds)
            posed = Timeline.At(posed, seconds);
        if (DegreesOf(frame) is { } degrees)
            posed = Turntable.Turn(posed, degrees);
        if (SeedsByFrame)
            posed = posed with { Options = posed.Options with { Seed = frame } };
        return loaded with { Scene = posed };
    }
}
