using System.Globalization;

namespace Sunlit.Imaging.Files;

/// <summary>
/// A hidden file beside an output. It is locked while it is open, which tells it from one that a killed process has left behind.
/// </summary>
internal sealed class ScratchFile(string path) : FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, Sharing, bufferSize: 0)
{
    private const string Start = ".sunlit-";
    private const string End = ".tmp";
    private const char BeforeMachine = '@';

    private static readonly HashSet<string> Swept = [];

    /// <summary>Either way it can be renamed or removed while it is open.</summary>
    private static FileShare Sharing => OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None;

    private static string Ending { get; } = BeforeMachine + MachineTag() + End;

    public static string NameBeside(string target) =>
        Path.Combine(Path.GetDirectoryName(target)!, Start + Path.GetRandomFileName() + Ending);

    /// <summary>Removes those that nobody is writing. A folder is looked through once.</summary>
    public static void Sweep(string folder)
    {
        lock (Swept)
        {
            if (!Swept.Add(folder))
                return;
        }
        foreach (string path in Directory.GetFiles(folder, Start + "*" + End, new EnumerationOptions { AttributesToSkip = 0 }))
        {
            try
            {
                if (IsLockTelling(new FileInfo(path)))
                    File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose).Dispose();
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // It is in use, or is somebody else's.
            }
        }
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        Write(Position, buffer.AsSpan(offset, count));
        Position += count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        Write(Position, buffer);
        Position += buffer.Length;
    }

    /// <summary>May be called from several threads at once. On a full disk it asks for room.</summary>
    public void Write(long position, ReadOnlySpan<byte> bytes)
    {
        // Another thread may have made room in the meantime, so the first refusal is not the last word.
        for (bool isLastTry = false; ;)
        {
            try
            {
                RandomAccess.Write(SafeFileHandle, bytes, position);
                return;
            }
            catch (IOException failure) when (!isLastTry)
            {
                isLastTry = !DiskRoom.TryMake(Name, failure);
            }
        }
    }

    private static string MachineTag()
    {
        uint hash = 0;
        foreach (char letter in Environment.MachineName)
            hash = 31 * hash + letter;
        return hash.ToString("x", CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// A new file is empty and not yet locked for a moment, and a cluster's locks may not reach from one machine to another.
    /// </summary>
    private static bool IsLockTelling(FileInfo file)
    {
        bool isOfAnotherMachine = file.Name.Contains(BeforeMachine) && !file.Name.EndsWith(Ending, StringComparison.Ordinal);
        TimeSpan age = DateTime.UtcNow - file.LastWriteTimeUtc;
        return file.LinkTarget is null && (isOfAnotherMachine ? age.TotalDays > 1 : file.Length > 0 || age.TotalMinutes > 1);
    }
}
