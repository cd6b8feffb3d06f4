using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>Writes tiled, ZIP-compressed OpenEXR with its layers as channels, and its region as the data window.</summary>
internal sealed class ExrSink(string path, OutputOptions options) : TiledFileSink(path)
{
    private const int TileSide = 64;

    /// <summary>A tile's column, row, two level numbers and length.</summary>
    private const int TileHeaderLength = 20;

    private ExrChannel[][] _layers = [];
    private IReadOnlyList<PictureLayer> _extras = [];
    private Source[] _sources = [];
    private byte[] _header = [];

    protected override (TileGrid Grid, int[] PixelSizes) Plan(PictureLayout layout)
    {
        ExrSampleType colorType = options.BitDepth > 16 ? ExrSampleType.Float : ExrSampleType.Half;
        _extras = layout.Layers;
        _layers = new ExrChannel[layout.Layers.Count + 1][];
        _layers[0] = Channels(["R", "G", "B", "A"], colorType);
        for (int i = 0; i < layout.Layers.Count; i++)
        {
            // A half has eleven bits: too few to tell distances, texels or objects apart.
            PictureLayer layer = layout.Layers[i];
            bool needsFloat = layer.Kind is not (LayerKind.Colour or LayerKind.Normal);
            string[] padding = ExrHeader.PaddingOf(layer) is { } name ? [name] : [];
            _layers[i + 1] = Channels([.. layer.ChannelNames(), .. padding], needsFloat ? ExrSampleType.Float : colorType);
        }

        int[] pixelSizes = new int[_layers.Length];
        List<Source> found = [];
        for (int layer = 0, earlierSize = 0; layer < _layers.Length; earlierSize += pixelSizes[layer++])
        {
            pixelSizes[layer] = _layers[layer].Length * _layers[layer][0].Size;
            for (int component = 0; component < _layers[layer].Length; component++)
                found.Add(new Source(_layers[layer][component], earlierSize, component, _layers[layer].Length));
        }
        found.Sort((first, second) => string.CompareOrdinal(first.Channel.Name, second.Channel.Name));
        _sources = [.. found];

        var grid = new TileGrid(layout.Region, TileSide, TileSide);
        var srgb = PictureAttribute.Of(ExrHeader.Chromaticities, ExrHeader.Chromaticities, Primaries.Srgb);
        IEnumerable<PictureAttribute> attributes = layout.Attributes?.Invoke() ?? [];
        _header = new ExrHeader(Array.ConvertAll(_sources, source => source.Channel), ExrCompression.Zip, layout.Whole, grid, true)
        {
            Attributes = [.. attributes.UnionBy([srgb], each => each.Name)],
        }.ToBytes();
        return (grid, pixelSizes);
    }

    protected override void Encode(int layer, ReadOnlySpan<Vector4> pixels, int x, int y, Span<byte> target)
    {
        int components = _layers[layer].Length;
        if (_layers[layer][0].Type == ExrSampleType.Half)
        {
            Halves.FromPixels(pixels, components, MemoryMarshal.Cast<byte, ushort>(target));
            return;
        }
        ReadOnlySpan<float> values = MemoryMarshal.Cast<Vector4, float>(pixels);
        LayerKind kind = layer == 0 ? LayerKind.Colour : _extras[layer - 1].Kind;
        Span<float> floats = MemoryMarshal.Cast<byte, float>(target);
        for (int i = 0; i < pixels.Length; i++)
        {
            for (int component = 0; component < components; component++)
                floats[i * components + component] = values[4 * i + component];
            if (kind is LayerKind.Id or LayerKind.Uv or LayerKind.Motion)
                floats[i * components + components - 1] = kind == LayerKind.Id ? values[4 * i] : 1;
        }
    }

    protected override ReadOnlySpan<byte> Pack(int index, Span<byte> tile)
    {
        byte[] rented = ArrayPool<byte>.Shared.Rent(tile.Length);
        Span<byte> raw = rented.AsSpan(0, tile.Length);
        SeparateChannels(Grid[index], tile, raw);

        using var chunk = new MemoryStream(tile.Length / 2);
        chunk.SetLength(TileHeaderLength);
        chunk.Position = TileHeaderLength;
        ExrZip.Compress(raw, tile, chunk);

        // Readers know an uncompressed tile by its length, so one that did not shrink must be stored as it is.
        if (chunk.Length - TileHeaderLength >= raw.Length)
        {
            chunk.SetLength(TileHeaderLength);
            chunk.Write(raw);
        }
        ArrayPool<byte>.Shared.Return(rented);

        Span<byte> bytes = chunk.GetBuffer().AsSpan(0, (int)chunk.Length);
        BinaryPrimitives.WriteInt32LittleEndian(bytes, index % Grid.Columns);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[4..], index / Grid.Columns);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[16..], bytes.Length - TileHeaderLength);
        return bytes;
    }

    protected override void WriteFile(Stream stream)
    {
        stream.Write(_header);
        Span<byte> entry = stackalloc byte[sizeof(long)];
        long offset = _header.Length + (long)entry.Length * Grid.Count;
        for (int tile = 0; tile < Grid.Count; tile++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(entry, offset);
            stream.Write(entry);
            offset += PackedLength(tile);
        }
        for (int tile = 0; tile < Grid.Count; tile++)
            stream.Write(Packed(tile));
    }

    private static ExrChannel[] Channels(string[] names, ExrSampleType type) => Array.ConvertAll(names, name => new ExrChannel(name, type));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pick<T>(ReadOnlySpan<byte> row, Source source, Span<byte> target)
        where T : struct
    {
        ReadOnlySpan<T> samples = MemoryMarshal.Cast<byte, T>(row)[source.Component..];
        Span<T> picked = MemoryMarshal.Cast<byte, T>(target);
        int step = source.Components;
        for (int i = 0; i < picked.Length; i++)
            picked[i] = samples[i * step];
    }

    /// <summary>Each row of a stored tile holds all of one channel, then all of the next.</summary>
    private void SeparateChannels(PixelRect bounds, ReadOnlySpan<byte> tile, Span<byte> raw)
    {
        for (int y = 0; y < bounds.Height; y++)
        {
            foreach (Source source in _sources)
            {
                int length = bounds.Width * source.Channel.Size;
                ReadOnlySpan<byte> row = tile[((int)bounds.Area * source.EarlierLayersSize + y * length * source.Components)..];
                if (source.Channel.Type == ExrSampleType.Half)
                    Pick<ushort>(row, source, raw[..length]);
                else
                    Pick<uint>(row, source, raw[..length]);
                raw = raw[length..];
            }
        }
    }

    /// <summary>Where a channel's samples are in an assembled tile.</summary>
    private sealed record Source(ExrChannel Channel, int EarlierLayersSize, int Component, int Components);
}
