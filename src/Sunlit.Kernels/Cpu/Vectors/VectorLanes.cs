namespace Sunlit.Kernels.Cpu.Vectors;

/// <summary>The lanes of a CPU: one <see cref="Register"/>.</summary>
internal readonly partial struct VectorLanes : ILanes<VectorLanes>
{
    private const int MantissaBits = 23;

    public readonly Floats Value;

    [MethodImpl(Inline.Always)]
    public VectorLanes(Floats value) => Value = value;

    public static int Width => Floats.Count;

    [MethodImpl(Inline.Always)]
    public static implicit operator VectorLanes(float value) => new(Simd.Create(value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator +(VectorLanes a, VectorLanes b) => new(a.Value + b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator -(VectorLanes a, VectorLanes b) => new(a.Value - b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator *(VectorLanes a, VectorLanes b) => new(a.Value * b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator /(VectorLanes a, VectorLanes b) => new(a.Value / b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator -(VectorLanes a) => new(-a.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator <(VectorLanes a, VectorLanes b) => new(Simd.LessThan<float>(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator >(VectorLanes a, VectorLanes b) => new(Simd.GreaterThan<float>(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator <=(VectorLanes a, VectorLanes b) => new(Simd.LessThanOrEqual<float>(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator >=(VectorLanes a, VectorLanes b) => new(Simd.GreaterThanOrEqual<float>(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator &(VectorLanes a, VectorLanes b) => new(a.Value & b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator |(VectorLanes a, VectorLanes b) => new(a.Value | b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes AndNot(VectorLanes mask, VectorLanes excluded) => new(Simd.AndNot(mask.Value, excluded.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Select(VectorLanes mask, VectorLanes whereSet, VectorLanes elsewhere) =>
        new(Register.Select(mask.Value, whereSet.Value, elsewhere.Value));

    [MethodImpl(Inline.Always)]
    public static int Bits(VectorLanes mask) => Register.Bits(mask.Value);

    /// <summary>The inverse of <see cref="Bits"/>.</summary>
    [MethodImpl(Inline.Always)]
    public static VectorLanes MaskOf(uint bits)
    {
        Naturals own = Register.OwnBits;
        return new(Register.AsFloats(Simd.Equals(Simd.Create(bits) & own, own)));
    }

    [MethodImpl(Inline.Always)]
    public static bool Any(VectorLanes mask) => Bits(mask) != 0;

    [MethodImpl(Inline.Always)]
    public static VectorLanes MultiplyAdd(VectorLanes a, VectorLanes b, VectorLanes c) =>
        new(Native.MultiplyAdd(a.Value, b.Value, c.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes MultiplySubtract(VectorLanes a, VectorLanes b, VectorLanes c) =>
        new(Native.MultiplySubtract(a.Value, b.Value, c.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Min(VectorLanes a, VectorLanes b) => new(Native.Min(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Max(VectorLanes a, VectorLanes b) => new(Native.Max(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Abs(VectorLanes value) => new(Simd.Abs(value.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Sqrt(VectorLanes value) => new(Register.Sqrt(value.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Floor(VectorLanes value) => new(Simd.Floor(value.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes FlipSign(VectorLanes value, VectorLanes sign) => new(value.Value ^ (sign.Value & Simd.Create(-0f)));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Exp2(VectorLanes value)
    {
        Floats clamped = Native.Min(Native.Max(value.Value, Simd.Create(-100f)), Simd.Create(100f));
        Floats whole = Simd.Floor(clamped + Simd.Create(0.5f));
        Floats x = (clamped - whole) * 0.69314718f;
        Floats series = Native.MultiplyAdd(x, Simd.Create(1f / 120f), Simd.Create(1f / 24f));
        series = Native.MultiplyAdd(x, series, Simd.Create(1f / 6f));
        series = Native.MultiplyAdd(x, series, Simd.Create(0.5f));
        series = Native.MultiplyAdd(x, series, Floats.One);
        series = Native.MultiplyAdd(x, series, Floats.One);
        return new(Register.AsFloats(Register.AsIntegers(series) + (Native.Truncate(whole) << MantissaBits)));
    }

    [MethodImpl(Inline.Always)]
    public static VectorLanes Log2(VectorLanes value)
    {
        // Splits off a power of two that leaves the rest within √2 of 1, where the series for artanh is short.
        Integers bits = Register.AsIntegers(value.Value);
        Integers exponent = (bits - Simd.Create(0x3F3504F3)) >> MantissaBits;
        Floats rest = Register.AsFloats(bits - (exponent << MantissaBits));
        Floats x = (rest - Floats.One) / (rest + Floats.One);
        Floats square = x * x;
        Floats series = Native.MultiplyAdd(square, Simd.Create(1f / 7f), Simd.Create(0.2f));
        series = Native.MultiplyAdd(square, series, Simd.Create(1f / 3f));
        series = Native.MultiplyAdd(square, series, Floats.One);
        return new(Native.MultiplyAdd(x * 2.88539008f, series, Simd.ConvertToSingle(exponent)));
    }

    [MethodImpl(Inline.Always)]
    public static VectorLanes Scramble(VectorLanes fraction, uint digits) =>
        new(((fraction.Value + Floats.One) ^ Register.AsFloats(Simd.Create(digits >> 9))) - Floats.One);

    [MethodImpl(Inline.Always)]
    public static ref float At(ref VectorLanes lanes, int lane) => ref Unsafe.Add(ref Unsafe.As<VectorLanes, float>(ref lanes), lane);
}
