using System.IO.Hashing;
using Sunlit.Imaging.Files;
using Sunlit.Scenes.Loading;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>Hashes the contents of files, and remembers the recent ones, so that a batch reads a shared mesh once. Thread-safe.</summary>
internal sealed class FileHashes
{
    private const int MostRemembered = 4096;

    private readonly Dictionary<FileStamp, string> _known = [];

    public static FileStamp Stamp(string path) => FileStamp.Of(path, reading: 0);

    public string? Of(string path) => Of(Stamp(path));

    /// <summary>The hash of a file as it was when stamped. Null if that cannot be known: it has changed since, or cannot be read.</summary>
    public string? Of(FileStamp stamp)
    {
        lock (_known)
        {
            if (_known.TryGetValue(stamp, out string? remembered))
                return remembered;
        }
        if (Read(stamp.FullPath) is not { } hash || Stamp(stamp.FullPath) != stamp)
            return null;
        lock (_known)
        {
            if (_known.Count == MostRemembered)
                _known.Clear();
            return _known[stamp] = hash;
        }
    }

    /// <summary>Always from the disk.</summary>
    public static string? Read(string path)
    {
        try
        {
            // Opening a pipe would wait for a writer.
            if (OutputFile.IsSpecial(path))
                return null;
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
            var hash = new XxHash128();
            hash.Append(file);
            return Convert.ToHexString(hash.GetCurrentHash());
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
