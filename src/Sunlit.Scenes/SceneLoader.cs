using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Scenes;

/// <summary>Reads a scene file of any format, with all that it includes.</summary>
public static class SceneLoader
{
    /// <summary>Bad input never throws: every problem found is in the result, and then it has no scene.</summary>
    public static LoadResult Load(string path, LoadOptions? options = null) => Load(path, options ?? new LoadOptions(), null);

    internal static LoadResult Load(string path, LoadOptions options, AcceptedStatement? accepted)
    {
        var load = new SceneLoad(options);
        load.Cache.BeginLoad();
        Scene? scene = null;
        if (!File.Exists(path))
        {
            load.Log.Error(Directory.Exists(path) ? "this is a folder, not a scene" : "there is no such file", new SourceLocation(path));
        }
        else if (accepted is null && BareGeometry.NeedsStudio(path))
        {
            load.NoteFile(path);
            scene = ModelStudio.Load(path, load.Log.Add);
        }
        else
        {
            var binder = new Binder(load) { Accepted = accepted };
            binder.Files.Read(path, new SourceLocation(path));
            scene = binder.Finish(path);
        }
        return new LoadResult(load.Log.HasErrors ? null : scene, load.Log.Finish(), load.FilesRead);
    }
}
