using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging.Formats.Png;

/// <summary>
/// Writes 8- or 16-bit RGBA PNG. Each band of rows is compressed by itself, and ends on a whole byte, so that the bands join into
/// one zlib stream whichever thread made them.
/// </summary>
internal sealed class PngSink(string path, OutputOptions options) : TiledFileSink(path)
{
    private const byte RgbaColorType = 6;
    private const int ZlibHeaderLength = 2;

    private readonly DisplayEncoder _encoder = new(options, straightAlpha: true);
    private readonly int _pixelSize = options.BitDepth > 8 ? 8 : 4;
    private uint[] _checksums = [];

    private int FilteredRowLength => 1 + Grid.Region.Width * _pixelSize;

    protected override (TileGrid Grid, int[] PixelSizes) Plan(PictureLayout layout)
    {
        var bands = TileGrid.Bands(layout.Region, BandPixels);
        _checksums = new uint[bands.Count];
        return (bands, [_pixelSize]);
    }

    protected override void Encode(int layer, ReadOnlySpan<Vector4> pixels, int x, int y, Span<byte> target)
    {
        if (_pixelSize == 4)
            _encoder.ToBytes(pixels, x, y, target);
        else
            _encoder.ToBigEndianShorts(pixels, x, y, target);
    }

    protected override ReadOnlySpan<byte> Pack(int index, Span<byte> tile)
    {
        int rows = Grid[index].Height;
        int rowLength = FilteredRowLength - 1;
        byte[] filtered = ArrayPool<byte>.Shared.Rent(rows * FilteredRowLength);
        for (int row = 0; row < rows; row++)
        {
            ReadOnlySpan<byte> above = row == 0 ? default : tile.Slice((row - 1) * rowLength, rowLength);
            PngFilters.Apply(tile.Slice(row * rowLength, rowLength), above, _pixelSize, filtered.AsSpan(row * FilteredRowLength));
        }

        using var compressed = new MemoryStream(tile.Length / 2);
        int flushed;
        using (ZLibStream compressor = Zlib.Compressor(compressed))
        {
            compressor.Write(filtered, 0, rows * FilteredRowLength);
            compressor.Flush();
            flushed = (int)compressed.Length;
        }
        ArrayPool<byte>.Shared.Return(filtered);

        // Closing added a last block, which we drop, and the band's checksum, which we keep.
        ReadOnlySpan<byte> bytes = compressed.GetBuffer().AsSpan(0, (int)compressed.Length);
        _checksums[index] = BinaryPrimitives.ReadUInt32BigEndian(bytes[^4..]);
        return PngFormat.Chunk("IDAT"u8, bytes[(index == 0 ? 0 : ZlibHeaderLength)..flushed]);
    }

    protected override void WriteFile(Stream stream)
    {
        byte[] header = new byte[13];
        BinaryPrimitives.WriteInt32BigEndian(header, Grid.Region.Width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), Grid.Region.Height);
        header[8] = (byte)(2 * _pixelSize);
        header[9] = RgbaColorType;
        stream.Write(PngFormat.Signature);
        stream.Write(PngFormat.Chunk("IHDR"u8, header));

        uint checksum = 1;
        for (int band = 0; band < Grid.Count; band++)
        {
            stream.Write(Packed(band));
            checksum = PngFormat.JoinAdler(checksum, _checksums[band], (long)Grid[band].Height * FilteredRowLength);
        }

        // An empty last block, and room for the checksum.
        byte[] ending = [3, 0, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(ending.AsSpan(2), checksum);
        stream.Write(PngFormat.Chunk("IDAT"u8, ending));
        stream.Write(PngFormat.Chunk("IEND"u8, []));
    }
}
