using Sunlit.Scenes;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Registry;
using Sunlit.Scripting;
using Sunlit.Scripting.Compiling;

namespace Sunlit.Cli.Jobs;

/// <summary>The files of <c>--plugin</c>. Methods that name the scripting assembly load it, so they are kept off the common path.</summary>
internal sealed class PluginFiles
{
    private readonly List<string> _paths = [];
    private SceneRegistry? _registry;

    public static ICodeHost CreateCodeHost() => new CodeHost(CodeCache.OfUser);

    public void Add(string path) => _paths.Add(path);

    public LoadOptions AddTo(LoadOptions options) => _paths.Count == 0 ? options : options with { Registry = _registry ??= Register() };

    /// <summary>A changed plug-in makes a checkpoint stale, as a changed scene file does.</summary>
    public IReadOnlyList<string> AddTo(IReadOnlyList<string> files) =>
        _paths.Count == 0 ? files : [.. files, .. _paths.ConvertAll(Path.GetFullPath)];

    private SceneRegistry Register()
    {
        var types = new SceneRegistry();
        _paths.ForEach(types.AddPlugins);
        return types;
    }
}
