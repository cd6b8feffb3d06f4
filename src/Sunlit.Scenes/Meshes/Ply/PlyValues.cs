using System.Buffers.Binary;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Ply;

/// <summary>Gives the values of a PLY file's body one by one, whether it is text or binary.</summary>
internal ref struct PlyValues(LineSource lines, PlyFormat format)
{
    private readonly ByteSource _bytes = lines.Bytes;
    private Line _line;

    public readonly SourceLocation Location => format == PlyFormat.Text ? _line.Location : new SourceLocation(_bytes.Path);

    private static ReadOnlySpan<byte> Sizes => [1, 1, 2, 2, 4, 4, 4, 8];

    /// <summary>The value may be infinite or NaN.</summary>
    public double Next(PlyType type) => format == PlyFormat.Text ? NextWord(type) : NextBytes(type);

    private double NextWord(PlyType type)
    {
        lines.FindWord(ref _line, "the rest of the elements that its header declares");
        ReadOnlySpan<byte> word = _line.Word();
        if (type is not (PlyType.Float32 or PlyType.Float64) && Numbers.TryParse(word, out int whole))
            return whole;
        if (Numbers.TryParse(word, out double value))
            return value;
        return Numbers.IsNotANumber(word) ? double.NaN : throw _line.Expected("a number", word);
    }

    private readonly double NextBytes(PlyType type)
    {
        int size = Sizes[(int)type];
        ReadOnlySpan<byte> bytes = _bytes.Take(size);
        if (bytes.Length < size)
            throw _bytes.Error("the file is cut short: it holds fewer elements than its header declares");
        ulong bits = size switch
        {
            1 => bytes[0],
            2 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            4 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            _ => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
        };
        if (format == PlyFormat.BigEndian)
            bits = BinaryPrimitives.ReverseEndianness(bits) >> (64 - 8 * size);
        return type switch
        {
            PlyType.Int8 => (sbyte)bits,
            PlyType.Int16 => (short)bits,
            PlyType.Int32 => (int)bits,
            PlyType.Float32 => BitConverter.UInt32BitsToSingle((uint)bits),
            PlyType.Float64 => BitConverter.UInt64BitsToDouble(bits),
            _ => (double)(long)bits,
        };
    }
}
