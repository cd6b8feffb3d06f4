using System.Security.Cryptography;
using System.Text;

namespace Sunlit.Scripting.Compiling;

/// <summary>
/// Keeps what was compiled, a file for each source, named by a hash of the source and of this build of Sunlit. A file that is damaged
/// or cannot be written costs only the time to compile again.
/// </summary>
/// <param name="folder">Null keeps nothing on disk.</param>
internal sealed class CodeCache(string? folder)
{
    private const int MostFiles = 256;
    private const int MostInMemory = 32;
    private const int Version = 1;
    private const string Extension = ".compiled";

    private static readonly string Build = $"{Environment.Version} " + string.Join(' ', OwnAssemblies.All
        .Select(assembly => assembly.ManifestModule.ModuleVersionId));

    private readonly Dictionary<string, CompiledCode> _recent = [];

    /// <summary>The user's own folder: code from a folder that others can write to would run as the user.</summary>
    public static CodeCache OfUser { get; } = new(UserFolder());

    /// <param name="source">Everything that the result depends on.</param>
    public CompiledCode Get(string source, Func<CompiledCode> compile)
    {
        string name = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Build}\n{source}")));
        lock (_recent)
        {
            if (_recent.TryGetValue(name, out CompiledCode? code))
                return code;
            string? path = folder is null ? null : Path.Join(folder, name + Extension);
            code = File.Exists(path) ? Read(path) : null;
            if (code is null)
            {
                code = compile();
                if (path is not null)
                    Write(path, code);
            }
            if (_recent.Count == MostInMemory)
                _recent.Clear();
            return _recent[name] = code;
        }
    }

    private static string? UserFolder()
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

    /// <summary>A file is the hash of the rest, the version, the image's length, the image and the symbols.</summary>
    private static CompiledCode? Read(string path)
    {
        try
        {
            ReadOnlySpan<byte> file = File.ReadAllBytes(path);
            if (file.Length < SHA256.HashSizeInBytes + 8 || !file.StartsWith(SHA256.HashData(file[SHA256.HashSizeInBytes..])))
                return null;
            ReadOnlySpan<byte> content = file[SHA256.HashSizeInBytes..];
            int end = 8 + BitConverter.ToInt32(content[4..]);
            return BitConverter.ToInt32(content) == Version ? new CompiledCode(content[8..end].ToArray(), content[end..].ToArray()) : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static void Write(string path, CompiledCode code)
    {
        byte[] content = [.. BitConverter.GetBytes(Version), .. BitConverter.GetBytes(code.Image.Length), .. code.Image, .. code.Symbols];
        try
        {
            string parent = Path.GetDirectoryName(path)!;
            DirectoryInfo place = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(parent)
                : Directory.CreateDirectory(parent, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            foreach (FileInfo old in place.GetFiles("*" + Extension).OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostFiles - 1))
                old.Delete();
            File.WriteAllBytes(path, [.. SHA256.HashData(content), .. content]);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Another run may be writing the same file, or the disk may be full or read-only.
        }
    }
}
