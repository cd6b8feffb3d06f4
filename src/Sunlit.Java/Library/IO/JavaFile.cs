namespace Sunlit.Java.Library.IO;

internal sealed class JavaFile(string path)
{
    public static readonly string separator = Path.DirectorySeparatorChar.ToString();
    public static readonly char separatorChar = Path.DirectorySeparatorChar;

    public JavaFile(string? folder, string name) : this(Path.Join(folder, name)) { }
    public JavaFile(JavaFile? folder, string name) : this(folder?.getPath(), name) { }

    public static JavaFile createTempFile(string prefix, string? suffix) => createTempFile(prefix, suffix, null);

    public static JavaFile createTempFile(string prefix, string? suffix, JavaFile? folder)
    {
        var file = new JavaFile(folder?.getPath() ?? Path.GetTempPath(), $"{prefix}{Guid.NewGuid():N}{suffix ?? ".tmp"}");
        file.createNewFile();
        return file;
    }

    public string getPath() => path;
    public string getName() => Path.GetFileName(Path.TrimEndingDirectorySeparator(path));
    public string? getParent() => Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : null;
    public JavaFile? getParentFile() => getParent() is { } parent ? new JavaFile(parent) : null;
    public string getAbsolutePath() => Path.Combine(Environment.CurrentDirectory, path);
    public JavaFile getAbsoluteFile() => new(getAbsolutePath());
    public string getCanonicalPath() => Path.GetFullPath(getAbsolutePath());
    public bool exists() => Path.Exists(path);
    public bool isFile() => File.Exists(path);
    public bool isDirectory() => Directory.Exists(path);
    public long length() => isFile() ? new FileInfo(path).Length : 0;
    public string[]? list() =>
        isDirectory() ? [.. Directory.GetFileSystemEntries(path).Select(Path.GetFileName).Order(StringComparer.Ordinal)!] : null;
    public JavaFile[]? listFiles() => list()?.Select(name => new JavaFile(path, name)).ToArray();
    public bool createNewFile() => !exists() && Succeeds(() => File.Open(path, FileMode.CreateNew).Dispose());
    public bool mkdir() => getAbsoluteFile().getParentFile()?.isDirectory() == true && mkdirs();
    public bool mkdirs() => !exists() && Succeeds(() => Directory.CreateDirectory(path));
    public bool renameTo(JavaFile target) => Succeeds(() => File.Move(path, target.getPath(), overwrite: true));
    public bool delete() => exists() && Succeeds(isFile() ? () => File.Delete(path) : () => Directory.Delete(path));
    public void deleteOnExit() => AppDomain.CurrentDomain.ProcessExit += (_, _) => delete();
    public override string ToString() => path;

    private static bool Succeeds(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception fault) when (fault is System.IO.IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
