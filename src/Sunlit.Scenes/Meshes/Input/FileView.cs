using System.Formats.Tar;

namespace Sunlit.Scenes.Meshes.Input;

/// <summary>
/// The files that a scene may name: regular ones, and if it is confined, only those in its folder. Anything else looks absent, and is
/// not even asked after, so a scene cannot learn what exists outside.
/// </summary>
internal sealed class FileView
{
    private const int MostLinks = 40;

    // Readers of models find their companions through this, on whichever thread they run.
    private static readonly AsyncLocal<FileView?> Entered = new();

    private readonly Dictionary<string, Dictionary<string, string>> _listings = [];
    private readonly List<string> _absent = [];
    private readonly string? _realRoot;

    /// <param name="confinement">A folder; empty for that of <paramref name="scene"/>; null for none.</param>
    public FileView(string? confinement = null, string scene = "")
    {
        if (confinement is null)
            return;
        Root = Full(confinement.Length > 0 ? confinement : Path.GetDirectoryName(scene) ?? "");
        _realRoot = RealPath(Root);
    }

    public static FileView Current => Entered.Value ?? new FileView();

    /// <summary>Null unless it is confined.</summary>
    public string? Root { get; }

    /// <summary>A file that came as a stream, by its full path. It hides any of that name on the disk.</summary>
    public (string Path, byte[] Bytes)? Given { get; init; }

    /// <summary>How many times something has been looked for in vain.</summary>
    public int AbsentCount => _absent.Count;

    private static StringComparison Casing => OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    /// <summary>Makes this the <see cref="Current"/> view for as long as <paramref name="read"/> runs.</summary>
    public T During<T>(Func<T> read)
    {
        FileView? outer = Entered.Value;
        Entered.Value = this;
        try
        {
            return read();
        }
        finally
        {
            Entered.Value = outer;
        }
    }

    public bool IsInside(string path) =>
        Root is null || (Under(Full(path)) is { } rest && Walk(_realRoot!, rest, isFenced: true) is not null);

    public byte[]? GivenAs(string path) => Given is var (given, bytes) && given == Full(path) ? bytes : null;

    public bool IsFile(string path) => GivenAs(path) is not null || (Refusal(path) is null && (File.Exists(path) || Miss(path)));

    public bool IsFolder(string path) => IsInside(path) && (path.Length == 0 || Directory.Exists(path) || Miss(path));

    /// <summary>The full paths that were looked for in vain. The scene would be another if one of them turned up.</summary>
    /// <param name="since">An earlier <see cref="AbsentCount"/>.</param>
    public string[] Absent(int since = 0)
    {
        lock (_absent)
            return _absent.Count == since ? [] : [.. _absent.Skip(since).Distinct()];
    }

    /// <summary>Notes that there is nothing at a path, and gives false.</summary>
    public bool Miss(string path)
    {
        if (Path.Exists(path))
            return false;
        lock (_absent)
            _absent.Add(Full(path));
        return false;
    }

    /// <summary>Why a scene may not name this, if it may not.</summary>
    public string? Refusal(string path) =>
        !IsInside(path) ? "it leads out of the folder that the scene is confined to"
        : IsSpecial(path) ? "it is a device or a pipe, not a regular file"
        : null;

    /// <summary>The names in a folder, in order.</summary>
    public IEnumerable<string> Entries(string folder) => Listing(folder).Values;

    /// <summary>Follows a name from a folder, taking each part in another letter case if it must.</summary>
    public string? InAnyCase(string folder, string name)
    {
        string root = Path.GetPathRoot(name) ?? "", path = root.Length > 0 ? root : folder;
        foreach (string part in name[root.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            string exact = Path.Combine(path, part);
            if ((!IsInside(exact) || Path.Exists(exact) ? part : Listing(path).GetValueOrDefault(part)) is not { } entry)
            {
                Miss(exact);
                return null;
            }
            path = Path.Combine(path, entry);
        }
        return path;
    }

    private static string Full(string path) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Length == 0 ? "." : path.Replace('\0', '?')));

    /// <summary>Only a file of no length can be special. .NET tells its type through the tar writer alone.</summary>
    private bool IsSpecial(string path)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
                file = new FileInfo(RealPath(file.FullName));
            // /dev/stdin leads to a name such as /proc/self/fd/pipe:[7], which is in no folder.
            return file.Exists
                ? file.Length == 0 && !IsRegular(file.FullName)
                : file.FullName.Contains("/fd/pipe:[", StringComparison.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Opening it will fail too, and say why.
            return false;
        }
    }

    private static bool IsRegular(string path)
    {
        using var archive = new MemoryStream();
        using (var writer = new TarWriter(archive, TarEntryFormat.Gnu, leaveOpen: true))
            writer.WriteEntry(path, "file");
        archive.Position = 0;
        using var reader = new TarReader(archive);
        return reader.GetNextEntry()!.EntryType == TarEntryType.RegularFile;
    }

    private string RealPath(string full) => Walk(Path.GetPathRoot(full)!, full[Path.GetPathRoot(full)!.Length..], isFenced: false) ?? full;

    /// <summary>What follows the root, by either of its names, or null if the path starts with neither.</summary>
    private string? Under(string path)
    {
        foreach (string root in (string[])[_realRoot!, Root!])
        {
            string start = Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar;
            if (path.Equals(root, Casing) || path.StartsWith(start, Casing))
                return path[Math.Min(path.Length, start.Length)..];
        }
        return null;
    }

    /// <summary>Follows links as the system would. Gives null if they loop or, when fenced, at the first step out of the root.</summary>
    private string? Walk(string folder, string rest, bool isFenced)
    {
        static IEnumerable<string> Backwards(string path) =>
            Enumerable.Reverse(path.Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries));
        var parts = new Stack<string>(Backwards(rest));
        for (int links = 0; parts.TryPop(out string? part);)
        {
            if (part == ".." && isFenced && folder == _realRoot)
                return null;
            string next = part switch { "." => folder, ".." => Path.GetDirectoryName(folder) ?? folder, _ => Path.Join(folder, part) };
            string? target = Path.Exists(next) ? new FileInfo(next).LinkTarget : null;
            if (target is null)
            {
                folder = next;
                continue;
            }
            if (Path.GetPathRoot(target) is { Length: > 0 } top)
                (folder, target) = isFenced ? (_realRoot!, Under(target)) : (top, target[top.Length..]);
            if (target is null || ++links > MostLinks)
                return null;
            foreach (string step in Backwards(target))
                parts.Push(step);
        }
        return folder;
    }

    /// <summary>Each folder is listed once, however many names are looked for in it.</summary>
    private Dictionary<string, string> Listing(string folder)
    {
        folder = Full(folder);
        lock (_listings)
        {
            if (_listings.TryGetValue(folder, out Dictionary<string, string>? names))
                return names;
            _listings[folder] = names = new(StringComparer.OrdinalIgnoreCase);
            var options = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = true };
            string[] paths = IsFolder(folder) ? Directory.GetFileSystemEntries(folder, "*", options) : [];
            foreach (string path in paths.Order(StringComparer.Ordinal))
                names.TryAdd(Path.GetFileName(path), Path.GetFileName(path));
            return names;
        }
    }
}
