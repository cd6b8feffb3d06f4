using Sunlit.Imaging;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Animation;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Requests;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;

namespace Sunlit.Jobs.Batches;

/// <summary>One picture that a job asks for: the names of its files, and whether they have been made already.</summary>
internal sealed class Shot
{
    private readonly PictureJob _job;
    private readonly FileHashes _hashes;

    /// <param name="scene">As it was typed, which may be with <c>#</c>.</param>
    public Shot(PictureJob job, string scene, int frame, FileHashes hashes)
    {
        _job = job;
        _hashes = hashes;
        Scene = scene;
        Frame = frame;
        foreach (string path in job.Output.Paths)
        {
            bool isFile = IsFile(path);
            Outputs.Add(isFile ? NameFor(path) : path);
            if (isFile)
                Files.Add(Outputs[^1]);
        }
    }

    public string Scene { get; }

    public int Frame { get; }

    public List<string> Outputs { get; } = [];

    /// <summary>The outputs that are not pipes or devices.</summary>
    public List<string> Files { get; } = [];

    /// <summary>Beside the first file. Null if there is none.</summary>
    public string? CheckpointPath => Files.Count > 0 ? CheckpointFile.PathFor(Files[0]) : null;

    public string? PartialPath => Files.Count > 0 ? PartialName(Files[0]) : null;

    /// <summary>Whether <see cref="IsFinished(Action{string})"/> has met the receipt of another build.</summary>
    public bool IsOfAnotherBuild { get; private set; }

    private string SceneFile => FrameRequest.FileOf(Scene, Frame);

    private string SceneFolder => Path.GetDirectoryName(Path.GetFullPath(SceneFile))!;

    /// <summary>What the picture depends on besides its scene's files. Stored fingerprints hold this text, so its form is fixed.</summary>
    private string Settings
    {
        get
        {
            List<string> parts = [Path.GetFileName(SceneFile), FormattableString.Invariant($"frame {Frame}")];
            if (_job.Input.Frames.TimeOf(Scene, Frame) is { } seconds)
                parts.Add(FormattableString.Invariant($"time {seconds}"));
            if (_job.Input.Frames.DegreesOf(Frame) is { } degrees)
                parts.Add(FormattableString.Invariant($"turned {degrees}"));
            parts.AddRange(_job.DescribeSettings(_hashes));
            return string.Join(", ", parts);
        }
    }

    public static bool IsFile(string output) => output != PictureFile.PipeName && !OutputFile.IsSpecial(output);

    public static string PartialName(string picture) => FramePattern.BeforeExtension(picture, "partial");

    /// <summary>Refuses to replace or remove an input, or one output with another, by any name that is made from an output's.</summary>
    public void Protect(IReadOnlyList<string> inputs)
    {
        List<string> derived = CheckpointPath is null ? [] : [CheckpointPath, PartialPath!];
        foreach (string path in Files)
            derived.AddRange(LayersOf(path));
        foreach (string film in Film.Of(_job))
            derived.AddRange([film, PartialName(film)]);
        foreach (string path in (List<string>)[.. Outputs, .. derived])
            OutputRequest.Protect(inputs, path);
        if (Files.Count > 1 && Files.Find(path => derived.Exists(other => OutputRequest.IsSameFile(path, other))) is { } shared)
            throw new RequestException($"'{shared}' is also the name of a layer or a checkpoint of another output; choose another");
    }

    public Fingerprint FingerprintOf(IReadOnlyList<FileStamp> read) => Fingerprint.Of(Settings, SceneFolder, read, _hashes);

    /// <summary>Leaves out the flags that say only how many paths to take, or what becomes of their sums.</summary>
    public Fingerprint FingerprintOfPaths(IReadOnlyList<FileStamp> read)
    {
        string[] neutral = ["--spp", "--noise", "--time", "--quality", "--denoise"];
        IEnumerable<string> kept = Settings.Split(", ").Where(part => !neutral.Contains(part.Split(' ')[0]));
        return FingerprintOf(read) with { Settings = string.Join(", ", kept) };
    }

    /// <summary>The fingerprint of this picture, given that of a part of it.</summary>
    public Fingerprint FingerprintFrom(Fingerprint part) => part with { Settings = Settings };

    /// <summary>Whether every output is there, whole, and made of the files and settings of now. The scene is not loaded.</summary>
    /// <param name="stale">Told why a picture that was finished no longer counts.</param>
    public bool IsFinished(Action<string>? stale = null)
    {
        try
        {
            return Files.Count == Outputs.Count && Files.TrueForAll(path => IsFinished(path, stale));
        }
        catch (SceneException)
        {
            // The frame's file is missing, which is reported when its turn comes.
            return false;
        }
    }

    public void WriteReceipts(Fingerprint fingerprint)
    {
        foreach (string path in Files)
            Receipt.Write(path, LayersOf(path).Where(File.Exists), fingerprint);
    }

    private IEnumerable<string> LayersOf(string path) => _job.Settings.Layers.IsEmpty ? [] : PictureFile.LayerPaths(path, _job.Settings.Layers);

    private bool IsFinished(string path, Action<string>? stale)
    {
        if (!File.Exists(path))
            return false;
        var receipt = Receipt.Read(path);
        string? reason = receipt is null
            ? "nothing records what it was made of"
            : receipt.Fingerprint.DifferenceFrom(receipt.Fingerprint.Refreshed(Settings, SceneFolder, _hashes))
                ?? (receipt.Covers(path) ? null : "it has changed since it was written");
        if (reason is not null)
            stale?.Invoke($"'{path}' is rendered again: {reason}");
        IsOfAnotherBuild |= reason is null && receipt!.Fingerprint.IsOfAnotherBuild;
        return reason is null;
    }

    private string NameFor(string path)
    {
        if (_job.Input.Frames.Range is null)
            return FramePattern.Fill(path, Frame);
        return Film.IsFilm(path) ? Film.FramePath(path, Frame) : FramePattern.Number(path, Frame);
    }
}
