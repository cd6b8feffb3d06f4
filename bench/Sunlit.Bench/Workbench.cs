using Sunlit.Bench.Generated;
using Sunlit.Bench.Programs;

namespace Sunlit.Bench;

/// <summary>What the rows share: the programs, the scenes and a folder to work in. Each is made when a row first asks for it.</summary>
internal sealed class Workbench(string? sunlitPath, string? keptFolder) : IDisposable
{
    private readonly DirectoryInfo _folder =
        keptFolder is null ? Directory.CreateTempSubdirectory("sunlit-bench-") : Directory.CreateDirectory(keptFolder);

    public required Sizes Sizes { get; init; }

    /// <summary>The folder of Sunflow's own example scenes, if one was given.</summary>
    public string? Examples { get; init; }

    /// <summary>A folder of glTF scenes for the physical engine, listed in its <c>scenes.tsv</c>. Null means our own.</summary>
    public string? Models { get; init; }

    public SunlitProgram Sunlit => field ??= new SunlitProgram(sunlitPath ?? SunlitProgram.Publish(), _folder.FullName, Sizes.Repeats);

    /// <exception cref="NotInstalledException">Sunflow cannot run here.</exception>
    public SunflowProgram Sunflow => field ??= SunflowProgram.Find(_folder.FullName);

    public SceneFolder Scenes => field ??= new SceneFolder(_folder.FullName, Sizes.Side);

    /// <summary>A path in the working folder, with no earlier run's file at it.</summary>
    public string NewFile(string name)
    {
        string path = Path.Combine(_folder.FullName, name);
        File.Delete(path);
        return path;
    }

    public void Dispose()
    {
        if (keptFolder is null)
            _folder.Delete(recursive: true);
    }
}
