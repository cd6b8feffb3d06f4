using Sunlit.Imaging.Files;
using Sunlit.Imaging.Formats.Exr;
using Sunlit.Imaging.Formats.Hdr;
using Sunlit.Imaging.Formats.Igi;
using Sunlit.Imaging.Formats.Library;
using Sunlit.Imaging.Formats.Png;
using Sunlit.Imaging.Formats.Tga;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging;

/// <summary>Picks the writer for an output name.</summary>
public static class PictureFile
{
    /// <summary>The output name that sends buckets to standard output.</summary>
    internal const string PipeName = "imgpipe";

    private const string KnownExtensions = ".png, .exr, .hdr, .tga, .jpg, .igi or .gif";

    /// <summary>
    /// Makes a sink for the format that the extension names, having checked that the file can be written. Nothing is on disk until it
    /// finishes. OpenEXR holds a region and layers; other formats are cropped to the region, with layers in files beside them.
    /// </summary>
    /// <exception cref="PictureWriteException">The extension is unknown, or the file cannot be written.</exception>
    public static IPictureSink Create(string path, OutputOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new OutputOptions();
        if (options.Backdrop is not null)
            return BackdropSink.Before(rest => Create(path, rest), options, IsLinear(path));
        if (path == PipeName)
            return new ImagePipeSink(Console.OpenStandardOutput(), options);

        Check(path);
        IPictureSink sink = CreateWriter(path, options);
        return sink is ExrSink ? sink : new LayerFilesSink(sink, path, options);
    }

    /// <summary>Refuses an output that <see cref="Create"/> would refuse, and leaves nothing behind.</summary>
    /// <exception cref="PictureWriteException">The extension is unknown, or the file cannot be written.</exception>
    internal static void Check(string path)
    {
        if (path == PipeName)
            return;
        OutputFile.Check(path);
        if (!HasKnownFormat(path))
            throw UnknownFormat(path);
    }

    internal static bool HasKnownFormat(string path) =>
        path == PipeName || FormatOf(path) is ".png" or ".exr" or ".hdr" or ".tga" or ".jpg" or ".jpeg" or ".igi" or ".gif";

    /// <summary>Whether the format holds light as it is, so that exposure, tone map and dither do not apply.</summary>
    internal static bool IsLinear(string path) => FormatOf(path) is ".exr" or ".hdr" or ".igi";

    /// <summary>Where a layer goes when the format has none: <c>out.png</c> gives <c>out.depth.png</c>.</summary>
    internal static string LayerPath(string path, PictureLayer layer) => Path.ChangeExtension(path, layer.Name + Path.GetExtension(path));

    internal static IPictureSink CreateWriter(string path, OutputOptions options) => FormatOf(path) switch
    {
        ".png" => new PngSink(path, options),
        ".exr" => new ExrSink(path, options),
        ".hdr" => new HdrSink(path),
        ".tga" => new TgaSink(path, options),
        ".jpg" or ".jpeg" => new JpegSink(path, options),
        ".igi" => new IgiSink(path),
        ".gif" => new GifFrameSink(path, options),
        _ => throw UnknownFormat(path),
    };

    /// <summary>A device such as /dev/null has no extension to go by, and gets the default format.</summary>
    private static string FormatOf(string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        return extension.Length == 0 && OutputFile.IsSpecial(path) ? ".png" : extension;
    }

    private static PictureWriteException UnknownFormat(string path) => new(path, Path.HasExtension(path)
        ? $"'{Path.GetExtension(path)}' is not a picture format that Sunlit writes; use {KnownExtensions}"
        : $"the name needs an extension to choose the format: {KnownExtensions}");
}
