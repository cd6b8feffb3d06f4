namespace Sunlit.Kernels.Lanes;

internal partial struct SingleLane
{
    private readonly uint AsWord
    {
        [MethodImpl(Inline.Always)]
        get => (uint)BitConverter.SingleToInt32Bits(Value);
    }

    [MethodImpl(Inline.Always)]
    public static SingleLane Word(uint value) => new(BitConverter.Int32BitsToSingle((int)value));

    [MethodImpl(Inline.Always)]
    public static SingleLane AddWords(SingleLane a, SingleLane b) => Word(a.AsWord + b.AsWord);

    [MethodImpl(Inline.Always)]
    public static SingleLane MultiplyWords(SingleLane a, SingleLane b) => Word(a.AsWord * b.AsWord);

    [MethodImpl(Inline.Always)]
    public static SingleLane AndWords(SingleLane a, SingleLane b) => Word(a.AsWord & b.AsWord);

    [MethodImpl(Inline.Always)]
    public static SingleLane OrWords(SingleLane a, SingleLane b) => Word(a.AsWord | b.AsWord);

    [MethodImpl(Inline.Always)]
    public static SingleLane XorWords(SingleLane a, SingleLane b) => Word(a.AsWord ^ b.AsWord);

    [MethodImpl(Inline.Always)]
    public static SingleLane ShiftLeft(SingleLane words, int count) => Word(words.AsWord << count);

    [MethodImpl(Inline.Always)]
    public static SingleLane ShiftRight(SingleLane words, int count) => Word(words.AsWord >> count);

    [MethodImpl(Inline.Always)]
    public static SingleLane ReverseBits(SingleLane words) => Word(Scalar.ReverseBits(words.AsWord));

    [MethodImpl(Inline.Always)]
    public static SingleLane EqualWords(SingleLane a, SingleLane b) => new(a.AsWord == b.AsWord ? 1f : 0f);

    [MethodImpl(Inline.Always)]
    public static SingleLane Truncate(SingleLane value) => Word((uint)(int)value.Value);

    [MethodImpl(Inline.Always)]
    public static SingleLane ToFloat(SingleLane words) => new((int)words.AsWord);

    [MethodImpl(Inline.Always)]
    public static SingleLane Gather(in uint first, SingleLane indices) => Word(first);

    [MethodImpl(Inline.Always)]
    public static void Gather(in Row first, SingleLane indices, out SingleLane x, out SingleLane y, out SingleLane z, out SingleLane w)
    {
        x = first.X;
        y = first.Y;
        z = first.Z;
        w = first.W;
    }
}
