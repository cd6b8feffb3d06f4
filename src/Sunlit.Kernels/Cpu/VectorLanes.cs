using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sunlit.Kernels.Cpu;

/// <summary>The lanes of a CPU. The runtime chooses their number when the process starts: 4 with SSE or NEON, 8 with AVX2, or 16.</summary>
internal readonly partial struct VectorLanes : ILanes<VectorLanes>
{
    private const int MantissaBits = 23;

    public readonly Vector<float> Value;

    [MethodImpl(Inline.Always)]
    public VectorLanes(Vector<float> value) => Value = value;

    public static int Width => Vector<float>.Count;

    [MethodImpl(Inline.Always)]
    public static implicit operator VectorLanes(float value) => new(new Vector<float>(value));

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
    public static VectorLanes operator <(VectorLanes a, VectorLanes b) => new(Vector.LessThan<float>(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator >(VectorLanes a, VectorLanes b) => new(Vector.GreaterThan<float>(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator <=(VectorLanes a, VectorLanes b) => new(Vector.LessThanOrEqual<float>(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator >=(VectorLanes a, VectorLanes b) => new(Vector.GreaterThanOrEqual<float>(a.Value, b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator &(VectorLanes a, VectorLanes b) => new(a.Value & b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes operator |(VectorLanes a, VectorLanes b) => new(a.Value | b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes AndNot(VectorLanes mask, VectorLanes excluded) => new(Vector.AndNot(mask.Value, excluded.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Select(VectorLanes mask, VectorLanes whereSet, VectorLanes elsewhere) => new(Native.IsAvx
        ? Avx.BlendVariable(elsewhere.Value.AsVector256(), whereSet.Value.AsVector256(), mask.Value.AsVector256()).AsVector()
        : Vector.ConditionalSelect(mask.Value, whereSet.Value, elsewhere.Value));

    [MethodImpl(Inline.Always)]
    public static int Bits(VectorLanes mask) =>
        Vector<float>.Count == 8 ? (int)mask.Value.AsVector256().ExtractMostSignificantBits()
        : Vector<float>.Count == 4 ? (int)mask.Value.AsVector128().ExtractMostSignificantBits()
        : (int)mask.Value.AsVector512().ExtractMostSignificantBits();

    /// <summary>The inverse of <see cref="Bits"/>.</summary>
    [MethodImpl(Inline.Always)]
    public static VectorLanes MaskOf(uint bits)
    {
        Vector<uint> own =
            Vector<float>.Count == 8 ? Vector256.Create(1u, 2, 4, 8, 16, 32, 64, 128).AsVector()
            : Vector<float>.Count == 4 ? Vector128.Create(1u, 2, 4, 8).AsVector()
            : Vector512.Create(1u, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768).AsVector();
        return new(Vector.AsVectorSingle(Vector.Equals(new Vector<uint>(bits) & own, own)));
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
    public static VectorLanes Abs(VectorLanes value) => new(Vector.Abs(value.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Sqrt(VectorLanes value) => new(Vector.SquareRoot(value.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Floor(VectorLanes value) => new(Vector.Floor(value.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes FlipSign(VectorLanes value, VectorLanes sign) => new(value.Value ^ (sign.Value & new Vector<float>(-0f)));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Exp2(VectorLanes value)
    {
        Vector<float> clamped = Native.Min(Native.Max(value.Value, new Vector<float>(-100f)), new Vector<float>(100f));
        Vector<float> whole = Vector.Floor(clamped + new Vector<float>(0.5f));
        Vector<float> x = (clamped - whole) * 0.69314718f;
        Vector<float> series = Native.MultiplyAdd(x, new Vector<float>(1f / 120f), new Vector<float>(1f / 24f));
        series = Native.MultiplyAdd(x, series, new Vector<float>(1f / 6f));
        series = Native.MultiplyAdd(x, series, new Vector<float>(0.5f));
        series = Native.MultiplyAdd(x, series, Vector<float>.One);
        series = Native.MultiplyAdd(x, series, Vector<float>.One);
        return new(Vector.AsVectorSingle(Vector.AsVectorInt32(series) + (Native.Truncate(whole) << MantissaBits)));
    }

    [MethodImpl(Inline.Always)]
    public static VectorLanes Log2(VectorLanes value)
    {
        // Splits off a power of two that leaves the rest within √2 of 1, where the series for artanh is short.
        Vector<int> bits = Vector.AsVectorInt32(value.Value);
        Vector<int> exponent = (bits - new Vector<int>(0x3F3504F3)) >> MantissaBits;
        Vector<float> rest = Vector.AsVectorSingle(bits - (exponent << MantissaBits));
        Vector<float> x = (rest - Vector<float>.One) / (rest + Vector<float>.One);
        Vector<float> square = x * x;
        Vector<float> series = Native.MultiplyAdd(square, new Vector<float>(1f / 7f), new Vector<float>(0.2f));
        series = Native.MultiplyAdd(square, series, new Vector<float>(1f / 3f));
        series = Native.MultiplyAdd(square, series, Vector<float>.One);
        return new(Native.MultiplyAdd(x * 2.88539008f, series, Vector.ConvertToSingle(exponent)));
    }

    [MethodImpl(Inline.Always)]
    public static VectorLanes Scramble(VectorLanes fraction, uint digits) =>
        new(((fraction.Value + Vector<float>.One) ^ Vector.AsVectorSingle(new Vector<uint>(digits >> 9))) - Vector<float>.One);

    [MethodImpl(Inline.Always)]
    public static ref float At(ref VectorLanes lanes, int lane) => ref Unsafe.Add(ref Unsafe.As<VectorLanes, float>(ref lanes), lane);
}
