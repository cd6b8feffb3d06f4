using Sunlit.Imaging;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Animation;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Requests;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Loading;

namespace Sunlit.Jobs.Batches;

/// <summary>What tells apart several pictures of one frame, such as the maps of a bake.</summary>
/// <param name="Label">Goes into its fingerprint.</param>
/// <param name="Rename">Gives its own name for an output.</param>
internal sealed record ShotPart(string Label, Func<string, string> Rename)
{
    /// <summary>The extension of a file that is written beside its first one.</summary>
    public string? Companion { get; init; }
}

/// <summary>One picture that a job asks for: the names of its files, and whether they have been made already.</summary>
internal sealed class Shot
{
    private readonly PictureJob _job;
    private readonly FileHashes _hashes;

    /// <param name="scene">As it was typed, which may be with <c>#</c>.</param>
    public Shot(PictureJob job, string scene, int frame, FileHashes hashes, ShotPart? part = null)
    {
        Part = part;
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

    public ShotPart? Part { get; }

    public string? CompanionPath => Part?.Companion is { } extension ? Path.ChangeExtension(Files[0], extension) : null;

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
            if (Part is not null)
                parts.Add(Part.Label);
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
            derived.AddRange(FilesBeside(path));
        foreach (string film in Reel.Of(_job))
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
            Receipt.Write(path, FilesBeside(path).Where(File.Exists), fingerprint);
    }

    /// <summary>For names that a scene has chosen: refuses to replace a file that no receipt shows to be ours.</summary>
    public void ProtectOthersFiles()
    {
        foreach (string picture in Files)
        {
            foreach (string path in FilesBeside(picture).Prepend(picture).Where(File.Exists))
            {
                if (!Receipt.Vouches(picture, path))
                    throw new RequestException(
                        $"'{path}' would be replaced, and is not as Sunlit left it; remove it, or write to another folder");
            }
        }
    }

    private IEnumerable<string> FilesBeside(string path)
    {
        IEnumerable<string> layers = _job.Settings.Layers.IsEmpty ? [] : PictureFile.LayerPaths(path, _job.Settings.Layers);
        return path == Files[0] && CompanionPath is { } companion ? layers.Append(companion) : layers;
    }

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
        if (Part is not null)
            return Part.Rename(path);
        if (_job.Input.Frames.Range is null)
            return FramePattern.Fill(path, Frame);
        return Reel.IsFilm(path) ? Reel.FramePath(path, Frame) : FramePattern.Number(path, Frame);
    }
}
