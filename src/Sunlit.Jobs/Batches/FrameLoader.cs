using System.Diagnostics;
using Sunlit.Imaging;
using Sunlit.Jobs.Requests;
using Sunlit.Scenes;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Jobs.Batches;

/// <summary>Loads a batch's frames, one at a time, reading no file again that has not changed.</summary>
internal sealed class FrameLoader(PictureJob job, string scene)
{
    private readonly SceneCache _cache = new();
    private (LoadedScene Loaded, FileStamp[] Read)? _shared;
    private bool _hasMovingModel;

    /// <summary>Whether every frame reads as the same scene. Only code can ask which frame it is.</summary>
    public bool IsOneScene { get; } = !FrameRequest.HasScenePerFrame(scene) && !job.Input.Options.AllowCode;

    /// <summary>Whether the one scene has been read without an error.</summary>
    public bool HasScene => _shared is not null || (IsOneScene && _hasMovingModel);

    public PictureTask Load(Shot shot)
    {
        long started = Stopwatch.GetTimestamp();
        (LoadedScene loaded, FileStamp[] read) = _shared ?? Read(shot.Frame);
        LoadedScene posed = job.Input.Frames.Pose(loaded, scene, shot.Frame);
        if (job.Settings.Layers.Contains(PictureLayer.Motion))
        {
            FrameRequest frames = job.Input.Frames;
            posed = frames.WithNextFrame(posed, scene, shot.Frame, next => frames.Pose((_shared ?? Read(next)).Item1, scene, next));
            read = IsOneScene ? read : PictureTask.Stamp(posed);
        }
        return new PictureTask(job, shot, posed with { Time = Stopwatch.GetElapsedTime(started) }, read);
    }

    private (LoadedScene, FileStamp[]) Read(int frame)
    {
        bool isReadOnce = IsOneScene && !_hasMovingModel && !ModelFile.IsGltf(scene);
        LoadOptions options = job.Input.Options with { Frame = frame, Cache = isReadOnce ? null : _cache };
        LoadedScene loaded = job.Input.Read(FrameRequest.FileOf(scene, frame), options);
        FileStamp[] read = PictureTask.Stamp(loaded);
        _hasMovingModel = loaded.HasMovingModel;
        _shared = IsOneScene && !_hasMovingModel ? (loaded, read) : null;
        return (loaded, read);
    }
}
