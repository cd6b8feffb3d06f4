using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>OpenEXR's B44 and B44A: 4 x 4 halves in 14 bytes, or in 3 if they are all alike. Other types are stored as they are.</summary>
internal static class ExrB44
{
    private const int FlatShift = 13;

    public static void Decompress(ReadOnlySpan<byte> stored, ExrBlock block, Span<byte> planes)
    {
        var reader = new ByteReader(stored);
        for (int index = 0; index < block.Channels.Length; index++)
        {
            ExrChannel channel = block.Channels[index];
            Span<byte> plane = planes[block.PlaneOf(index)];
            if (channel.Type == ExrSampleType.Half)
                ReadPlane(ref reader, channel, block.WidthOf(channel), block.HeightOf(channel), MemoryMarshal.Cast<byte, Half>(plane));
            else
                reader.Take(plane.Length).CopyTo(plane);
        }
    }

    private static void ReadPlane(ref ByteReader reader, ExrChannel channel, int width, int height, Span<Half> plane)
    {
        Span<ushort> columns = stackalloc ushort[16];
        for (int top = 0; top < height; top += 4)
        {
            for (int left = 0; left < width; left += 4)
            {
                ReadSquare(ref reader, columns);
                for (int i = 0; i < columns.Length; i++)
                {
                    // The words are ordered as their values are: a positive one has its top bit set, and a negative one is inverted.
                    Half value = BitConverter.UInt16BitsToHalf((ushort)(columns[i] >= 0x8000 ? columns[i] - 0x8000 : ~columns[i]));
                    if (left + i / 4 < width && top + i % 4 < height)
                        plane[(top + i % 4) * width + left + i / 4] = channel.IsPerceptual ? (Half)(8 * MathF.Log((float)value)) : value;
                }
            }
        }
    }

    /// <summary>A first word, a shift, and 15 differences of six bits: down the first column, and from there along the rows.</summary>
    private static void ReadSquare(ref ByteReader reader, scoped Span<ushort> columns)
    {
        Span<byte> packed = stackalloc byte[16];
        reader.Take(3).CopyTo(packed);
        columns.Fill(BinaryPrimitives.ReadUInt16BigEndian(packed));
        int shift = packed[2] >> 2;
        if (shift >= FlatShift)
            return;
        reader.Take(11).CopyTo(packed[3..]);
        UInt128 bits = BinaryPrimitives.ReadUInt128BigEndian(packed);
        for (int i = 1; i < columns.Length; i++)
            columns[i] = (ushort)(columns[i < 4 ? i - 1 : i - 4] + (((int)(bits >> (106 - 6 * i) & 63) - 32) << shift));
    }
}
