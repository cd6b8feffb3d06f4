namespace Sunlit.Imaging.Files;

/// <summary>Lets files that only insure an output, such as its checkpoint, give way when the output finds the disk full.</summary>
internal static class DiskRoom
{
    private static readonly List<Holder> Holders = [];

    /// <param name="giveWay">Removes the file, and gives whether there was one. It may be called from any thread.</param>
    public static IDisposable Offer(string path, Func<bool> giveWay)
    {
        var holder = new Holder(path, giveWay);
        lock (Holders)
            Holders.Add(holder);
        return holder;
    }

    /// <summary>Gives whether a write that has failed is worth another try.</summary>
    public static bool TryMake(string path, IOException failure)
    {
        if (!FileFailure.IsDiskFull(failure))
            return false;
        lock (Holders)
            return Holders.Exists(holder => DiskOf(holder.Path) == DiskOf(path) && holder.GiveWay());
    }

    /// <summary>.NET gives no device's number. Outside Windows, a disk's exact size tells it from the others well enough.</summary>
    private static (string?, long) DiskOf(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        return (Path.GetPathRoot(folder), OperatingSystem.IsWindows() || !Directory.Exists(folder) ? 0 : new DriveInfo(folder).TotalSize);
    }

    private sealed class Holder(string path, Func<bool> giveWay) : IDisposable
    {
        public string Path => path;

        public bool GiveWay() => giveWay();

        public void Dispose()
        {
            lock (Holders)
                Holders.Remove(this);
        }
    }
}
