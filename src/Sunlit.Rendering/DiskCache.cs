using System.Security.Cryptography;
using System.Text;

namespace Sunlit.Rendering;

/// <summary>
/// Keeps what was slow to find out, a file for each key. A file that is damaged or cannot be written costs only the time to find it again.
/// </summary>
/// <param name="folder">Null keeps nothing.</param>
/// <param name="extension">Tells these files from the others in the folder.</param>
internal sealed class DiskCache(string? folder, string extension)
{
    private const int MostFiles = 256;

    /// <summary>The user's own: code from a folder that others can write to would run as the user.</summary>
    public static string? UserFolder()
    {
        if (Environment.GetEnvironmentVariable("SUNLIT_CACHE") is { Length: > 0 } chosen)
            return chosen;
        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } shared)
            return Path.Join(shared, "sunlit");
        bool isWindows = OperatingSystem.IsWindows();
        string home =
            Environment.GetFolderPath(isWindows ? Environment.SpecialFolder.LocalApplicationData : Environment.SpecialFolder.UserProfile);
        return home.Length == 0 ? null : Path.Join(home, isWindows ? "" : ".cache", "sunlit");
    }

    /// <summary>A file is the hash of its content, and then that.</summary>
    /// <param name="key">Everything that the content depends on.</param>
    public byte[]? Read(string key)
    {
        try
        {
            ReadOnlySpan<byte> file = folder is not null && File.Exists(PathOf(key)) ? File.ReadAllBytes(PathOf(key)) : [];
            const int start = SHA256.HashSizeInBytes;
            return file.Length >= start && file.StartsWith(SHA256.HashData(file[start..])) ? file[start..].ToArray() : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Write(string key, byte[] content)
    {
        if (folder is null)
            return;
        try
        {
            DirectoryInfo place = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            foreach (FileInfo old in place.GetFiles("*" + extension).OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostFiles - 1))
                old.Delete();
            File.WriteAllBytes(PathOf(key), [.. SHA256.HashData(content), .. content]);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Another run may be writing the same file, or the disk may be full or read-only.
        }
    }

    private string PathOf(string key) =>
        Path.Join(folder, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key))) + extension);
}
