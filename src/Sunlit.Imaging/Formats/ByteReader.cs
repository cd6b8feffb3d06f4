using System.Buffers.Binary;
using System.Text;

namespace Sunlit.Imaging.Formats;

/// <summary>Walks through a file's bytes, little-endian unless said, and calls the file cut short if they run out.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public ReadOnlySpan<byte> Take(int count)
    {
        if ((uint)count > (uint)Rest.Length)
            throw ReadLimits.CutShort();
        ReadOnlySpan<byte> taken = Rest[..count];
        Rest = Rest[count..];
        return taken;
    }

    public byte Byte() => Take(1)[0];

    public ushort UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    public float Single() => BinaryPrimitives.ReadSingleLittleEndian(Take(4));

    public ushort BigEndianUInt16() => BinaryPrimitives.ReadUInt16BigEndian(Take(2));

    public uint BigEndianUInt32() => BinaryPrimitives.ReadUInt32BigEndian(Take(4));

    /// <summary>Takes text and the byte that ends it.</summary>
    public string TextUntil(byte end)
    {
        string text = Encoding.UTF8.GetString(Take(Rest.IndexOf(end)));
        Take(1);
        return text;
    }
}
