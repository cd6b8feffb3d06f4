using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>Reads an OpenEXR file one tile or block of scanlines at a time, on several threads if wanted.</summary>
internal sealed class ExrReader
{
    private readonly Stream _stream;
    private readonly Lock _gate = new();
    private readonly long[] _offsets;

    public ExrReader(Stream stream)
    {
        _stream = stream;
        Header = ExrHeaderReader.Read(stream);
        _offsets = new long[Header.Chunks.Count];
        stream.ReadExactly(MemoryMarshal.AsBytes(_offsets.AsSpan()));
        long length = stream.Length;
        if (Array.Exists(_offsets, offset => offset <= 0 || offset >= length))
            throw ReadLimits.CutShort();
    }

    public ExrHeader Header { get; }

    public static TextureImage ReadImage(Stream stream, ReadAs use)
    {
        // The size limit is the plainer complaint, so it comes before any about the table of offsets.
        ExrHeader header = ExrHeaderReader.Read(stream);
        PixelRect window = use == ReadAs.Texture ? header.DisplayWindow : header.DataWindow;
        ReadLimits.CheckSize(window.Width, window.Height);
        if (window.Area > header.DataWindow.Area * ReadLimits.BestDeflateRatio)
            throw new InvalidDataException("it holds only a sliver of its picture");
        stream.Position = 0;

        var reader = new ExrReader(stream);
        int[] channels = ChooseColorChannels(header);
        var pixels = new Vector4[window.Area];
        Work.InParallel(header.Chunks.Count, index =>
        {
            using ExrChunk chunk = reader.ReadChunk(index);
            chunk.CopyTo(channels, window, pixels);
        });
        return new TextureImage(window.Width, window.Height, pixels, isLinear: true);
    }

    public ExrChunk ReadChunk(int index)
    {
        PixelRect bounds = Header.Chunks[index];
        int length = (int)bounds.Area * Header.PixelSize;
        ArraySegment<byte> stored = ReadStored(index, length);
        if (stored.Count == length)
            return new ExrChunk(Header, bounds, stored.Array!);

        byte[] raw = ArrayPool<byte>.Shared.Rent(length);
        byte[] scratch = ArrayPool<byte>.Shared.Rent(length);
        switch (Header.Compression)
        {
            case ExrCompression.Rle:
                ExrZip.DecompressRuns(stored, scratch.AsSpan(0, length), raw.AsSpan(0, length));
                break;
            case ExrCompression.Zip or ExrCompression.Zips:
                ExrZip.Decompress(stored, scratch.AsSpan(0, length), raw.AsSpan(0, length));
                break;
            case ExrCompression.Piz:
                ExrPiz.Decompress(stored, Header.Channels, bounds, scratch.AsSpan(0, length), raw.AsSpan(0, length));
                break;
            default:
                throw ReadLimits.Damaged("a block of pixels has the wrong length");
        }
        ArrayPool<byte>.Shared.Return(scratch);
        ArrayPool<byte>.Shared.Return(stored.Array!);
        return new ExrChunk(Header, bounds, raw);
    }

    /// <summary>Plain RGBA if it is there; else the first layer that has colour, as Blender writes; else one channel as grey.</summary>
    private static int[] ChooseColorChannels(ExrHeader header)
    {
        ExrChannel? red = Array.Find(header.Channels, channel => channel.Name == "R")
            ?? Array.Find(header.Channels, channel => channel.Name.EndsWith("Combined.R", StringComparison.Ordinal))
            ?? Array.Find(header.Channels, channel => channel.Name.EndsWith(".R", StringComparison.Ordinal));
        if (red is not null && header.Channels.Length > 1)
        {
            string layer = red.Name[..^1];
            return [header.IndexOf(red.Name), header.IndexOf(layer + "G"), header.IndexOf(layer + "B"), header.IndexOf(layer + "A")];
        }
        if (header.Channels.Length == 1)
            return [0, 0, 0, -1];
        int grey = header.IndexOf("Y");
        return grey >= 0 ? [grey, grey, grey, header.IndexOf("A")] : throw new InvalidDataException("it has no R, G and B or Y channels");
    }

    private ArraySegment<byte> ReadStored(int index, int rawLength)
    {
        int columns = Header.Chunks.Columns;
        ReadOnlySpan<int> place = Header.IsTiled ? [index % columns, index / columns, 0, 0] : [Header.Chunks[index].Y];
        Span<int> fields = stackalloc int[place.Length + 1];
        lock (_gate)
        {
            _stream.Position = _offsets[index];
            _stream.ReadExactly(MemoryMarshal.AsBytes(fields));
            int length = fields[^1];
            if (!fields.StartsWith(place) || length <= 0 || length > rawLength)
                throw ReadLimits.Damaged("a block of pixels has the wrong place or length");
            byte[] stored = ArrayPool<byte>.Shared.Rent(length);
            _stream.ReadExactly(stored, 0, length);
            return new ArraySegment<byte>(stored, 0, length);
        }
    }
}
