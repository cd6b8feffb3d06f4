using System.Numerics;
using System.Text;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>Reads and checks the headers of an OpenEXR file.</summary>
internal static class ExrHeaderReader
{
    private const int MostChannels = 1024;
    private const int LongestName = 255;
    private const int LongestValue = 1 << 26;
    private const int FarthestCorner = 1 << 29;
    private const long LargestChunk = 1 << 30;

    private static readonly string[] Structure =
    [
        "channels", "compression", "dataWindow", "displayWindow", "lineOrder", "pixelAspectRatio", "screenWindowCenter",
            "screenWindowWidth",
        "tiles", "type", "chunkCount",
    ];

    /// <summary>Those of its flat parts, of which there is at least one.</summary>
    public static ExrHeader[] Read(Stream stream)
    {
        stream.Position = 0;
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        if (!reader.ReadBytes(4).AsSpan().SequenceEqual(ExrHeader.Signature))
            throw new InvalidDataException("it is not an OpenEXR picture");
        int flags = reader.ReadInt32();
        if ((flags & 0xFF) != ExrHeader.Version)
            throw new InvalidDataException($"it is OpenEXR of version {flags & 0xFF}, and only version 2 can be read");

        bool hasParts = (flags & ExrHeader.MultiPartFlag) != 0;
        List<Dictionary<string, PictureAttribute>> parts = [ReadAttributes(reader)];
        while (hasParts && ReadAttributes(reader) is { Count: > 0 } attributes)
            parts.Add(parts.Count < MostChannels ? attributes : throw new InvalidDataException($"it has over {MostChannels} parts"));

        List<ExrHeader> headers = [];
        long offsetsStart = stream.Position;
        foreach (Dictionary<string, PictureAttribute> attributes in parts)
        {
            string Text(string name) => Encoding.UTF8.GetString(Attribute(attributes, name).Rest);
            bool isDeep = hasParts ? Text("type").StartsWith("deep", StringComparison.Ordinal) : (flags & ExrHeader.DeepFlag) != 0;
            bool isTiled = hasParts ? Text("type") == "tiledimage" : (flags & ExrHeader.TiledFlag) != 0;
            if (!isDeep)
            {
                ExrHeader header = ReadPart(attributes, isTiled, stream.Length - offsetsStart);
                headers.Add(header with { PartName = hasParts ? Text("name") : null, OffsetsStart = offsetsStart });
            }
            offsetsStart += hasParts ? (long)sizeof(long) * (uint)Attribute(attributes, "chunkCount").Int32() : 0;
        }
        return headers.Count > 0 ? [.. headers] : throw new InvalidDataException("deep OpenEXR cannot be read; save it as a flat picture");
    }

    /// <param name="stored">The bytes that follow in the file.</param>
    private static ExrHeader ReadPart(Dictionary<string, PictureAttribute> attributes, bool isTiled, long stored)
    {
        ExrChannel[] channels = ReadChannels(Attribute(attributes, "channels"));
        var compression = (ExrCompression)Attribute(attributes, "compression").Byte();
        if (!Enum.IsDefined(compression))
            throw new InvalidDataException($"its OpenEXR compression, number {(int)compression}, cannot be read; save it with ZIP or PIZ");

        PixelRect data = ReadBox(Attribute(attributes, "dataWindow"));
        TileGrid chunks = isTiled
            ? ReadTiles(Attribute(attributes, "tiles"), data)
            : new TileGrid(data, data.Width, RowsInBlock(compression));
        var header = new ExrHeader(channels, compression, ReadBox(Attribute(attributes, "displayWindow")), chunks, isTiled)
        {
            Primaries = attributes.ContainsKey(ExrHeader.Chromaticities)
                ? ReadPrimaries(Attribute(attributes, ExrHeader.Chromaticities))
                : null,
            Attributes = [.. attributes.Values.Where(attribute => !Structure.Contains(attribute.Name))],
        };
        if (chunks[0].Area * header.PixelSize > LargestChunk)
            throw new InvalidDataException("its tiles are over the limit of 1 GB each");

        // Each chunk has an offset and a header of at least eight bytes.
        long count = (long)chunks.Columns * chunks.Rows;
        ReadLimits.CheckEnoughData(16 * count, stored, 1);
        if (count > int.MaxValue / sizeof(long))
            throw ReadLimits.Damaged("it has too many tiles");

        // DWA keeps one number of a flat square of 64 samples, and deflates those.
        int bestRatio = ReadLimits.BestDeflateRatio * (compression is ExrCompression.Dwaa or ExrCompression.Dwab ? 64 : 1);
        ReadLimits.CheckEnoughData(data.Area, stored / header.PixelSize + 1, bestRatio);
        return header;
    }

    private static int RowsInBlock(ExrCompression compression) => compression switch
    {
        ExrCompression.Zip or ExrCompression.Pxr24 => 16,
        ExrCompression.Piz or ExrCompression.B44 or ExrCompression.B44A or ExrCompression.Dwaa => 32,
        ExrCompression.Dwab => 256,
        _ => 1,
    };

    private static Primaries ReadPrimaries(ByteReader reader)
    {
        static Vector2 Next(ref ByteReader reader) => new(reader.Single(), reader.Single());
        var primaries = new Primaries(Next(ref reader), Next(ref reader), Next(ref reader), Next(ref reader));
        return float.IsFinite((primaries.ToSrgb() * Vector3.One).Length())
            ? primaries
            : throw ReadLimits.Damaged("its chromaticities span no colours");
    }

    private static Dictionary<string, PictureAttribute> ReadAttributes(BinaryReader reader)
    {
        Dictionary<string, PictureAttribute> attributes = [];
        for (string name = ReadName(reader); name.Length > 0; name = ReadName(reader))
        {
            string type = ReadName(reader);
            int length = reader.ReadInt32();
            if (length < 0 || length > reader.BaseStream.Length - reader.BaseStream.Position)
                throw ReadLimits.CutShort();
            if (length <= LongestValue && attributes.Count < MostChannels)
                attributes[name] = new PictureAttribute(name, type, reader.ReadBytes(length));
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

    private static ByteReader Attribute(Dictionary<string, PictureAttribute> attributes, string name) =>
        attributes.TryGetValue(name, out PictureAttribute? found)
            ? new ByteReader(found.Value)
            : throw ReadLimits.Damaged($"its header lacks '{name}'");

    private static ExrChannel[] ReadChannels(ByteReader reader)
    {
        List<ExrChannel> channels = [];
        for (string name = reader.TextUntil(0); name.Length > 0; name = reader.TextUntil(0))
        {
            var type = (ExrSampleType)reader.Int32();
            bool isPerceptual = reader.Take(4)[0] != 0;
            if (type is not (ExrSampleType.UnsignedInteger or ExrSampleType.Half or ExrSampleType.Float))
                throw ReadLimits.Damaged("a channel has an unknown type");
            var channel = new ExrChannel(name, type) { IsPerceptual = isPerceptual, StepX = reader.Int32(), StepY = reader.Int32() };
            if (channel is not { StepX: > 0 and <= ReadLimits.LongestSide, StepY: > 0 and <= ReadLimits.LongestSide })
                throw ReadLimits.Damaged("a channel's sampling is out of range");
            channels.Add(channel);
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
