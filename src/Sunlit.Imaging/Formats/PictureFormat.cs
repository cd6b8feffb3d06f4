using Sunlit.Imaging.Files;
using Sunlit.Imaging.Formats.Exr;
using Sunlit.Imaging.Formats.Hdr;
using Sunlit.Imaging.Formats.Igi;
using Sunlit.Imaging.Formats.Library;
using Sunlit.Imaging.Formats.Png;
using Sunlit.Imaging.Formats.Tga;

namespace Sunlit.Imaging.Formats;

/// <summary>All that is known of a picture format outside its own reader and writer.</summary>
/// <param name="Recognises">Tells the format by a file's first bytes.</param>
/// <param name="BitDepths">The bits a channel that it is written with.</param>
internal sealed record PictureFormat(
    string Name,
    string[] Extensions,
    Func<ReadOnlySpan<byte>, bool> Recognises,
    Func<Stream, ReadAs, TextureImage> Read,
    Func<string, OutputOptions, IPictureSink>? Write,
    params int[] BitDepths)
{
    /// <summary>TGA has no signature, so it is tried last.</summary>
    public static PictureFormat[] All { get; } =
    [
        new("PNG", [".png"], start => start.StartsWith(PngFormat.Signature),
            (file, _) => PngReader.Read(Whole(file)), (path, options) => new PngSink(path, options), 8, 16) { HasAlpha = true },
        new("OpenEXR", [".exr"], start => start.StartsWith(ExrHeader.Signature),
            ExrPicture.Read, (path, options) => new ExrSink(path, options), 16, 32) { HasAlpha = true, IsLinear = true, HasLayers = true },
        new("Radiance HDR", [".hdr"], start => start.StartsWith("#?"u8),
            (file, _) => HdrReader.Read(Whole(file)), (path, _) => new HdrSink(path), 32) { IsLinear = true },
        new("JPEG", [".jpg", ".jpeg"], start => start is [0xFF, 0xD8, ..], ByLibrary, (path, options) => new JpegSink(path, options), 8),
        new("IGI", [".igi"], start => start.StartsWith(IgiFormat.Signature),
            (file, use) => IgiReader.Read(Whole(file), use == ReadAs.Texture ? IgiFormat.TextureScale : 1),
            (path, _) => new IgiSink(path), 32) { IsLinear = true },
        new("GIF", [".gif"], start => start.StartsWith("GIF8"u8), ByLibrary, (path, options) => new GifFrameSink(path, options), 8),
        new("WebP", [".webp"], start => start.Length >= 12 && start.StartsWith("RIFF"u8) && start[8..].StartsWith("WEBP"u8),
            ByLibrary, Write: null),
        new("BMP", [".bmp"], start => start.StartsWith("BM"u8), ByLibrary, Write: null),
        new("TGA", [".tga"], TgaReader.CouldBe,
            (file, _) => TgaReader.Read(Whole(file)), (path, options) => new TgaSink(path, options), 8) { HasAlpha = true },
    ];

    public bool HasAlpha { get; private init; }

    public bool HasLayers { get; private init; }

    /// <summary>It holds light as it is, so that exposure, tone map and dither do not apply.</summary>
    public bool IsLinear { get; private init; }

    /// <summary>The format that an extension names. A device such as /dev/null has none to go by, and gets the first.</summary>
    public static PictureFormat? Of(string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        return extension.Length == 0 && OutputFile.IsSpecial(path)
            ? All[0]
            : Array.Find(All, format => Array.IndexOf(format.Extensions, extension) >= 0);
    }

    /// <summary>For a message: "a, b or c".</summary>
    public static string OneOf(string[] words) => $"{string.Join(", ", words[..^1])} or {words[^1]}";

    private static TextureImage ByLibrary(Stream file, ReadAs use) => LibraryReader.Read(Whole(file));

    private static byte[] Whole(Stream file)
    {
        if (file.Length > Array.MaxLength)
            throw new InvalidDataException("the file is over the limit of 2 GB");
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)file.Length);
        file.ReadExactly(bytes);
        return bytes;
    }
}
