using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.PixelFormats;

namespace Sunlit.Imaging.Formats.Library;

/// <summary>Writes JPEG with colour at full resolution, since renders have sharp coloured edges.</summary>
internal sealed class JpegSink(string path, OutputOptions options) : LibrarySink(path, options, "JPEG")
{
    protected override void WriteFile(Stream stream)
    {
        using Image<Rgba32> image = ToImage();
        new JpegEncoder { Quality = 95, ColorType = JpegColorType.YCbCrRatio444 }.Encode(image, stream);
    }
}
