using static Sunlit.Scenes.Meshes.Packing.PackedBytes;

namespace Sunlit.Scenes.Meshes.Packing.Draco;

/// <summary>Draco's lists of whole numbers, in Duda's range variant of asymmetric numeral systems (rANS).</summary>
internal static class Entropy
{
    public static int[] ReadSymbols(PackedBytes data, int count, int width = 1)
    {
        const int Tagged = 0, Direct = 1;
        var values = new int[count * width];
        if (values.Length == 0)
            return values;
        int scheme = data.Byte();
        Require(scheme is Tagged or Direct, "has an unknown entropy code");
        if (scheme == Direct)
        {
            Decode(data, Math.Clamp(3 * data.Byte() / 2, 12, 20), values);
            return values;
        }
        // Only each element's length in bits is coded. The bits themselves follow.
        var lengths = new int[count];
        Decode(data, 12, lengths);
        var bits = new PlainBits(data.Rest);
        for (int value = 0; value < values.Length; value++)
            values[value] = bits.Read(lengths[value / width]);
        data.Take(bits.BytesUsed);
        return values;
    }

    /// <summary>The coder's last state, which ends its bytes and gives its own length in its top two bits.</summary>
    public static (uint State, int Before) FinalState(ReadOnlyMemory<byte> coded)
    {
        int size = coded.IsEmpty ? 1 : (coded.Span[^1] >> 6) + 1;
        Require(size <= coded.Length, "is cut short");
        return ((uint)new PackedBytes(coded[^size..]).Fixed(size) & (1u << (8 * size - 2)) - 1, coded.Length - size);
    }

    private static void Decode(PackedBytes data, int precision, int[] symbols)
    {
        (int[] starts, int[] symbolAt) = ReadShares(data, 1 << precision);
        ReadOnlyMemory<byte> coded = data.Take(data.Varying());
        ReadOnlySpan<byte> bytes = coded.Span;
        (uint state, int left) = FinalState(coded);
        uint least = 4u << precision;
        state += least;
        foreach (ref int symbol in symbols.AsSpan())
        {
            while (state < least && left > 0)
                state = state << 8 | bytes[--left];
            int slot = (int)state & (symbolAt.Length - 1);
            symbol = symbolAt[slot];
            state = (state >> precision) * (uint)(starts[symbol + 1] - starts[symbol]) + (uint)(slot - starts[symbol]);
        }
    }

    /// <summary>Each symbol has a run of the slots, as long as it is likely.</summary>
    private static (int[] Starts, int[] SymbolAt) ReadShares(PackedBytes data, int slots)
    {
        const int UnusedRun = 3, LongestRun = 64;
        uint count = data.Varying();
        Require(count / LongestRun <= data.Rest.Length && count < 1 << 24, "is cut short");
        int[] starts = new int[count + 1], symbolAt = new int[slots];
        for (int symbol = 0, unused = 0; symbol < count; symbol++)
        {
            int share = 0;
            if (unused > 0)
                unused--;
            else if (data.Byte() is var first && (first & 3) == UnusedRun)
                unused = first >> 2;
            else
                share = first >> 2 | data.Fixed(first & 3) << 6;
            Require(share <= slots - starts[symbol], "has chances that add up to more than 1");
            symbolAt.AsSpan(starts[symbol], share).Fill(symbol);
            starts[symbol + 1] = starts[symbol] + share;
        }
        Require(starts[count] == slots, "has chances that add up to less than 1");
        return (starts, symbolAt);
    }
}

/// <summary>Flags that share one chance of being set, in rANS.</summary>
internal sealed class CodedFlags
{
    private const uint Least = 4096;

    private readonly ReadOnlyMemory<byte> _coded;
    private readonly uint _setIn256;
    private uint _state;
    private int _left;

    public CodedFlags(PackedBytes data)
    {
        _setIn256 = 256u - data.Byte();
        _coded = data.Take(data.Varying());
        (_state, _left) = Entropy.FinalState(_coded);
        _state += Least;
    }

    public bool Next()
    {
        if (_state < Least && _left > 0)
            _state = _state << 8 | _coded.Span[--_left];
        uint slot = _state & 255, whole = (_state >> 8) * _setIn256;
        _state = slot < _setIn256 ? whole + slot : _state - whole - _setIn256;
        return slot < _setIn256;
    }
}

/// <summary>Bits as they stand, lowest first.</summary>
internal sealed class PlainBits(ReadOnlyMemory<byte> bytes)
{
    private ulong _held;
    private int _heldCount;

    public int BytesUsed { get; private set; }

    public int Read(int count)
    {
        Require(count <= 32, "holds a number that is too long");
        for (; _heldCount < count; _heldCount += 8)
        {
            Require(BytesUsed < bytes.Length, "is cut short");
            _held |= (ulong)bytes.Span[BytesUsed++] << _heldCount;
        }
        int value = (int)(_held & (1ul << count) - 1);
        (_held, _heldCount) = (_held >> count, _heldCount - count);
        return value;
    }
}
