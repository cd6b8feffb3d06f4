using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;
using SixLabors.ImageSharp.Processing.Processors.Quantization;

namespace Sunlit.Imaging.Formats.Library;

/// <summary>Encodes one picture as a GIF of its own, which may then be spliced into a <see cref="GifAnimation"/>.</summary>
internal sealed class GifFrameSink(string path, OutputOptions options) : LibrarySink(path, options, "GIF")
{
    protected override void WriteFile(Stream stream)
    {
        // A fixed pattern of dither stands still from frame to frame, where diffused error would crawl.
        var dither = new QuantizerOptions { Dither = KnownDitherings.Bayer8x8, DitherScale = 0.25f };
        using Image<Rgba32> image = ToImage();
        var quantizer = new PaletteQuantizer(GifPalette.Of(image), dither);
        new GifEncoder { Quantizer = quantizer, ColorTableMode = GifColorTableMode.Global }.Encode(image, stream);
    }
}
