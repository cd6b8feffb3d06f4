using System.Buffers.Binary;

namespace Sunlit.Scenes.Meshes.Packing;

/// <summary>Reads a compressed stream from its start. Faults in such streams are <see cref="InvalidDataException"/>s.</summary>
internal sealed class PackedBytes(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlyMemory<byte> Rest { get; private set; } = bytes;

    /// <summary>Takes back the zigzag code, in which 0, 1, 2, 3 stand for 0, -1, 1, -2.</summary>
    public static int Signed(uint zigzag) => (int)(zigzag >> 1) ^ -(int)(zigzag & 1);

    /// <param name="fault">Goes on from the name of the stream: "is cut short".</param>
    public static void Require(bool holds, string fault)
    {
        if (!holds)
            throw new InvalidDataException(fault);
    }

    /// <summary>Good codes spend almost no bits on regular data, so a stream's length does not bound what it asks for.</summary>
    public static void RequireRoom(long elements, int bytesEach)
    {
        if (elements > Limits.Elements || elements * bytesEach > Math.Min(Limits.Memory, 8L * Array.MaxLength))
            throw new InvalidDataException($"unpacks to {elements} elements, which is more than there is memory for");
    }

    public ReadOnlyMemory<byte> Take(long count)
    {
        Require(count <= Rest.Length, "is cut short");
        ReadOnlyMemory<byte> taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    public byte Byte() => Take(1).Span[0];

    /// <summary>A little-endian number of up to four bytes.</summary>
    public int Fixed(int size)
    {
        int value = 0, shift = 0;
        foreach (byte part in Take(size).Span)
            (value, shift) = (value | part << shift, shift + 8);
        return value;
    }

    public float Single() => BinaryPrimitives.ReadSingleLittleEndian(Take(4).Span);

    /// <summary>LEB128: seven bits a byte, lowest first.</summary>
    public uint Varying()
    {
        uint value = 0;
        for (int shift = 0; shift < 35; shift += 7)
        {
            byte part = Byte();
            value |= (part & 0x7fu) << shift;
            if (part < 0x80)
                return value;
        }
        throw new InvalidDataException("holds a number that is too long");
    }

    /// <summary>A count of things, each of which will take so much memory.</summary>
    public int Count(int bytesEach)
    {
        uint count = Varying();
        RequireRoom(count, bytesEach);
        return (int)count;
    }
}
