using System.Buffers.Binary;
using System.Numerics;
using static Sunlit.Scenes.Meshes.Packing.PackedBytes;

namespace Sunlit.Scenes.Meshes.Packing.Meshopt;

/// <summary>
/// The attribute stream of KHR_meshopt_compression, versions 0 and 1. Elements come in blocks; a block holds one plane for each byte of
/// an element; a plane holds differences from the element before, in groups of 16 that each have their own width.
/// </summary>
internal static class MeshoptAttributes
{
    private const int Group = 16, LargestBlock = 256, BlockBytes = 8192, Channel = 4;

    public static byte[] Decode(ReadOnlyMemory<byte> stream, int count, int stride)
    {
        Require(stride is > 0 and <= 256 && stride % Channel == 0, "has a stride that is not a multiple of 4, up to 256");
        Require(stream.Span is [0xa0 or 0xa1, ..], "is not a stream of attributes of version 0 or 1");
        bool hasModes = stream.Span[0] == 0xa1;
        int channels = stride / Channel, tail = hasModes ? stride + channels : stride, paddedTail = Math.Max(tail, hasModes ? 24 : 32);
        int blockSize = Math.Min(BlockBytes / stride / Group * Group, LargestBlock);
        Require(stream.Length > paddedTail && (long)count / blockSize * channels < stream.Length, "is cut short");
        RequireRoom((long)count * channels, Channel);

        var data = new PackedBytes(stream[1..^paddedTail]);
        ReadOnlySpan<byte> baseline = stream.Span[^tail..], modes = baseline[stride..];
        var elements = new byte[count * stride];
        Span<byte> plane = stackalloc byte[LargestBlock];
        for (int first = 0; first < count; first += blockSize)
        {
            int size = Math.Min(blockSize, count - first);
            Span<byte> block = elements.AsSpan(first * stride, size * stride);
            ReadOnlySpan<byte> controls = data.Take(hasModes ? channels : 0).Span;
            for (int place = 0; place < stride; place++)
            {
                ReadPlane(data, hasModes ? Field(controls, place) : null, size, plane);
                for (int element = 0; element < size; element++)
                    block[element * stride + place] = plane[element];
            }
        }
        Require(data.Rest.IsEmpty, "is longer than its elements need");
        for (int channel = 0; channel < channels; channel++)
            Accumulate(elements, channel * Channel, stride, baseline, hasModes ? modes[channel] : 0);
        return elements;
    }

    /// <summary>One of a row of two-bit fields.</summary>
    private static int Field(ReadOnlySpan<byte> fields, int index) => fields[index / 4] >> (index % 4 * 2) & 3;

    private static void ReadPlane(PackedBytes data, int? control, int size, Span<byte> plane)
    {
        const int AllZero = 2, Literal = 3;
        plane.Clear();
        if (control == Literal)
            data.Take(size).Span.CopyTo(plane);
        if (control is AllZero or Literal)
            return;
        ReadOnlySpan<byte> widths = control switch { 0 => [0, 1, 2, 4], 1 => [1, 2, 4, 8], _ => [0, 2, 4, 8] };
        int groups = (size + Group - 1) / Group;
        ReadOnlySpan<byte> choices = data.Take((groups + 3) / 4).Span;
        for (int group = 0; group < groups; group++)
            ReadGroup(data, widths[Field(choices, group)], plane.Slice(group * Group, Group));
    }

    private static void ReadGroup(PackedBytes data, int width, Span<byte> group)
    {
        ReadOnlySpan<byte> packed = data.Take(Group * width / 8).Span;
        if (width is 0 or 8)
        {
            packed.CopyTo(group);
            return;
        }
        // The greatest value of a width says that a whole byte follows.
        int escape = (1 << width) - 1;
        for (int member = 0, bit = 0; member < Group; member++, bit += width)
        {
            int value = packed[bit / 8] >> (width == 1 ? bit % 8 : 8 - width - bit % 8) & escape;
            group[member] = value == escape ? data.Byte() : (byte)value;
        }
    }

    /// <summary>Turns the differences in four bytes of each element into values.</summary>
    private static void Accumulate(Span<byte> elements, int start, int stride, ReadOnlySpan<byte> baseline, int mode)
    {
        const int Bytes = 0, Shorts = 1, RotatedXor = 2;
        Require(mode is Bytes or Shorts || (mode & 15) == RotatedXor, "has an unknown channel mode");
        // All the bytes or shorts of a word are done at once, with their top bits kept apart so that nothing carries.
        (uint lowBits, uint topBits, uint part) = mode == Bytes ? (0x01010101u, 0x80808080u, 0xffu) : (0x00010001u, 0x80008000u, 0xffffu);
        uint value = BinaryPrimitives.ReadUInt32LittleEndian(baseline[start..]);
        for (int offset = start; offset < elements.Length; offset += stride)
        {
            uint coded = BinaryPrimitives.ReadUInt32LittleEndian(elements[offset..]);
            uint step = (coded >> 1 & ~topBits) ^ (coded & lowBits) * part;
            value = mode is Bytes or Shorts
                ? ((value & ~topBits) + (step & ~topBits)) ^ ((value ^ step) & topBits)
                : value ^ BitOperations.RotateRight(coded, mode >> 4);
            BinaryPrimitives.WriteUInt32LittleEndian(elements[offset..], value);
        }
    }
}
