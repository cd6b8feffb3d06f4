using System.Buffers;
using System.Runtime.InteropServices;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>Reads a part of an OpenEXR file one tile or block of scanlines at a time, on several threads if wanted.</summary>
internal sealed class ExrReader
{
    private readonly Stream _stream;
    private readonly Lock _gate = new();
    private readonly long[] _offsets;

    public ExrReader(Stream stream, ExrHeader header)
    {
        _stream = stream;
        Header = header;
        stream.Position = header.OffsetsStart;
        _offsets = new long[Header.Chunks.Count];
        stream.ReadExactly(MemoryMarshal.AsBytes(_offsets.AsSpan()));
        long length = stream.Length;
        if (Array.Exists(_offsets, offset => offset <= 0 || offset >= length))
            throw ReadLimits.CutShort();
    }

    public ExrHeader Header { get; }

    public ExrChunk ReadChunk(int index)
    {
        PixelRect bounds = Header.Chunks[index];
        var block = new ExrBlock(Header.Channels, bounds);
        int length = block.Length;
        ArraySegment<byte> stored = ReadStored(index, length);
        if (stored.Count == length)
            return new ExrChunk(Header.Channels, bounds, stored.Array!);

        byte[] raw = ArrayPool<byte>.Shared.Rent(length);
        byte[] scratch = ArrayPool<byte>.Shared.Rent(length);
        Decompress(stored, block, scratch.AsSpan(0, length), raw.AsSpan(0, length));
        ArrayPool<byte>.Shared.Return(scratch);
        ArrayPool<byte>.Shared.Return(stored.Array!);
        return new ExrChunk(Header.Channels, bounds, raw);
    }

    private void Decompress(ArraySegment<byte> stored, ExrBlock block, Span<byte> scratch, Span<byte> raw)
    {
        switch (Header.Compression)
        {
            case ExrCompression.Rle:
                ExrZip.ExpandRuns(stored, scratch);
                ExrZip.Restore(scratch, raw);
                return;
            case ExrCompression.Zip or ExrCompression.Zips:
                ExrZip.Decompress(stored, scratch, raw);
                return;
            case ExrCompression.Pxr24:
                ExrZip.DecompressPxr24(stored, block, raw);
                return;
            case ExrCompression.Piz:
                ExrPiz.Decompress(stored, block, scratch);
                break;
            case ExrCompression.B44 or ExrCompression.B44A:
                ExrB44.Decompress(stored, block, scratch);
                break;
            case ExrCompression.Dwaa or ExrCompression.Dwab:
                ExrDwa.Decompress(stored, block, scratch);
                break;
            default:
                throw ReadLimits.Damaged("a block of pixels has the wrong length");
        }
        block.Interleave(scratch, raw);
    }

    private ArraySegment<byte> ReadStored(int index, int rawLength)
    {
        int columns = Header.Chunks.Columns;
        ReadOnlySpan<int> place = Header.IsTiled ? [index % columns, index / columns, 0, 0] : [Header.Chunks[index].Y];
        Span<int> fields = stackalloc int[place.Length + 1];
        lock (_gate)
        {
            // In a file of several parts, the number of the part comes first.
            _stream.Position = _offsets[index] + (Header.PartName is null ? 0 : sizeof(int));
            _stream.ReadExactly(MemoryMarshal.AsBytes(fields));
            int length = fields[^1];
            if (!fields.StartsWith(place) || length < Math.Min(1, rawLength) || length > rawLength)
                throw ReadLimits.Damaged("a block of pixels has the wrong place or length");
            byte[] stored = ArrayPool<byte>.Shared.Rent(length);
            _stream.ReadExactly(stored, 0, length);
            return new ArraySegment<byte>(stored, 0, length);
        }
    }
}
