namespace Sunlit.Kernels.Lanes;

/// <summary>A 32-bit integer in each lane: an index, a hash or a set of flags.</summary>
[method: MethodImpl(Inline.Always)]
internal struct WordLanes<TLane>(TLane bits) where TLane : struct, ILanes<TLane>
{
    public TLane Bits = bits;

    [MethodImpl(Inline.Always)]
    public static implicit operator WordLanes<TLane>(uint value) => new(TLane.Word(value));

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> operator +(WordLanes<TLane> a, WordLanes<TLane> b) => new(TLane.AddWords(a.Bits, b.Bits));

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> operator *(WordLanes<TLane> a, WordLanes<TLane> b) => new(TLane.MultiplyWords(a.Bits, b.Bits));

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> operator &(WordLanes<TLane> a, WordLanes<TLane> b) => new(TLane.AndWords(a.Bits, b.Bits));

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> operator |(WordLanes<TLane> a, WordLanes<TLane> b) => new(TLane.OrWords(a.Bits, b.Bits));

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> operator ^(WordLanes<TLane> a, WordLanes<TLane> b) => new(TLane.XorWords(a.Bits, b.Bits));

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> operator <<(WordLanes<TLane> a, int count) => new(TLane.ShiftLeft(a.Bits, count));

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> operator >>(WordLanes<TLane> a, int count) => new(TLane.ShiftRight(a.Bits, count));

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> Truncate(TLane value) => new(TLane.Truncate(value));

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> Select(TLane mask, WordLanes<TLane> whereSet, WordLanes<TLane> elsewhere) =>
        new(TLane.Select(mask, whereSet.Bits, elsewhere.Bits));

    /// <summary>As signed integers.</summary>
    [MethodImpl(Inline.Always)]
    public readonly TLane ToFloat() => TLane.ToFloat(Bits);

    [MethodImpl(Inline.Always)]
    public readonly WordLanes<TLane> Reversed() => new(TLane.ReverseBits(Bits));

    /// <summary>The mask of lanes that are equal.</summary>
    [MethodImpl(Inline.Always)]
    public readonly TLane Is(WordLanes<TLane> other) => TLane.EqualWords(Bits, other.Bits);

    /// <summary>The mask of lanes that have all of these bits set.</summary>
    [MethodImpl(Inline.Always)]
    public readonly TLane Has(uint flags) => TLane.EqualWords(TLane.AndWords(Bits, TLane.Word(flags)), TLane.Word(flags));

    [MethodImpl(Inline.Always)]
    public int Get(int lane) => BitConverter.SingleToInt32Bits(TLane.At(ref Bits, lane));

    [MethodImpl(Inline.Always)]
    public void Set(int lane, int value) => TLane.At(ref Bits, lane) = BitConverter.Int32BitsToSingle(value);
}
