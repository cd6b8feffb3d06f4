using Sunlit.Scenes;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Loading;

namespace Sunlit.Scripting;

/// <summary>What a .csx scene can name without a prefix.</summary>
public sealed class ScriptContext
{
    private readonly Binder _binder;

    internal ScriptContext(Binder binder) => _binder = binder;

    /// <summary>The frame being built: 1, unless <c>-frame</c> or <c>-anim</c> says otherwise.</summary>
    public int Frame => _binder.Frame;

    /// <summary>Gives the path of a file beside the script, or on the search paths. Resuming a render notices if it has changed.</summary>
    public string Find(string name) => Locate(name, "file");

    /// <summary>Reads a scene file to build on. It need not have a camera.</summary>
    public Scene Load(string name)
    {
        string path = Locate(name, "scene");
        LoadResult result = SceneLoader.Load(path, _binder.Load.Options with { RequireCamera = false, Frame = Frame, Cache = null });
        foreach (string file in result.Files)
            _binder.Load.NoteFile(file);
        if (result.Scene is null)
            throw new SceneException(result.Diagnostics);
        foreach (Diagnostic warning in result.Diagnostics)
            _binder.Report(warning);
        return result.Scene;
    }

    private string Locate(string name, string what)
    {
        SceneLoad load = _binder.Load;
        string path = load.Paths.Find(SearchPaths.IncludeList, name, out _)
            ?? throw new FileNotFoundException($"cannot find the {what} '{name}'{load.Paths.Hint(SearchPaths.IncludeList, name)}");
        load.NoteFile(path);
        return path;
    }
}
