using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sunlit.Kernels.Cpu.Vectors;

/// <summary>
/// The operations whose portable forms (MinNative, MultiplyAddEstimate and so on) may differ between machines. The ahead-of-time
/// compiler leaves each of those as a call, which makes a kernel ten times slower, so on x86 the instruction is named outright.
/// </summary>
internal static partial class Native
{
    /// <summary>Whether <see cref="Vector{T}"/> is an AVX2 register.</summary>
    public static bool IsAvx
    {
        [MethodImpl(Inline.Always)]
        get => Avx2.IsSupported && Fma.IsSupported && Vector<float>.Count == 8;
    }

    [MethodImpl(Inline.Always)]
    public static Vector128<float> Min(Vector128<float> a, Vector128<float> b) =>
        Sse.IsSupported ? Sse.Min(a, b) : Vector128.MinNative(a, b);

    [MethodImpl(Inline.Always)]
    public static Vector256<float> Min(Vector256<float> a, Vector256<float> b) =>
        Avx.IsSupported ? Avx.Min(a, b) : Vector256.MinNative(a, b);

    [MethodImpl(Inline.Always)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b) =>
        IsAvx ? Avx.Min(a.AsVector256(), b.AsVector256()).AsVector() : Vector.MinNative(a, b);

    [MethodImpl(Inline.Always)]
    public static Vector128<float> Max(Vector128<float> a, Vector128<float> b) =>
        Sse.IsSupported ? Sse.Max(a, b) : Vector128.MaxNative(a, b);

    [MethodImpl(Inline.Always)]
    public static Vector256<float> Max(Vector256<float> a, Vector256<float> b) =>
        Avx.IsSupported ? Avx.Max(a, b) : Vector256.MaxNative(a, b);

    [MethodImpl(Inline.Always)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b) =>
        IsAvx ? Avx.Max(a.AsVector256(), b.AsVector256()).AsVector() : Vector.MaxNative(a, b);

