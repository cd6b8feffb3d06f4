using System.Numerics;
using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging.Formats.Library;

/// <summary>Collects an opaque 8-bit picture, over black, for one of ImageSharp's encoders, which need it whole.</summary>
internal abstract class LibrarySink(string path, OutputOptions options, string format) : TiledFileSink(path)
{
    /// <summary>JPEG and GIF both count in 16 bits, and libjpeg stops a little short of that.</summary>
    private const int LongestSide = 65500;

    private readonly DisplayEncoder _encoder = new(options, straightAlpha: false);

    protected override (TileGrid Grid, int[] PixelSizes) Plan(PictureLayout layout)
    {
        RefuseSidesOver(LongestSide, layout.Region, format);
        return (TileGrid.Bands(layout.Region, BandPixels), [4]);
    }

    protected override void Encode(int layer, ReadOnlySpan<Vector4> pixels, int x, int y, Span<byte> target) =>
        _encoder.ToBytes(pixels, x, y, target);

    protected override ReadOnlySpan<byte> Pack(int index, Span<byte> tile)
    {
        for (int alpha = 3; alpha < tile.Length; alpha += 4)
            tile[alpha] = byte.MaxValue;
        return tile;
    }

    protected Image<Rgba32> ToImage()
    {
        int width = Grid.Region.Width;
        var image = new Image<Rgba32>(new Configuration(), width, Grid.Region.Height);
        image.ProcessPixelRows(rows =>
        {
            for (int band = 0; band < Grid.Count; band++)
            {
                ReadOnlySpan<Rgba32> pixels = MemoryMarshal.Cast<byte, Rgba32>(Packed(band));
                for (int row = 0; row < Grid[band].Height; row++)
                    pixels.Slice(row * width, width).CopyTo(rows.GetRowSpan(band * Grid.TileHeight + row));
            }
        });
        return image;
    }
}
