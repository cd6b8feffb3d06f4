namespace Sunlit.Scenes.Loading;

/// <summary>Tells one state of a file from another, as a key of the cache.</summary>
/// <param name="Reading">How it was read, where one file can be read in several ways.</param>
internal sealed record FileStamp(string FullPath, long Length, long Time, int Reading)
{
    public static FileStamp Of(string path, int reading)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo target)
            file = target;
        return new FileStamp(Path.GetFullPath(path), file.Exists ? file.Length : -1, file.LastWriteTimeUtc.Ticks, reading);
    }
}
