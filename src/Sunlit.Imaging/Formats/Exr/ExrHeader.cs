using System.Text;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>The header of a flat part of an OpenEXR file.</summary>
/// <param name="Channels">In the order in which each row stores them, which is alphabetical.</param>
/// <param name="Chunks">The data window, cut into its tiles or its blocks of scanlines.</param>
internal sealed record ExrHeader(ExrChannel[] Channels, ExrCompression Compression, PixelRect DisplayWindow, TileGrid Chunks, bool IsTiled)
{
    public const int Version = 2;
    public const int TiledFlag = 0x200;
    public const int LongNamesFlag = 0x400;
    public const int DeepFlag = 0x800;
    public const int MultiPartFlag = 0x1000;

    public const string Chromaticities = "chromaticities";

    private const int LongestShortName = 31;

    public static ReadOnlySpan<byte> Signature => [0x76, 0x2F, 0x31, 0x01];

    /// <summary>Null if the file has no other parts.</summary>
    public string? PartName { get; init; }

    /// <summary>The place in the file of its table of chunks.</summary>
    public long OffsetsStart { get; init; }

    public Primaries? Primaries { get; init; }

    /// <summary>Those that say nothing of how the pixels are stored.</summary>
    public PictureAttribute[] Attributes { get; init; } = [];

    public PixelRect DataWindow => Chunks.Region;

    public int PixelSize
    {
        get
        {
            int size = 0;
            foreach (ExrChannel channel in Channels)
                size += channel.Size;
            return size;
        }
    }

    /// <summary>The place of a channel in <see cref="Channels"/>, or -1.</summary>
    public int IndexOf(string name) => Array.FindIndex(Channels, channel => channel.Name == name);

    /// <summary>
    /// Blender passes over a channel called ID, and cannot use a layer of two. So an id is stored again as X, and a pair gets
    /// a third that is 1.
    /// </summary>
    public static string? PaddingOf(PictureLayer layer) => layer.Kind switch
    {
        LayerKind.Id => layer.Name + ".X",
        LayerKind.Uv => layer.Name + ".A",
        LayerKind.Motion => layer.Name + ".W",
        _ => null,
    };

    public bool IsPadding(ExrChannel channel) => channel.Suffix switch
    {
        "X" => IndexOf(channel.Layer + ".ID") >= 0,
        "A" => IndexOf(channel.Layer + ".U") >= 0,
        _ => channel.Suffix == "W" && IndexOf(channel.Layer + ".Z") < 0,
    };

    /// <summary>The header of a tiled file with one level, its tiles in order from the top.</summary>
    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        bool hasLongNames = Channels.Select(channel => channel.Name).Concat(Attributes.Select(attribute => attribute.Name))
            .Any(name => Encoding.UTF8.GetByteCount(name) > LongestShortName);
        writer.Write(Signature);
        writer.Write(Version | TiledFlag | (hasLongNames ? LongNamesFlag : 0));
        WriteAttribute(writer, "channels", "chlist", WriteChannels);
        WriteAttribute(writer, "compression", "compression", value => value.Write((byte)Compression));
        WriteAttribute(writer, "dataWindow", "box2i", value => WriteBox(value, DataWindow));
        WriteAttribute(writer, "displayWindow", "box2i", value => WriteBox(value, DisplayWindow));
        WriteAttribute(writer, "lineOrder", "lineOrder", value => value.Write((byte)0));
        WriteAttribute(writer, "pixelAspectRatio", "float", value => value.Write(1f));
        WriteAttribute(writer, "screenWindowCenter", "v2f", value => value.Write(new byte[2 * sizeof(float)]));
        WriteAttribute(writer, "screenWindowWidth", "float", value => value.Write(1f));
        WriteAttribute(writer, "tiles", "tiledesc", value =>
        {
            value.Write(Chunks.TileWidth);
            value.Write(Chunks.TileHeight);
            value.Write((byte)0);
        });
        foreach (PictureAttribute attribute in Attributes)
            WriteAttribute(writer, attribute.Name, attribute.Type, value => value.Write(attribute.Value));
        writer.Write((byte)0);
        return bytes.ToArray();
    }

    private static void WriteAttribute(BinaryWriter writer, string name, string type, Action<BinaryWriter> writeValue)
    {
        using var value = new MemoryStream();
        using var valueWriter = new BinaryWriter(value);
        writeValue(valueWriter);
        WriteName(writer, name);
        WriteName(writer, type);
        writer.Write((int)value.Length);
        writer.Write(value.ToArray());
    }

    private static void WriteName(BinaryWriter writer, string name) => writer.Write(Encoding.UTF8.GetBytes(name + "\0"));

    private static void WriteBox(BinaryWriter writer, PixelRect box)
    {
        writer.Write(box.X);
        writer.Write(box.Y);
        writer.Write(box.Right - 1);
        writer.Write(box.Bottom - 1);
    }

    private void WriteChannels(BinaryWriter writer)
    {
        const int NoFlags = 0;
        foreach (ExrChannel channel in Channels)
        {
            WriteName(writer, channel.Name);
            writer.Write((int)channel.Type);
            writer.Write(NoFlags);
            writer.Write(channel.StepX);
            writer.Write(channel.StepY);
        }
        writer.Write((byte)0);
    }
}
