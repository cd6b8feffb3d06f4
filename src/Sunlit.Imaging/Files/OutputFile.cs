using System.Formats.Tar;

namespace Sunlit.Imaging.Files;

/// <summary>Writes a file whole or not at all. Every failure is a <see cref="PictureWriteException"/>.</summary>
internal static class OutputFile
{
    /// <summary>Finds out, before any work is spent, whether <see cref="Write"/> could succeed.</summary>
    public static void Check(string path)
    {
        if (path.Length == 0)
            throw new PictureWriteException(path, "the name is empty");
        try
        {
            string target = FollowLinks(path);
            if (Directory.Exists(target))
                throw new PictureWriteException(path, "it is a folder");
            if (IsSpecialTarget(target))
                return;
            if (!Directory.Exists(Path.GetDirectoryName(target)))
                throw new PictureWriteException(path, $"the folder '{Path.GetDirectoryName(target)}' does not exist");
            CheckReplaceable(target);
            ScratchFile.Sweep(Path.GetDirectoryName(target)!);
            File.OpenHandle(ScratchFile.NameBeside(target), FileMode.CreateNew, FileAccess.Write, options: FileOptions.DeleteOnClose)
                .Dispose();
        }
        catch (Exception failure) when (IsFileFailure(failure) || failure is ArgumentException)
        {
            throw Explain(path, failure);
        }
    }

    /// <summary>
    /// Writes a temporary file and renames it into place. A symbolic link keeps pointing at the new file, and a device or a pipe is
    /// written to rather than replaced.
    /// </summary>
    /// <param name="durable">Whether to wait until the bytes are on the disk, so that they outlive a power cut.</param>
    public static void Write(string path, Action<Stream> write, bool durable = false)
    {
        try
        {
            string target = FollowLinks(path);
            if (IsSpecialTarget(target))
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
            }
            else
            {
                Replace(target, write, durable);
            }
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            throw Explain(path, failure);
        }
    }

    /// <summary>Whether the path leads to a device or a pipe.</summary>
    public static bool IsSpecial(string path)
    {
        try
        {
            return IsSpecialTarget(FollowLinks(path));
        }
        catch (Exception failure) when (IsFileFailure(failure) || failure is ArgumentException)
        {
            return false;
        }
    }

    /// <summary>An unused name on the output's own disk; the system's temporary folder is often held in memory.</summary>
    public static string ScratchPathFor(string path) =>
        ScratchFile.NameBeside(IsSpecial(path) ? Path.Combine(Path.GetTempPath(), "device") : FollowLinks(path));

    /// <summary>.NET reports a file that outgrows its limit as an argument out of range.</summary>
    public static bool IsFileFailure(Exception failure) =>
        failure is (IOException and not (PictureWriteException or PictureReadException))
            or UnauthorizedAccessException
            or ArgumentOutOfRangeException { ParamName: "value" };

    public static PictureWriteException Explain(string path, Exception failure) => new(path, FileFailure.Describe(failure), failure);

    private static void Replace(string target, Action<Stream> write, bool durable)
    {
        using var file = new ScratchFile(ScratchFile.NameBeside(target));
        try
        {
            KeepPermissions(target, file);
            var stream = new BufferedStream(file, 1 << 16);
            write(stream);
            stream.Flush();
            file.Flush(durable);
            File.Move(file.Name, target, overwrite: true);
        }
        catch
        {
            File.Delete(file.Name);
            throw;
        }
    }

    private static void KeepPermissions(string earlier, FileStream replacement)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(earlier))
            return;
        UnixFileMode mode = File.GetUnixFileMode(earlier);
        if (mode != File.GetUnixFileMode(replacement.SafeFileHandle))
            File.SetUnixFileMode(replacement.SafeFileHandle, mode);
    }

    /// <summary>A rename would replace a write-protected file, and would meet a name that is too long only at the very end.</summary>
    private static void CheckReplaceable(string target)
    {
        if (File.Exists(target))
            File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
        else if (!OperatingSystem.IsWindows() && System.Text.Encoding.UTF8.GetByteCount(Path.GetFileName(target)) > 255)
            throw new PathTooLongException();
    }

    private static string FollowLinks(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static bool IsSpecialTarget(string target)
    {
        if (OperatingSystem.IsWindows())
            return target.StartsWith(@"\\.\", StringComparison.Ordinal);

        // /dev/stdout leads to a name such as /proc/self/fd/pipe:[7], which is in no folder.
        var file = new FileInfo(target);
        if (!file.Exists)
            return target.Contains("/fd/pipe:[", StringComparison.Ordinal);
        return file.Length == 0 && !IsRegularFile(target);
    }

    /// <summary>.NET tells a file's Unix type only through its tar writer. Opening the file to see would block on a pipe.</summary>
    private static bool IsRegularFile(string emptyFile)
    {
        using var archive = new MemoryStream();
        using (var writer = new TarWriter(archive, TarEntryFormat.Gnu, leaveOpen: true))
            writer.WriteEntry(emptyFile, "file");
        archive.Position = 0;
        using var reader = new TarReader(archive);
        return reader.GetNextEntry()!.EntryType == TarEntryType.RegularFile;
    }
}
