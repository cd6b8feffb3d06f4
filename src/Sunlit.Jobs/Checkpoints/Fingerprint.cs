using Sunlit.Imaging;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Loading;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>A file's name, counted from a folder so that a project can be moved, and the hash of its contents if that is known.</summary>
internal sealed record HashedFile(string Name, string? Hash);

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
        new(ThisBuild, settings, [.. files.Select(file => new HashedFile(Path.GetRelativePath(folder, file.FullPath), hashes.Of(file)))]);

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
    public Fingerprint Refreshed(string settings, string folder, FileHashes hashes) =>
        new(ThisBuild, settings, [.. Files.Select(file => file with { Hash = hashes.Of(Path.Combine(folder, file.Name)) })]);

    /// <summary>Why work saved with this fingerprint is of no use now, or null if it is.</summary>
    public string? DifferenceFrom(Fingerprint now)
    {
        if (Build != now.Build)
            return "it was made by another version of Sunlit";
        if (Settings != now.Settings)
            return $"it was made with other settings ({Settings})";
        for (int index = 0; index < Math.Min(Files.Count, now.Files.Count) && Files[index].Name == now.Files[index].Name; index++)
        {
            if (Files[index].Hash is null || Files[index].Hash != now.Files[index].Hash)
                return $"'{Files[index].Name}' has changed since it was read";
        }
        return Files.SequenceEqual(now.Files) ? null : "the scene now reads other files";
    }
}
