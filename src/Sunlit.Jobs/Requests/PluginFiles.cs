using Sunlit.Scenes;
using Sunlit.Scenes.Registry;

namespace Sunlit.Jobs.Requests;

/// <summary>The files of <c>--plugin</c>.</summary>
internal sealed class PluginFiles
{
    private readonly List<string> _paths = [];
    private SceneRegistry? _registry;

    /// <summary>Adds the types of one file.</summary>
    public Action<SceneRegistry, string>? Reader { get; set; }

    public void Add(string path) => _paths.Add(path);

    public LoadOptions AddTo(LoadOptions options) => _paths.Count == 0 ? options : options with { Registry = _registry ??= Register() };

    /// <summary>A changed plug-in makes a checkpoint stale, as a changed scene file does.</summary>
    public IReadOnlyList<string> AddTo(IReadOnlyList<string> files) =>
        _paths.Count == 0 ? files : [.. files, .. _paths.ConvertAll(Path.GetFullPath)];

    private SceneRegistry Register()
    {
        var types = new SceneRegistry();
        _paths.ForEach(path => Reader!(types, path));
        return types;
    }
}
