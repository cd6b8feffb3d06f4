using System.Numerics;
using System.Runtime.InteropServices;
using Sunlit.Imaging.Files;

namespace Sunlit.Imaging.Formats;

/// <summary>Picks a reader by a file's first bytes, since pictures from the web often have the wrong extension.</summary>
internal static class PictureReader
{
    private const int SignatureLength = 18;

    /// <exception cref="PictureReadException">It is missing, damaged, too large or of another kind.</exception>
    public static TextureImage Read(string path, ReadAs use = ReadAs.Texture) => Explained(path, () =>
    {
        using Stream stream = Open(path);
        return Read(stream, use);
    });

    /// <summary>Reads a texture that is already in memory. The name is for messages.</summary>
    public static TextureImage Read(ReadOnlyMemory<byte> file, string name) => Explained(name, () =>
    {
        ArraySegment<byte> bytes = MemoryMarshal.TryGetArray(file, out ArraySegment<byte> segment) ? segment : file.ToArray();
        using var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
        return Read(stream, ReadAs.Texture);
    });

    /// <summary>Reports whatever goes wrong in reading a file as a <see cref="PictureReadException"/> that names it.</summary>
    public static T Explained<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException failure)
        {
            throw new PictureReadException(name, failure.Message, failure);
        }
        catch (EndOfStreamException failure)
        {
            throw new PictureReadException(name, ReadLimits.CutShort().Message, failure);
        }
        catch (OutOfMemoryException failure)
        {
            throw new PictureReadException(name, "there is not enough memory for it", failure);
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            throw new PictureReadException(name, FileFailure.Describe(failure), failure);
        }
    }

    public static Stream Open(string path)
    {
        if (Directory.Exists(path))
            throw new InvalidDataException("it is a folder");
        if (!File.Exists(path))
            throw new FileNotFoundException();

        // Devices and pipes have no length either, and opening one could wait for ever.
        var file = new FileInfo(path);
        if (((FileInfo?)file.ResolveLinkTarget(returnFinalTarget: true) ?? file).Length == 0)
            throw new InvalidDataException("the file is empty");
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    private static TextureImage Read(Stream stream, ReadAs use)
    {
        TextureImage image = FormatOf(stream).Read(stream, use);
        if (use == ReadAs.Texture && image.IsLinear)
            MakeFinite(image.Floats!);
        return image;
    }

    public static PictureFormat FormatOf(Stream stream)
    {
        Span<byte> start = stackalloc byte[SignatureLength];
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        stream.Position = 0;
        foreach (PictureFormat format in PictureFormat.All)
        {
            if (format.Recognises(start))
                return format;
        }
        throw new InvalidDataException($"it is not a {PictureFormat.OneOf([.. PictureFormat.All.Select(format => format.Name)])} picture");
    }

    /// <summary>A sun too bright for a half is stored as infinity, and one such texel would spoil every pixel that it lights.</summary>
    private static void MakeFinite(Vector4[] texels)
    {
        foreach (ref Vector4 texel in texels.AsSpan())
        {
            if (texel - texel == Vector4.Zero)
                continue;
            for (int channel = 0; channel < 4; channel++)
            {
                if (!float.IsFinite(texel[channel]))
                    texel[channel] = texel[channel] > 0 ? (float)Half.MaxValue : 0;
            }
        }
    }
}
