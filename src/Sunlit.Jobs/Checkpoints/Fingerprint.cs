using Sunlit.Imaging;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>A file's name, counted from a folder so that a project can be moved, and the hash of its contents if that is known.</summary>
internal sealed record HashedFile(string Name, string? Hash)
{
    /// <summary>In place of the hash of a file that was looked for in vain.</summary>
    public const string Absent = "absent";

    public bool IsAbsent => Hash == Absent;
}

/// <summary>All that a picture's bytes depend on. The parts are kept apart so that a difference can be named.</summary>
/// <param name="Settings">Whatever is not in a file, as text.</param>
internal sealed record Fingerprint(string Build, string Settings, IReadOnlyList<HashedFile> Files)
{
    /// <summary>The compiler derives a module's identity from its code, so any change that could move a pixel changes this.</summary>
    public static string ThisBuild => string.Join(
        ' ',
        Array.ConvertAll(
            [typeof(Vec3), typeof(Scene), typeof(Picture), typeof(Renderer)], type => type.Module.ModuleVersionId.ToString("N")));

    /// <param name="files">Stamped when they were read, so that an edit during the render is not taken for what was rendered.</param>
    public static Fingerprint Of(string settings, string folder, IReadOnlyList<FileStamp> files, FileHashes hashes) =>
        new(ThisBuild, settings, [.. files.Select(file =>
            new HashedFile(Path.GetRelativePath(folder, file.FullPath), file.Length < 0 ? HashedFile.Absent : hashes.Of(file)))]);

    /// <summary>Such work is kept, though its noise or its look may differ from what this build would make.</summary>
    public bool IsOfAnotherBuild => Build != ThisBuild;

    public static Fingerprint Read(BinaryReader reader) => new(reader.ReadString(), reader.ReadString(), ReadFiles(reader));

    public static List<HashedFile> ReadFiles(BinaryReader reader)
    {
        var files = new List<HashedFile>();
        for (int left = reader.ReadInt32(); left > 0; left--)
            files.Add(new HashedFile(reader.ReadString(), reader.ReadString() is { Length: > 0 } hash ? hash : null));
        return files;
    }

    public static void WriteFiles(BinaryWriter writer, IReadOnlyList<HashedFile> files)
    {
        writer.Write(files.Count);
        foreach (HashedFile file in files)
        {
            writer.Write(file.Name);
            writer.Write(file.Hash ?? "");
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Build);
        writer.Write(Settings);
        WriteFiles(writer, Files);
    }

    /// <summary>The same files as they are on the disk now, with the settings of now. It takes no loading of the scene.</summary>
    public Fingerprint Refreshed(string settings, string folder, FileHashes hashes)
    {
        var disk = new FileView();
        HashSet<string> read = [.. Files.Where(file => !file.IsAbsent).Select(file => Path.GetFullPath(file.Name, folder))];
        string? HashOf(HashedFile file)
        {
            string path = Path.GetFullPath(file.Name, folder);
            if (!file.IsAbsent)
                return hashes.Of(path);

            // A scene takes a name in any letter case, and may have read it so already.
            return disk.InAnyCase("", path.Replace('\\', '/')) is { } found && !Leads(Path.GetFullPath(found)) ? null : HashedFile.Absent;
        }
        bool Leads(string path) =>
            read.Contains(path) || read.Any(file => file.StartsWith(path + Path.DirectorySeparatorChar, StringComparison.Ordinal));
        return new(ThisBuild, settings, [.. Files.Select(file => file with { Hash = HashOf(file) })]);
    }

    /// <summary>Why work saved with this fingerprint is of no use now, or null if it is. Another build is no reason.</summary>
    public string? DifferenceFrom(Fingerprint now)
    {
        if (Settings != now.Settings)
            return $"it was made with other settings ({Settings})";
        ILookup<string, string?> hashes = now.Files.ToLookup(file => file.Name, file => file.Hash);
        foreach (HashedFile file in Files.Where(file => hashes.Contains(file.Name)))
        {
            if (file.Hash is null || !hashes[file.Name].Contains(file.Hash))
                return file.IsAbsent ? $"'{file.Name}' was missing, and is there now" : $"'{file.Name}' has changed since it was read";
        }
        return NamesRead().SetEquals(now.NamesRead()) ? null : "the scene now reads other files";
    }

    private HashSet<string> NamesRead() => [.. Files.Where(file => !file.IsAbsent).Select(file => file.Name)];
}
