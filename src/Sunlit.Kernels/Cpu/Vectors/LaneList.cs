using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sunlit.Kernels.Cpu.Vectors;

/// <summary>
/// Entries of several words, with a row for each word, so that any run of entries loads as a block of lanes. Adding only some lanes of
/// a block closes the gaps, which is how work that thins out is kept in full blocks.
/// </summary>
internal unsafe struct LaneList
{
    public int Count;

    private float* _words;
    private int _fields;
    private int _stride;
    private Vector256<int>* _setBits;

    /// <param name="words">Room for <see cref="WordsFor"/>.</param>
    public LaneList(float* words, int fields, int capacity, Vector256<int>* setBits)
    {
        _words = words;
        _setBits = setBits;
        _fields = fields;
        _stride = WordsFor(1, capacity);
    }

    /// <summary>Rows are an odd number of cache lines long, so that they do not crowd into one set of the cache.</summary>
    public static int WordsFor(int fields, int capacity) => fields * (((capacity + 31) & -16) | 16);

    /// <summary>A list that can <see cref="Reserve"/> more, and has to be freed.</summary>
    public static LaneList Allocate(int fields, int capacity, Vector256<int>* setBits) =>
        new((float*)NativeMemory.AllocZeroed((nuint)WordsFor(fields, capacity), sizeof(float)), fields, capacity, setBits);

    /// <summary>For each mask of eight bits, the numbers of those that are set.</summary>
    public static void FillSetBits(Vector256<int>* setBits)
    {
        for (int mask = 0; mask < 256; mask++)
        {
            int* numbers = (int*)(setBits + mask);
            for (int rest = mask; rest != 0; rest &= rest - 1)
                *numbers++ = BitOperations.TrailingZeroCount(rest);
        }
    }

    public readonly void Free() => NativeMemory.Free(_words);

    /// <summary>Makes room for one more block.</summary>
    [MethodImpl(Inline.Always)]
    public void Reserve()
    {
        if (Count + 2 * Floats.Count > _stride)
            Grow();
    }

    /// <param name="block">A vector for each field.</param>
    [MethodImpl(Inline.Never)]
    public void Add(uint lanes, void* block)
    {
        Integers order = Register.SetBits(lanes, _setBits);
        int* to = (int*)_words + Count;
        nint stride = _stride;
        for (Integers* field = (Integers*)block, end = field + _fields; field < end; field++, to += stride)
            Simd.Store(Register.Permute(*field, order), to);
        Count += BitOperations.PopCount(lanes);
    }

    /// <summary>Gives the lanes that hold an entry. The others hold whatever lies after the last.</summary>
    [MethodImpl(Inline.Never)]
    public readonly uint Read(int first, int end, void* block)
    {
        float* from = _words + first;
        nint stride = _stride;
        for (Floats* field = (Floats*)block, last = field + _fields; field < last; field++, from += stride)
            *field = Simd.Load(from);
        return (1u << Math.Min(end - first, Floats.Count)) - 1;
    }

    [MethodImpl(Inline.Never)]
    private void Grow()
    {
        LaneList larger = Allocate(_fields, 2 * _stride, _setBits);
        for (nint field = 0; field < _fields; field++)
            new Span<float>(_words + field * _stride, Count).CopyTo(new Span<float>(larger._words + field * larger._stride, Count));
        larger.Count = Count;
        Free();
        this = larger;
    }
}
