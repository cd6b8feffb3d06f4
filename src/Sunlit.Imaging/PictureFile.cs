using Sunlit.Imaging.Files;
using Sunlit.Imaging.Formats;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging;

/// <summary>Picks the writer for an output name.</summary>
public static class PictureFile
{
    /// <summary>The output name that sends buckets to standard output.</summary>
    internal const string PipeName = ImagePipeSink.Name;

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
            return RecoloringSink.OverBackdrop(rest => Create(path, rest), options, IsLinear(path));
        if (path == PipeName)
            return new ImagePipeSink(StandardOutput.Write, options);

        Check(path);
        PictureFormat format = PictureFormat.Of(path)!;
        return format.HasLayers ? format.Write!(path, options) : new LayerFilesSink(format.Write!, format.IsLinear, path, options);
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

    internal static bool HasKnownFormat(string path) => path == PipeName || PictureFormat.Of(path)?.Write is not null;

    /// <inheritdoc cref="PictureFormat.IsLinear"/>
    internal static bool IsLinear(string path) => PictureFormat.Of(path) is { IsLinear: true };

    /// <summary>The files that a picture's layers go to: none, if its format holds them.</summary>
    internal static IEnumerable<string> LayerPaths(string path, IEnumerable<PictureLayer> layers) =>
        PictureFormat.Of(path) is { HasLayers: false } ? layers.Select(layer => LayerPath(path, layer)) : [];

    /// <inheritdoc cref="LayerFilesSink.PathOf"/>
    internal static string LayerPath(string path, PictureLayer layer) => LayerFilesSink.PathOf(path, layer);

    private static PictureWriteException UnknownFormat(string path)
    {
        string known = PictureFormat.OneOf([.. PictureFormat.All.Where(each => each.Write is not null).Select(each => each.Extensions[0])]);
        return new PictureWriteException(path, Path.HasExtension(path)
            ? $"'{Path.GetExtension(path)}' is not a picture format that Sunlit writes; use {known}"
            : $"the name needs an extension to choose the format: {known}");
    }
}
