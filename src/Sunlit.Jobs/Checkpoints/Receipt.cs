using System.Buffers.Binary;
using System.IO.Hashing;
using Sunlit.Imaging.Files;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>
/// Says that a picture was finished, and of what. That its file exists proves nothing: it may be left from before the scene was edited.
/// </summary>
/// <param name="Written">The picture and any layers beside it, by their bare names.</param>
internal sealed record Receipt(Fingerprint Fingerprint, IReadOnlyList<HashedFile> Written)
{
    /// <summary>The hidden folder, beside the pictures, for receipts and for the pieces that a picture or a film is joined from.</summary>
    public const string FolderName = ".sunlit";

    private const int ChecksumSize = sizeof(ulong);

    /// <summary>The last byte is the format's version.</summary>
    private static ReadOnlySpan<byte> Signature => "SUNLIT RECEIPT\n\u0001"u8;

    public static string FolderFor(string picture)
    {
        string folder = Path.GetDirectoryName(picture) ?? "";
        return Path.GetFileName(folder) == FolderName ? folder : Path.Combine(folder, FolderName);
    }

    /// <summary>Makes <see cref="FolderFor"/>, but not the picture's own folder: if that is missing, its name is probably wrong.</summary>
    public static void CreateFolderFor(string picture)
    {
        string folder = Path.GetFullPath(FolderFor(picture));
        try
        {
            if (Directory.Exists(Path.GetDirectoryName(folder)))
                Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            throw OutputFile.Explain(folder, failure);
        }
    }

    public static string PathFor(string picture) => Path.Combine(FolderFor(picture), Path.GetFileName(picture) + ".done");

    /// <param name="layers">The files of its layers, which lie beside it.</param>
    public static void Write(string picture, IEnumerable<string> layers, Fingerprint fingerprint)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Signature);
        fingerprint.Write(writer);
        IEnumerable<string> written = layers.Prepend(picture);
        Fingerprint.WriteFiles(writer, [.. written.Select(path => new HashedFile(Path.GetFileName(path), FileHashes.Read(path)))]);
        writer.Write(XxHash3.HashToUInt64(bytes.ToArray()));
        CreateFolderFor(picture);
        OutputFile.Write(PathFor(picture), bytes.WriteTo);
    }

    /// <summary>Null if there is none, or it is damaged or of another version.</summary>
    public static Receipt? Read(string picture)
    {
        string path = PathFor(picture);
        try
        {
            byte[] bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
            if (bytes.Length < Signature.Length + ChecksumSize || !bytes.AsSpan().StartsWith(Signature))
                return null;
            if (XxHash3.HashToUInt64(bytes.AsSpan(..^ChecksumSize)) != BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(^ChecksumSize)))
                return null;
            using var reader = new BinaryReader(new MemoryStream(bytes[Signature.Length..]));
            return new Receipt(Fingerprint.Read(reader), Fingerprint.ReadFiles(reader));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or FormatException)
        {
            return null;
        }
    }

    /// <summary>Whether a file is as it was written with a picture, in this format of the picture or in another.</summary>
    public static bool Vouches(string picture, string file)
    {
        var found = new HashedFile(Path.GetFileName(file), FileHashes.Read(file));
        bool Lists(string name) => Read(Path.Combine(Path.GetDirectoryName(picture) ?? "", name))?.Written.Contains(found) ?? false;
        return Lists(Path.GetFileName(picture)) || (Directory.Exists(FolderFor(picture))
            && Directory.EnumerateFiles(FolderFor(picture), Path.GetFileNameWithoutExtension(picture) + ".*.done")
                .Any(receipt => Lists(Path.GetFileNameWithoutExtension(receipt))));
    }

    /// <summary>Whether the picture and its layers are still as they were written.</summary>
    public bool Covers(string picture) => Written.All(
        file => file.Hash is not null && file.Hash == FileHashes.Read(Path.Combine(Path.GetDirectoryName(picture) ?? "", file.Name)));
}
