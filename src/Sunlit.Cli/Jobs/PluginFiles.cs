using Sunlit.Scenes;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Registry;
using Sunlit.Scripting;
using Sunlit.Scripting.Compiling;

namespace Sunlit.Cli.Jobs;

/// <summary>The files of <c>--plugin</c>. Methods that name the scripting assembly load it, so they are kept off the common path.</summary>
internal sealed class PluginFiles
{
    private readonly List<string> paths = [];
    private SceneRegistry? registry;

    public static ICodeHost CreateCodeHost() => new CodeHost(CodeCache.OfUser);

    public void Add(string path) => paths.Add(path);

    public LoadOptions AddTo(LoadOptions options) => paths.Count == 0 ? options : options with { Registry = registry ??= Register() };

    /// <summary>A changed plug-in makes a checkpoint stale, as a changed scene file does.</summary>
    public IReadOnlyList<string> AddTo(IReadOnlyList<string> files) =>
        paths.Count == 0 ? files : [.. files, .. paths.ConvertAll(Path.GetFullPath)];

    private SceneRegistry Register()
    {
        var types = new SceneRegistry();
        paths.ForEach(types.AddPlugins);
        return types;
    }
}
