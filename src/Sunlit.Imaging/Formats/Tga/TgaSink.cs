using System.Buffers.Binary;
using System.Numerics;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging.Formats.Tga;

/// <summary>Writes TGA as Sunflow does: raw premultiplied BGRA, bottom row first, with no alpha bits declared.</summary>
internal sealed class TgaSink(string path, OutputOptions options) : TiledFileSink(path)
{
    private readonly DisplayEncoder _encoder = new(options, straightAlpha: false);

    protected override (TileGrid Grid, int[] PixelSizes) Plan(PictureLayout layout)
    {
        RefuseSidesOver(ushort.MaxValue, layout.Region, "TGA");
        return (TileGrid.Bands(layout.Region, BandPixels), [4]);
    }

    protected override void Encode(int layer, ReadOnlySpan<Vector4> pixels, int x, int y, Span<byte> target)
    {
        _encoder.ToBytes(pixels, x, y, target);
        for (int i = 0; i < target.Length; i += 4)
            (target[i], target[i + 2]) = (target[i + 2], target[i]);
    }

    protected override void WriteFile(Stream stream)
    {
        const byte RawTrueColor = 2;
        byte[] header = new byte[18];
        header[2] = RawTrueColor;
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(12), (ushort)Grid.Region.Width);
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(14), (ushort)Grid.Region.Height);
        header[16] = 32;
        stream.Write(header);

        int rowLength = 4 * Grid.Region.Width;
        for (int band = Grid.Count - 1; band >= 0; band--)
        {
            ReadOnlySpan<byte> rows = Packed(band);
            for (int start = rows.Length - rowLength; start >= 0; start -= rowLength)
                stream.Write(rows.Slice(start, rowLength));
        }
    }
}