    [MethodImpl(Inline.Always)]
    public static Vector128<float> MultiplyAdd(Vector128<float> a, Vector128<float> b, Vector128<float> c) =>
        Fma.IsSupported ? Fma.MultiplyAdd(a, b, c) : Vector128.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline.Always)]
    public static Vector256<float> MultiplyAdd(Vector256<float> a, Vector256<float> b, Vector256<float> c) =>
        Fma.IsSupported ? Fma.MultiplyAdd(a, b, c) : Vector256.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline.Always)]
    public static Vector<float> MultiplyAdd(Vector<float> a, Vector<float> b, Vector<float> c) =>
        IsAvx ? Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector() : Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline.Always)]
    public static Vector128<float> MultiplySubtract(Vector128<float> a, Vector128<float> b, Vector128<float> c) =>
        Fma.IsSupported ? Fma.MultiplySubtract(a, b, c) : Vector128.MultiplyAddEstimate(a, b, -c);

    [MethodImpl(Inline.Always)]
    public static Vector256<float> MultiplySubtract(Vector256<float> a, Vector256<float> b, Vector256<float> c) =>
        Fma.IsSupported ? Fma.MultiplySubtract(a, b, c) : Vector256.MultiplyAddEstimate(a, b, -c);

    [MethodImpl(Inline.Always)]
    public static Vector<float> MultiplySubtract(Vector<float> a, Vector<float> b, Vector<float> c) =>
        IsAvx ? Fma.MultiplySubtract(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector() : Vector.MultiplyAddEstimate(a, b, -c);

    /// <summary>c − a·b</summary>
    [MethodImpl(Inline.Always)]
    public static Vector256<float> SubtractProduct(Vector256<float> a, Vector256<float> b, Vector256<float> c) =>
        Fma.IsSupported ? Fma.MultiplyAddNegated(a, b, c) : Vector256.MultiplyAddEstimate(-a, b, c);

    /// <summary>c − a·b</summary>
    [MethodImpl(Inline.Always)]
    public static Vector<float> SubtractProduct(Vector<float> a, Vector<float> b, Vector<float> c) =>
        IsAvx ? Fma.MultiplyAddNegated(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector() : Vector.MultiplyAddEstimate(-a, b, c);

    [MethodImpl(Inline.Always)]
    public static Vector128<int> Truncate(Vector128<float> value) =>
        Sse2.IsSupported ? Sse2.ConvertToVector128Int32WithTruncation(value) : Vector128.ConvertToInt32Native(value);

    [MethodImpl(Inline.Always)]
    public static Vector<int> Truncate(Vector<float> value) =>
        IsAvx ? Avx.ConvertToVector256Int32WithTruncation(value.AsVector256()).AsVector() : Vector.ConvertToInt32Native(value);

    /// <summary>Only the lowest three bits of an index count.</summary>
    [MethodImpl(Inline.Always)]
    public static Vector256<int> Permute(Vector256<int> values, Vector256<int> indices) =>
        Avx2.IsSupported ? Avx2.PermuteVar8x32(values, indices) : Vector256.Shuffle(values, indices & Vector256.Create(7));

    [MethodImpl(Inline.Always)]
    public static Vector256<int> ShiftRight(Vector256<int> values, int bits) =>
        Avx2.IsSupported ? Avx2.ShiftRightLogicalVariable(values, Vector256.Create(bits).AsUInt32()) : values >>> bits;

    [MethodImpl(Inline.Always)]
    public static unsafe void Prefetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }

    /// <summary>Turns four rows into four columns.</summary>
    [MethodImpl(Inline.Always)]
    public static void Transpose(ref Vector128<float> a, ref Vector128<float> b, ref Vector128<float> c, ref Vector128<float> d)
    {
        if (!Sse.IsSupported)
        {
            (a, b, c, d) = (
                Vector128.Create(a[0], b[0], c[0], d[0]), Vector128.Create(a[1], b[1], c[1], d[1]),
                Vector128.Create(a[2], b[2], c[2], d[2]), Vector128.Create(a[3], b[3], c[3], d[3]));
            return;
        }
        Vector128<float> lowAB = Sse.UnpackLow(a, b), highAB = Sse.UnpackHigh(a, b), lowCD = Sse.UnpackLow(c, d);
        Vector128<float> highCD = Sse.UnpackHigh(c, d);
        a = Sse.MoveLowToHigh(lowAB, lowCD);
        b = Sse.MoveHighToLow(lowCD, lowAB);
        c = Sse.MoveLowToHigh(highAB, highCD);
        d = Sse.MoveHighToLow(highCD, highAB);
    }

    /// <summary>The same for the lower halves, and for the upper.</summary>
    [MethodImpl(Inline.Always)]
    public static void TransposeHalves(ref Vector256<float> a, ref Vector256<float> b, ref Vector256<float> c, ref Vector256<float> d)
    {
        if (!Avx.IsSupported)
        {
            Vector128<float> lowA = a.GetLower(), lowB = b.GetLower(), lowC = c.GetLower(), lowD = d.GetLower();
            Vector128<float> highA = a.GetUpper(), highB = b.GetUpper(), highC = c.GetUpper(), highD = d.GetUpper();
            Transpose(ref lowA, ref lowB, ref lowC, ref lowD);
            Transpose(ref highA, ref highB, ref highC, ref highD);
            (a, b) = (Vector256.Create(lowA, highA), Vector256.Create(lowB, highB));
            (c, d) = (Vector256.Create(lowC, highC), Vector256.Create(lowD, highD));
            return;
        }
        Vector256<float> lowAB = Avx.UnpackLow(a, b), highAB = Avx.UnpackHigh(a, b), lowCD = Avx.UnpackLow(c, d);
        Vector256<float> highCD = Avx.UnpackHigh(c, d);
        a = Avx.Shuffle(lowAB, lowCD, 0x44);
        b = Avx.Shuffle(lowAB, lowCD, 0xEE);
        c = Avx.Shuffle(highAB, highCD, 0x44);
        d = Avx.Shuffle(highAB, highCD, 0xEE);
    }
}
