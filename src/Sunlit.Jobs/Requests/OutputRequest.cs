using Sunlit.Imaging;
using Sunlit.Imaging.Files;
using Sunlit.Imaging.Sinks;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Jobs.Requests;

/// <summary>What is asked for cannot be done, whatever the scene. The message is ready to print.</summary>
internal sealed class RequestException(string message) : ArgumentException(message);

/// <summary>Where a picture is to go.</summary>
internal sealed class OutputRequest
{
    public const string DefaultPath = "output.png";

    /// <summary>Stands for the scene's name, or in a bake for the instance's.</summary>
    public const string NameMark = "{name}";

    private readonly List<string> _named = [];

    /// <summary>As they were typed.</summary>
    public IReadOnlyList<string> Patterns => _named.Count > 0 ? _named : [DefaultPath];

    /// <summary>With the scene's name filled in. A batch or a bake makes each picture's own names from them.</summary>
    public IReadOnlyList<string> Paths =>
        SceneName is null ? Patterns : [.. Patterns.Select(path => path.Replace(NameMark, SceneName, StringComparison.Ordinal))];

    public string? SceneName { get; set; }

    public bool IsNamed => _named.Count > 0;

    public OutputOptions Options { get; set; } = new();

    /// <summary>Sinks that are not files, such as the preview. Each is given the picture's name.</summary>
    public List<Func<string, IPictureSink>> Viewers { get; } = [];

    /// <summary>Each puts a sink of its own in front of the outputs, and owns what it is given.</summary>
    public List<Func<IPictureSink, IPictureSink>> Wrappers { get; } = [];

    /// <summary>A scene's file name without its extensions, and with nothing in it that would be taken for a frame's number.</summary>
    public static string NameOf(string scene) => Path.GetFileNameWithoutExtension(MeshFile.WithoutGzip(scene)).Replace('#', '_');

    public void Add(string path)
    {
        if (_named.Exists(earlier => IsSameFile(earlier, path)))
            throw new RequestException($"'{path}' is named twice as an output");
        _named.Add(path);
    }

    /// <summary>Refuses, before any work is spent, outputs that could not be written.</summary>
    /// <param name="paths">In place of <see cref="Paths"/>.</param>
    public void Check(IReadOnlyList<string>? paths = null)
    {
        foreach (string path in paths ?? Paths)
        {
            try
            {
                PictureFile.Check(path);
            }
            catch (PictureWriteException failure) when (!PictureFile.HasKnownFormat(path))
            {
                // A folder, or a place that cannot be written, is still status 3. Otherwise it is the name that is wrong.
                OutputFile.Check(path);
                throw new RequestException(failure.Message);
            }
        }
    }

    /// <summary>One sink for all the outputs. Nothing is on disk until it is finished.</summary>
    /// <param name="paths">In place of <see cref="Paths"/>.</param>
    /// <param name="options">In place of <see cref="Options"/>.</param>
    public IPictureSink Open(IReadOnlyList<string>? paths = null, OutputOptions? options = null, List<IPictureSink>? viewers = null)
    {
        paths ??= Paths;
        var sinks = new List<IPictureSink>();
        try
        {
            foreach (string path in paths)
                sinks.Add(PictureFile.Create(path, options ?? Options));
            foreach (Func<string, IPictureSink> viewer in Viewers)
                sinks.Add(viewer(Path.GetFileName(paths.Count > 0 ? paths[0] : Paths[0])));
            viewers?.AddRange(sinks[paths.Count..]);
        }
        catch
        {
            sinks.ForEach(opened => opened.Dispose());
            throw;
        }
        IPictureSink sink = sinks.Count == 1 ? sinks[0] : new FanOutSink([.. sinks]);
        foreach (Func<IPictureSink, IPictureSink> wrap in Wrappers)
            sink = wrap(sink);
        return sink;
    }

    /// <summary>Refuses an output that would replace something that it is made from.</summary>
    public static void Protect(IEnumerable<string> inputs, string output)
    {
        if (!File.Exists(output))
            return;
        foreach (string input in inputs)
        {
            if (IsSameFile(input, output))
                throw new RequestException($"'{output}' is also an input, and would be lost; choose another name for the output");
        }
    }

    public static bool IsSameFile(string first, string second) =>
        Target(first).Equals(Target(second), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private static string Target(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }
}
