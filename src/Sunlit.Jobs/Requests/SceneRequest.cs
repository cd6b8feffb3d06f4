using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Sunlit.Scenes;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Options;

namespace Sunlit.Jobs.Requests;

/// <summary>How the flags ask for a scene to be read, and what they change in it.</summary>
internal sealed class SceneRequest(ILogger log)
{
    private const int ManyInstances = 50_000;

    private readonly List<Func<Scene, Scene>> _edits = [];

    public LoadOptions Options { get; set; } = new();

    public PluginFiles Plugins { get; } = new();

    public FrameRequest Frames { get; } = new();

    public void Edit(Func<Scene, Scene> edit) => _edits.Add(edit);

    public void EditOptions(Func<RenderOptions, RenderOptions> edit) => Edit(scene => scene with { Options = edit(scene.Options) });

    /// <summary>Reads the scene, prints its warnings and applies the flags.</summary>
    /// <param name="options">In place of <see cref="Options"/>, as for one frame of several.</param>
    /// <exception cref="SceneException">It has errors. The exception holds its warnings too.</exception>
    public LoadedScene Load(string path, LoadOptions? options = null)
    {
        options ??= Options;
        return Frames.Pose(Read(FrameRequest.FileOf(path, options.Frame), options), path, options.Frame);
    }

    /// <summary>As <see cref="Load"/>, but of one very file, and not yet posed for a frame.</summary>
    public LoadedScene Read(string path, LoadOptions options)
    {
        long started = Stopwatch.GetTimestamp();
        options = options with
        {
            Model = options.Model with { Time = Frames.TimeOf(path, options.Frame) },
            Studio = options.Studio with { Turns = Frames.Turns },
        };
        LoadResult result = SceneLoader.Load(path, Plugins.AddTo(options));
        if (result.Scene is null)
            throw new SceneException(result.Diagnostics);
        if (!result.Diagnostics.IsEmpty)
            log.Report(result.Diagnostics);

        // The table of names is now garbage as big as the scene, which would otherwise still be resident while the trees are built.
        if (result.Scene.Instances.Length >= ManyInstances)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return new LoadedScene(path, Apply(result.Scene, path), Plugins.AddTo(result.Files), Stopwatch.GetElapsedTime(started))
        {
            Absent = result.Absent,
            HasMovingModel = result.Models.Values.Any(model => model.Posing is not null),
        };
    }

    public Scene Apply(Scene scene, string path)
    {
        foreach (Func<Scene, Scene> edit in _edits)
            scene = edit(scene);
        bool isStaged = new FileView(Options.ConfinedTo, path).During(() => BareGeometry.NeedsStudio(path));
        return isStaged && !Options.Studio.OnlyLights ? ModelFraming.FitToPicture(scene) : scene;
    }
}
