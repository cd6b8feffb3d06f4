using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>PIZ's canonical Huffman code for 16-bit words. Its last symbol means that the word before is repeated.</summary>
internal sealed class PizHuffman
{
    private const int LongestCode = 58;
    private const int ShortZeroRun = 59;
    private const int LongZeroRun = 63;
    private const int LookupBits = 12;

    private readonly int[] _counts = new int[LongestCode + 1];
    private readonly long[] _firstCodes = new long[LongestCode + 1];
    private readonly int[] _firstPlaces = new int[LongestCode + 2];

    /// <summary>By the length of their codes, and then by value.</summary>
    private readonly int[] _symbols;

    /// <summary>For each way that the next bits can start: a symbol above six bits of code length, or zero for a longer code.</summary>
    private readonly int[] _lookup = new int[1 << LookupBits];

    private PizHuffman(byte[] lengths, int firstSymbol)
    {
        foreach (byte length in lengths)
            _counts[length]++;
        _counts[0] = 0;

        // The longest codes take the lowest numbers.
        long code = 0;
        for (int length = LongestCode; length > 0; length--)
        {
            _firstCodes[length] = code;
            if (code + _counts[length] > 1L << length)
                throw Damaged();
            code = (code + _counts[length]) >> 1;
        }
        for (int length = 1; length <= LongestCode; length++)
            _firstPlaces[length + 1] = _firstPlaces[length] + _counts[length];

        _symbols = new int[_firstPlaces[^1]];
        int[] placed = new int[LongestCode + 1];
        for (int i = 0; i < lengths.Length; i++)
        {
            int length = lengths[i];
            if (length == 0)
                continue;
            int rank = placed[length]++;
            _symbols[_firstPlaces[length] + rank] = firstSymbol + i;
            int spareBits = LookupBits - length;
            if (spareBits >= 0)
                _lookup.AsSpan((int)(_firstCodes[length] + rank) << spareBits, 1 << spareBits).Fill((firstSymbol + i) << 6 | length);
        }
    }

    public static void Decode(ReadOnlySpan<byte> stored, Span<ushort> words)
    {
        var reader = new ByteReader(stored);
        int firstSymbol = reader.Int32();
        int repeatSymbol = reader.Int32();
        reader.Take(4);
        long bitCount = (uint)reader.Int32();
        reader.Take(4);
        if (firstSymbol < 0 || repeatSymbol < firstSymbol || repeatSymbol > 1 << 16)
            throw Damaged();

        var code = new PizHuffman(ReadLengths(ref reader, repeatSymbol - firstSymbol + 1), firstSymbol);
        ReadOnlySpan<byte> bits = reader.Take((int)((bitCount + 7) / 8));
        long position = 0;
        for (int done = 0; done < words.Length;)
        {
            int symbol = code.NextSymbol(Peek(bits, position), ref position);
            if (symbol != repeatSymbol)
            {
                words[done++] = (ushort)symbol;
            }
            else
            {
                int repeats = TakeBits(bits, ref position, 8);
                if (done == 0 || repeats > words.Length - done)
                    throw Damaged();
                words.Slice(done, repeats).Fill(words[done - 1]);
                done += repeats;
            }
            if (position > bitCount)
                throw Damaged();
        }
    }

    /// <summary>Each symbol's code length is six bits; the five values that no code has stand for runs of unused symbols.</summary>
    private static byte[] ReadLengths(ref ByteReader reader, int count)
    {
        byte[] lengths = new byte[count];
        long position = 0;
        for (int i = 0; i < count;)
        {
            int length = TakeBits(reader.Rest, ref position, 6);
            if (length == LongZeroRun)
                i += TakeBits(reader.Rest, ref position, 8) + LongZeroRun - ShortZeroRun + 2;
            else if (length >= ShortZeroRun)
                i += length - ShortZeroRun + 2;
            else
                lengths[i++] = (byte)length;
        }
        reader.Take((int)((position + 7) / 8));
        return lengths;
    }

    private static int TakeBits(ReadOnlySpan<byte> bits, ref long position, int count)
    {
        int value = (int)(Peek(bits, position) >> 64 - count);
        position += count;
        return value;
    }

    /// <summary>The next 57 bits or more, at the top of the result, with zeros past the end. No block is large enough to need 58.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Peek(ReadOnlySpan<byte> bits, long position)
    {
        int at = (int)(position >> 3);
        ulong window = at + 8 <= bits.Length ? BinaryPrimitives.ReadUInt64BigEndian(bits[at..]) : PeekAtEnd(bits, at);
        return window << (int)(position & 7);
    }

    private static ulong PeekAtEnd(ReadOnlySpan<byte> bits, int at)
    {
        ulong window = 0;
        for (int i = at; i < at + 8; i++)
            window = window << 8 | (i < bits.Length ? bits[i] : 0u);
        return window;
    }

    private static InvalidDataException Damaged() => ReadLimits.Damaged("its pixels do not decompress");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextSymbol(ulong window, ref long position)
    {
        int entry = _lookup[window >> 64 - LookupBits];
        if (entry == 0)
            entry = FindLongCode(window);
        position += entry & 63;
        return entry >> 6;
    }

    private int FindLongCode(ulong window)
    {
        for (int length = LookupBits + 1; length <= LongestCode; length++)
        {
            long rank = (long)(window >> 64 - length) - _firstCodes[length];
            if (rank >= 0 && rank < _counts[length])
                return _symbols[_firstPlaces[length] + rank] << 6 | length;
        }
        throw Damaged();
    }
}
