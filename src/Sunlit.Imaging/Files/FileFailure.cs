namespace Sunlit.Imaging.Files;

/// <summary>Puts the system's file errors into plain words, without the names of our temporary files.</summary>
internal static class FileFailure
{
    private const int UnixDiskFull = 28;
    private const int LinuxQuotaFull = 122;
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    public static bool IsDiskFull(IOException failure) => failure.HResult is UnixDiskFull or LinuxQuotaFull or WindowsDiskFull;

    public static string Describe(Exception failure) => failure switch
    {
        UnauthorizedAccessException => "permission denied",
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "its folder does not exist",
        PathTooLongException => "the name is too long",
        ArgumentOutOfRangeException => "the file is larger than the system allows",
        ArgumentException => "that is not a valid file name",
        IOException { HResult: UnixDiskFull or WindowsDiskFull } => "the disk is full",
        _ => WithoutPath(failure.Message),
    };

    private static string WithoutPath(string message)
    {
        int path = message.IndexOf(" : '", StringComparison.Ordinal);
        string words = (path < 0 ? message : message[..path]).TrimEnd('.');
        return words.Length == 0 ? "the system gave no reason" : char.ToLowerInvariant(words[0]) + words[1..];
    }
}
