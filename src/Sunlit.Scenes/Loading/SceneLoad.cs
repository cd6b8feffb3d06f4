using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Registry;

namespace Sunlit.Scenes.Loading;

/// <summary>What the parts of one load share.</summary>
internal sealed class SceneLoad(LoadOptions options, FileView files)
{
    private readonly List<string> _files = [];
    private readonly HashSet<string> _known = [];

    public LoadOptions Options => options;
    public FileView Files => files;
    public DiagnosticLog Log { get; } = new();
    public SearchPaths Paths { get; } = new(files);
    public SceneRegistry Registry { get; } = options.Registry?.Copy() ?? new SceneRegistry();

    /// <summary>Even with none from the caller, a mesh file that several objects name is read once.</summary>
    public SceneCache Cache { get; } = options.Cache ?? new SceneCache();

    public ImmutableArray<string> FilesRead => ImmutableCollectionsMarshal.AsImmutableArray(_files.ToArray());

    /// <summary>The models that were read, by their paths.</summary>
    public Dictionary<string, Model> Models { get; } = [];

    /// <summary>What is to be hidden of the mesh files that a scene names.</summary>
    public NamePatterns Hidden => field ??= new(options.Model.Hide);

    public void NoteFile(string path)
    {
        string full = Path.GetFullPath(path);
        if (_known.Add(full) && files.GivenAs(full) is null)
            _files.Add(full);
    }

    /// <summary>Reports something that a picture can be made without.</summary>
    public void Missing(string message, SourceLocation location) =>
        Log.Add(new Diagnostic(options.KeepGoing ? Severity.Warning : Severity.Error, message, location));

    /// <summary>Looks along a search path. Gives null after reporting that the file is missing.</summary>
    public string? FindFile(string list, string name, string what, SourceLocation location)
    {
        string? path = Paths.Find(list, name, out bool exact);
        if (path is null)
            Missing($"cannot find the {what} '{name}'{(Log.IsFullOfWarnings ? "" : Paths.Hint(list, name))}", location);
        else if (!exact)
            Log.Warning($"there is no '{name}', so '{path}' is used", location);
        if (path is not null)
            NoteFile(path);
        return path;
    }

    /// <summary>The model as it is written, not yet posed. Gives null after reporting why not.</summary>
    /// <param name="standsAlone">Whether it is the whole scene.</param>
    public Model? ReadModel(string path, bool standsAlone = false)
    {
        // A bake or an export hands occlusion maps on, so there is nothing to show or to warn of.
        bool? showsOcclusion =
            options.SkipsStudio || options.Studio.OnlyLights ? false : standsAlone && options.Studio.View is not null ? true : null;
        ModelOptions choice = options.Model with
        {
            // One reading serves every frame.
            Time = options.Model.Time is null ? null : 0,
            OcclusionMaps = options.Model.OcclusionMaps ?? showsOcclusion,
            StandsAlone = standsAlone,
        };
        Model? model = ReadCached(path, FileReading.Model, report => ModelFile.Read(path, choice, report), choice);
        return model is null ? null : Models[path] = model;
    }

    /// <summary>Reads a file unless the cache has it, and repeats its warnings either way. Gives null after reporting why not.</summary>
    public T? ReadCached<T>(string path, FileReading reading, Func<Action<Diagnostic>, T?> read, object? choice = null)
        where T : class
    {
        // What was read with its companions under one confinement must not serve under another.
        object key = Tuple.Create(FileStamp.Of(path, reading), choice, files.Root);
        if (Cache.Find(key) is not ReadFile file || file.Companions.Exists(stamp => stamp != FileStamp.Of(stamp.FullPath, 0)))
        {
            var diagnostics = new List<Diagnostic>();
            var companions = new List<string>();
            int absentBefore = files.AbsentCount;
            T? content = CompanionFile.Watch(companions, diagnostics.Add, () => read(diagnostics.Add));
            companions.AddRange(files.Absent(absentBefore));
            file = new ReadFile(content, diagnostics, companions.ConvertAll(companion => FileStamp.Of(companion, 0)));
            // What is missing now may be there for the next load.
            if (file.Content is not null && !diagnostics.Exists(diagnostic => diagnostic.Severity == Severity.Error))
                Cache.Add(key, file);
        }
        foreach (FileStamp companion in file.Companions)
        {
            if (companion.Length < 0)
                files.Miss(companion.FullPath);
            else
                NoteFile(companion.FullPath);
        }
        foreach (Diagnostic diagnostic in file.Diagnostics)
        {
            bool canGoOn = diagnostic.Severity == Severity.Error && file.Content is not null;
            Log.Add(options.KeepGoing ? diagnostic with { Severity = Severity.Warning }
                : canGoOn ? diagnostic with { Message = $"{diagnostic.Message}; --keep-going renders without it" }
                : diagnostic);
        }
        return (T?)file.Content;
    }

    private sealed record ReadFile(object? Content, List<Diagnostic> Diagnostics, List<FileStamp> Companions);
}
