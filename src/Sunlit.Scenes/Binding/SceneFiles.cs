using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Sc;
using Sunlit.Scenes.Sca;
using Sunlit.Scenes.Scb;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Binding;

/// <summary>Reads the main file and its includes, each in the format that its extension says.</summary>
internal sealed class SceneFiles(SceneLoad load, Binder binder)
{
    private readonly List<string> _open = [];
    private readonly HashSet<string> _read = [];
    private long _bytesRead;
    private long _bytesReadAgain;
    private int _scFiles;
    private int _includes;

    public void Include(string name, SourceLocation location)
    {
        if (++_includes > Limits.Includes)
            load.Log.Fatal($"there are more includes than the limit of {Limits.Includes}", location);
        else if (_open.Count > Limits.IncludeDepth)
            load.Log.Fatal($"includes are nested deeper than the limit of {Limits.IncludeDepth}", location);
        else if (load.FindFile(SearchPaths.IncludeList, name, "include", location) is { } path)
            Read(path, location);
    }

    /// <param name="location">Where the file was asked for.</param>
    public void Read(string path, SourceLocation location)
    {
        string full = Path.GetFullPath(path);
        if (_open.IndexOf(full) is >= 0 and int first)
        {
            string chain = string.Join(" → ", _open.Skip(first).Append(full).Select(Path.GetFileName));
            load.Log.Error($"the file includes itself, in the cycle {chain}", location);
            return;
        }
        load.NoteFile(path);
        load.Paths.Add(SearchPaths.IncludeList, Path.GetDirectoryName(path) ?? "");
        load.Paths.Add(SearchPaths.TextureList, Path.GetDirectoryName(path) ?? "");
        _open.Add(full);
        string extension = MeshFile.Extension(path);
        if (extension is ".java" or ".csx")
            binder.RunCode(host => host.RunScene(path, binder), location, hasConsent: _open.Count == 1 && load.Files.Root is null);
        else if (extension is ".rib" || MeshFile.IsMesh(path))
            BareGeometry.Declare(path, location, load, binder);
        else if (_open.Count > 1 && IsRepeatedTooOften(full))
            load.Log.Fatal($"includes repeat the same files past the limit of {Limits.RepeatedBytes >> 20} MB", location);
        else
            ReadStatements(path, extension);
        _open.RemoveAt(_open.Count - 1);
    }

    /// <summary>Files that each include the next one twice are small, and ask for more than any machine has.</summary>
    private bool IsRepeatedTooOften(string path)
    {
        (_read.Add(path) ? ref _bytesRead : ref _bytesReadAgain) += FileStamp.Of(path, FileReading.Statements).Length;
        return _bytesReadAgain > Limits.RepeatedBytes + 32 * _bytesRead;
    }

    private void ReadStatements(string path, string extension)
    {
        int number = extension is ".sca" or ".scb" ? 0 : ++_scFiles;
        if (load.Options.Cache is not { } cache)
        {
            Parse(path, extension, number, binder);
            return;
        }
        var key = FileStamp.Of(path, FileReading.Statements, number);
        if (cache.Find(key) is Recording earlier)
        {
            earlier.Play(binder);
            return;
        }
        var recording = new Recording { Target = binder };
        if (Parse(path, extension, number, recording) && !load.Log.HasErrors)
            cache.Add(key, recording.Finish());
    }

    private bool Parse(string path, string extension, int number, IStatementSink sink) => ByteSource.Read(path, load.Log.Add, source =>
    {
        using var relay = new InstanceRelay(sink);
        try
        {
            if (extension == ".scb")
                new ScbReader(source, relay).Read();
            else if (extension == ".sca")
                new ScaReading(source, relay).Read(ScaGrammar.File);
            else
                new ScReading(source, relay, load.Registry, number).Read(ScGrammar.File);
        }
        finally
        {
            relay.CatchUp();
        }
        return source;
    }) is not null;
}
