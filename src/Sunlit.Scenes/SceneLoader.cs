using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Sc;
using Sunlit.Scenes.Studio;

namespace Sunlit.Scenes;

/// <summary>Reads a scene file of any format, with all that it includes.</summary>
public static class SceneLoader
{
    /// <summary>Bad input never throws: every problem found is in the result, and then it has no scene.</summary>
    public static LoadResult Load(string path, LoadOptions? options = null) => Load(path, options ?? new LoadOptions(), null);

    /// <summary>Reads a scene or a model from the rest of a stream, which stays open.</summary>
    /// <param name="name">
    /// Where it would be as a file. That tells its format, where to look for what it names, and its name in messages.
    /// </param>
    /// <exception cref="ArgumentException">The name is that of a program, which must be a file.</exception>
    public static LoadResult Read(Stream stream, string name, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (MeshFile.Extension(name) is ".java" or ".csx")
            throw new ArgumentException("A scene that is a program cannot be read from a stream.", nameof(name));
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);

        // A cache tells files apart by their dates, and a stream has none.
        return Load(name, (options ?? new LoadOptions()) with { Cache = null }, null, (Path.GetFullPath(name), bytes.ToArray()));
    }

    internal static LoadResult Load(string path, LoadOptions options, AcceptedStatement? accepted, (string, byte[])? given = null)
    {
        var files = new FileView(options.ConfinedTo, path) { Given = given };
        return files.During(() => Load(path, new SceneLoad(options, files), accepted));
    }

    private static LoadResult Load(string path, SceneLoad load, AcceptedStatement? accepted)
    {
        LoadOptions options = load.Options;
        load.Cache.BeginLoad();
        Scene? scene = null;
        string? refusal = load.Files.Root is null ? null : load.Files.Refusal(path);
        if ((refusal ?? (load.Files.Given is null ? MainFile.Problem(path) : null)) is { } problem)
        {
            load.Log.Error(problem, new SourceLocation(path));
        }
        else if (accepted is null && !options.SkipsStudio && BareGeometry.NeedsStudio(path))
        {
            scene = LoadModel(path, load);
        }
        else
        {
            var binder = new Binder(load) { Accepted = accepted };
            binder.Files.Read(path, new SourceLocation(path));
            scene = ModelStudio.Surround(binder.Finish(path), path, load);
        }
        if (!load.Log.HasErrors)
            ModelChoices.ReportUnmet(load, path);
        return new LoadResult(load.Log.HasErrors ? null : scene, load.Log.Finish(), load.FilesRead)
        {
            Models = load.Models,
            Absent = load.Files.Absent(),
        };
    }

    /// <summary>
    /// Reads a small scene of no use. Most of a first load is the runtime loading types, so a program that calls this on another
    /// thread as it starts has that done by the time it knows which file to read.
    /// </summary>
    internal static Scene WarmUp()
    {
        ReadOnlySpan<byte> text = """
            image { resolution 1 1 } camera { type pinhole eye 0 0 1 fov 1 } light { type point color 1 1 1 power 1 }
            shader { name a type diffuse diff { "sRGB nonlinear" 1 1 1 } }
            object { shader a transform { scaleu 1 } type generic-mesh points 1 0 0 0 triangles 1 0 0 0 normals none uvs none }
            """u8;
        var binder = new Binder(new SceneLoad(new LoadOptions(), new FileView()));
        using var source = new ByteSource("", new MemoryStream(text.ToArray()));
        new ScReading(source, binder, binder.Load.Registry, 1).Read(ScGrammar.File);
        return binder.Finish("");
    }

    private static Scene? LoadModel(string path, SceneLoad load)
    {
        load.NoteFile(path);
        Scene? scene = load.ReadModel(path, standsAlone: true) is { } model ? new ModelStudio(model, path, load).Stage() : null;
        if (scene is null && !load.Log.HasErrors)
            load.Log.Error("there is nothing to render without this model", new SourceLocation(path));
        return scene;
    }
}
