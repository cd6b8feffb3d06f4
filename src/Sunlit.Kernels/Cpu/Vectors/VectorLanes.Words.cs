namespace Sunlit.Kernels.Cpu.Vectors;

internal readonly unsafe partial struct VectorLanes
{
    [MethodImpl(Inline.Always)]
    private VectorLanes(Naturals words) => Value = Register.AsFloats(words);

    [MethodImpl(Inline.Always)]
    public static VectorLanes Word(uint value) => new(Simd.Create(value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes AddWords(VectorLanes a, VectorLanes b) =>
        new(Register.AsNaturals(a.Value) + Register.AsNaturals(b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes MultiplyWords(VectorLanes a, VectorLanes b) =>
        new(Register.AsNaturals(a.Value) * Register.AsNaturals(b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes AndWords(VectorLanes a, VectorLanes b) => new(a.Value & b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes OrWords(VectorLanes a, VectorLanes b) => new(a.Value | b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes XorWords(VectorLanes a, VectorLanes b) => new(a.Value ^ b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes ShiftLeft(VectorLanes words, int count) => new(Register.AsNaturals(words.Value) << count);

    [MethodImpl(Inline.Always)]
    public static VectorLanes ShiftRight(VectorLanes words, int count) => new(Register.AsNaturals(words.Value) >> count);

    [MethodImpl(Inline.Always)]
    public static VectorLanes ReverseBits(VectorLanes words) => new(Register.ReverseBits(Register.AsNaturals(words.Value)));

    [MethodImpl(Inline.Always)]
    public static VectorLanes EqualWords(VectorLanes a, VectorLanes b) =>
        new(Simd.Equals(Register.AsNaturals(a.Value), Register.AsNaturals(b.Value)));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Truncate(VectorLanes value) => new(Register.AsFloats(Native.Truncate(value.Value)));

    [MethodImpl(Inline.Always)]
    public static VectorLanes ToFloat(VectorLanes words) => new(Simd.ConvertToSingle(Register.AsIntegers(words.Value)));

    /// <remarks>Tables are pinned.</remarks>
    [MethodImpl(Inline.Always)]
    public static VectorLanes Gather(in uint first, VectorLanes indices) =>
        new(Register.Gather((float*)Unsafe.AsPointer(in first), indices.Value));

    /// <remarks>Loading whole rows and transposing them is faster than four of the processor's gathers.</remarks>
    [MethodImpl(Inline.Always)]
    public static void Gather(in Row first, VectorLanes indices, out VectorLanes x, out VectorLanes y, out VectorLanes z, out VectorLanes w)
    {
        Rows.Load((Row*)Unsafe.AsPointer(in first), (uint*)&indices, out Floats a, out Floats b, out Floats c, out Floats d);
        x = new(a);
        y = new(b);
        z = new(c);
        w = new(d);
    }
}
