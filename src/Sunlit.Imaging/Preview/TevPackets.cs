using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Sunlit.Imaging.Preview;

/// <summary>
/// The two messages that the tev viewer needs. Each starts with its whole length, its type and whether to take the focus.
/// </summary>
internal static class TevPackets
{
    private const byte CreateImage = 4;
    private const byte UpdateImageV3 = 6;

    public static byte[] Create(string name, int width, int height, string[] channels) =>
        Packet(CreateImage, takeFocus: true, name, writer =>
        {
            writer.Write(width);
            writer.Write(height);
            WriteChannels(writer, channels);
        });

    /// <summary>The channels are the first components of each pixel.</summary>
    public static byte[] Update(string name, string[] channels, PixelRect area, Vector4[] pixels) =>
        Packet(UpdateImageV3, takeFocus: false, name, writer =>
        {
            const long FloatsInPixel = 4;
            WriteChannels(writer, channels);
            writer.Write(area.X);
            writer.Write(area.Y);
            writer.Write(area.Width);
            writer.Write(area.Height);
            for (long offset = 0; offset < channels.Length; offset++)
                writer.Write(offset);
            for (int channel = 0; channel < channels.Length; channel++)
                writer.Write(FloatsInPixel);
            writer.Write(MemoryMarshal.AsBytes(pixels.AsSpan()));
        });

    private static byte[] Packet(byte type, bool takeFocus, string name, Action<BinaryWriter> writeBody)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(0);
        writer.Write(type);
        writer.Write(takeFocus);
        WriteText(writer, name);
        writeBody(writer);
        byte[] packet = stream.ToArray();
        BinaryPrimitives.WriteInt32LittleEndian(packet, packet.Length);
        return packet;
    }

    private static void WriteChannels(BinaryWriter writer, string[] channels)
    {
        writer.Write(channels.Length);
        foreach (string channel in channels)
            WriteText(writer, channel);
    }

    private static void WriteText(BinaryWriter writer, string text) => writer.Write(Encoding.UTF8.GetBytes(text + "\0"));
}
