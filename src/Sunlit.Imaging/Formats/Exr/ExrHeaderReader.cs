using System.Text;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>Reads and checks an OpenEXR header, leaving the stream at the table of offsets.</summary>
internal static class ExrHeaderReader
{
    private const int MostChannels = 1024;
    private const int LongestName = 255;
    private const int LongestValue = 1 << 20;
    private const int FarthestCorner = 1 << 29;
    private const long LargestChunk = 1 << 30;

    public static ExrHeader Read(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        if (!reader.ReadBytes(4).AsSpan().SequenceEqual(ExrHeader.Signature))
            throw new InvalidDataException("it is not an OpenEXR picture");
        int flags = reader.ReadInt32();
        if ((flags & 0xFF) != ExrHeader.Version)
            throw new InvalidDataException($"it is OpenEXR of version {flags & 0xFF}, and only version 2 can be read");
        if ((flags & (ExrHeader.DeepFlag | ExrHeader.MultiPartFlag)) != 0)
            throw new InvalidDataException("deep and multi-part OpenEXR cannot be read; save it as one flat picture");

        Dictionary<string, byte[]> attributes = ReadAttributes(reader);
        ExrChannel[] channels = ReadChannels(Attribute(attributes, "channels"));
        var compression = (ExrCompression)Attribute(attributes, "compression").Byte();
        if (compression is not (ExrCompression.None or ExrCompression.Rle or ExrCompression.Zips or ExrCompression.Zip
            or ExrCompression.Piz))
        {
            string name = compression.ToString().ToUpperInvariant();
            throw new InvalidDataException($"its OpenEXR compression, {name}, cannot be read; save it with ZIP, ZIPS, PIZ, RLE or none");
        }

        bool isTiled = (flags & ExrHeader.TiledFlag) != 0;
        PixelRect data = ReadBox(Attribute(attributes, "dataWindow"));
        TileGrid chunks = isTiled
            ? ReadTiles(Attribute(attributes, "tiles"), data)
            : new TileGrid(data, data.Width, RowsInBlock(compression));
        var header = new ExrHeader(channels, compression, ReadBox(Attribute(attributes, "displayWindow")), chunks, isTiled);
        if (chunks[0].Area * header.PixelSize > LargestChunk)
            throw new InvalidDataException("its tiles are over the limit of 1 GB each");

        // Each chunk has an offset and a header of at least eight bytes.
        long stored = stream.Length - stream.Position;
        long count = (long)chunks.Columns * chunks.Rows;
        ReadLimits.CheckEnoughData(16 * count, stored, 1);
        if (count > int.MaxValue / sizeof(long))
            throw ReadLimits.Damaged("it has too many tiles");
        ReadLimits.CheckEnoughData(data.Area, stored / header.PixelSize + 1, ReadLimits.BestDeflateRatio);
        return header;
    }

    private static int RowsInBlock(ExrCompression compression) => compression switch
    {
        ExrCompression.Zip => 16,
        ExrCompression.Piz => 32,
        _ => 1,
    };

    private static Dictionary<string, byte[]> ReadAttributes(BinaryReader reader)
    {
        Dictionary<string, byte[]> attributes = [];
        for (string name = ReadName(reader); name.Length > 0; name = ReadName(reader))
        {
            ReadName(reader);
            int length = reader.ReadInt32();
            if (length < 0 || length > reader.BaseStream.Length - reader.BaseStream.Position)
                throw ReadLimits.CutShort();
            if (length <= LongestValue && name is "channels" or "compression" or "dataWindow" or "displayWindow" or "tiles")
                attributes[name] = reader.ReadBytes(length);
            else
                reader.BaseStream.Position += length;
        }
        return attributes;
    }

    private static string ReadName(BinaryReader reader)
    {
        Span<byte> name = stackalloc byte[LongestName + 1];
        for (int length = 0; length < name.Length; length++)
        {
            name[length] = reader.ReadByte();
            if (name[length] == 0)
                return Encoding.UTF8.GetString(name[..length]);
        }
        throw ReadLimits.Damaged("a name in its header has no end");
    }

    private static ByteReader Attribute(Dictionary<string, byte[]> attributes, string name) =>
        attributes.TryGetValue(name, out byte[]? value) ? new ByteReader(value) : throw ReadLimits.Damaged($"its header lacks '{name}'");

    private static ExrChannel[] ReadChannels(ByteReader reader)
    {
        List<ExrChannel> channels = [];
        for (string name = reader.TextUntil(0); name.Length > 0; name = reader.TextUntil(0))
        {
            var type = (ExrSampleType)reader.Int32();
            reader.Take(4);
            if (type is not (ExrSampleType.UnsignedInteger or ExrSampleType.Half or ExrSampleType.Float))
                throw ReadLimits.Damaged("a channel has an unknown type");
            if (reader.Int32() != 1 || reader.Int32() != 1)
                throw new InvalidDataException("OpenEXR with subsampled channels cannot be read; save it as RGB");
            channels.Add(new ExrChannel(name, type));
        }
        if (channels.Count is 0 or > MostChannels)
            throw new InvalidDataException($"it has {channels.Count} channels, and from 1 to {MostChannels} can be read");

        // Sunflow lists its channels as R, G, B, A, yet stores them in the standard's order.
        channels.Sort((first, second) => string.CompareOrdinal(first.Name, second.Name));
        return [.. channels];
    }

    private static PixelRect ReadBox(ByteReader reader)
    {
        int left = ReadCoordinate(ref reader);
        int top = ReadCoordinate(ref reader);
        var box = new PixelRect(left, top, ReadCoordinate(ref reader) - left + 1, ReadCoordinate(ref reader) - top + 1);
        return box.IsEmpty ? throw ReadLimits.Damaged("a window is empty") : box;
    }

    private static int ReadCoordinate(ref ByteReader reader) =>
        reader.Int32() is > -FarthestCorner and < FarthestCorner and var value
            ? value
            : throw ReadLimits.Damaged("a window is out of range");

    /// <summary>The full-size level of a mip-map comes first in the table of offsets, so the other levels can be ignored.</summary>
    private static TileGrid ReadTiles(ByteReader reader, PixelRect data)
    {
        int width = reader.Int32();
        int height = reader.Int32();
        if (width <= 0 || height <= 0)
            throw ReadLimits.Damaged("its tiles have no size");
        return new TileGrid(data, Math.Min(width, data.Width), Math.Min(height, data.Height));
    }
}
