using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>
/// Undoes OpenEXR's PIZ method. It treats all data as 16-bit words, replaces each by its rank among the words in use, applies a Haar
/// wavelet to each channel, and codes the result with Huffman's method.
/// </summary>
internal static class ExrPiz
{
    private const int WordValues = 1 << 16;

    public static void Decompress(ReadOnlySpan<byte> stored, ExrBlock block, Span<byte> planes)
    {
        var reader = new ByteReader(stored);
        ushort[] wordOfRank = ArrayPool<ushort>.Shared.Rent(WordValues);
        int ranks = ReadWordsInUse(ref reader, wordOfRank);
        Span<ushort> words = MemoryMarshal.Cast<byte, ushort>(planes);
        PizHuffman.Decode(reader.Take(reader.Int32()), words);
        for (int index = 0; index < block.Channels.Length; index++)
        {
            ExrChannel channel = block.Channels[index];
            Span<ushort> plane = MemoryMarshal.Cast<byte, ushort>(planes[block.PlaneOf(index)]);
            int wordsInSample = channel.Size / 2;
            for (int word = 0; word < wordsInSample && !plane.IsEmpty; word++)
                UndoWavelet(plane[word..], block.WidthOf(channel), block.HeightOf(channel), wordsInSample, wraps: ranks > 1 << 14);
        }
        foreach (ref ushort word in words)
            word = wordOfRank[word];
        ArrayPool<ushort>.Shared.Return(wordOfRank);
    }

    /// <summary>Reads a bitmap of the words in use, to which zero always belongs, and gives their number.</summary>
    private static int ReadWordsInUse(ref ByteReader reader, ushort[] wordOfRank)
    {
        int first = reader.UInt16();
        int last = reader.UInt16();
        if (last >= WordValues / 8)
            throw ReadLimits.Damaged("a block of pixels has a bad table");
        Array.Clear(wordOfRank);
        int count = 1;
        for (int at = first; at <= last; at++)
        {
            for (int bits = reader.Byte() & (at == 0 ? ~1 : ~0); bits != 0; bits &= bits - 1)
                wordOfRank[count++] = (ushort)(8 * at + BitOperations.TrailingZeroCount(bits));
        }
        return count;
    }

    /// <summary>
    /// From the coarsest level to the finest, turns means and differences back into values: down the columns, then along the rows.
    /// </summary>
    private static void UndoWavelet(Span<ushort> plane, int width, int height, int step, bool wraps)
    {
        int rowStep = width * step;
        for (int cell = 1 << BitOperations.Log2((uint)Math.Min(width, height)); cell > 1; cell /= 2)
        {
            int half = cell / 2;
            int columns = width / half;
            int rows = height / half;
            for (int row = 0; row < rows; row += 2)
            {
                int top = row * half * rowStep;
                int bottom = top + half * rowStep;
                bool hasBottom = row + 1 < rows;
                for (int column = 0; hasBottom && column < columns; column++)
                    UndoPair(ref plane[top + column * half * step], ref plane[bottom + column * half * step], wraps);
                for (int column = 0; column + 1 < columns; column += 2)
                {
                    int left = column * half * step;
                    int right = left + half * step;
                    UndoPair(ref plane[top + left], ref plane[top + right], wraps);
                    if (hasBottom)
                        UndoPair(ref plane[bottom + left], ref plane[bottom + right], wraps);
                }
            }
        }
    }

    /// <summary>Ranks of up to 14 bits use signed arithmetic; larger ones would overflow it, and work modulo 2^16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void UndoPair(ref ushort mean, ref ushort difference, bool wraps)
    {
        if (wraps)
        {
            int second = mean - (difference >> 1);
            (mean, difference) = ((ushort)(second + difference - 0x8000), (ushort)second);
        }
        else
        {
            int signed = (short)difference;
            int first = (short)mean + (signed & 1) + (signed >> 1);
            (mean, difference) = ((ushort)first, (ushort)(first - signed));
        }
    }
}
