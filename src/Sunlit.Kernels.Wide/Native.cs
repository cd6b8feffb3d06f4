using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sunlit.Kernels.Cpu;

internal static unsafe partial class Native
{
    [MethodImpl(Inline.Always)]
    public static Floats Min(Floats a, Floats b) => Avx512F.Min(a, b);

    [MethodImpl(Inline.Always)]
    public static Floats Max(Floats a, Floats b) => Avx512F.Max(a, b);

    [MethodImpl(Inline.Always)]
    public static Floats MultiplyAdd(Floats a, Floats b, Floats c) => Avx512F.FusedMultiplyAdd(a, b, c);

    [MethodImpl(Inline.Always)]
    public static Floats MultiplySubtract(Floats a, Floats b, Floats c) => Avx512F.FusedMultiplySubtract(a, b, c);

    /// <summary>c − a·b</summary>
    [MethodImpl(Inline.Always)]
    public static Floats SubtractProduct(Floats a, Floats b, Floats c) => Avx512F.FusedMultiplyAddNegated(a, b, c);

    [MethodImpl(Inline.Always)]
    public static Integers Truncate(Floats value) => Avx512F.ConvertToVector512Int32WithTruncation(value);

    /// <summary>Four words from each of four places.</summary>
    [MethodImpl(Inline.Always)]
    public static Floats Quarters(float* a, float* b, float* c, float* d)
    {
        Floats all = Avx512F.InsertVector128(Vector128.Load(a).ToVector256Unsafe().ToVector512Unsafe(), Vector128.Load(b), 1);
        return Avx512F.InsertVector128(Avx512F.InsertVector128(all, Vector128.Load(c), 2), Vector128.Load(d), 3);
    }

    /// <summary>Turns four rows into four columns, in each quarter by itself.</summary>
    [MethodImpl(Inline.Always)]
    public static void TransposeQuarters(ref Floats a, ref Floats b, ref Floats c, ref Floats d)
    {
        Floats lowAB = Avx512F.UnpackLow(a, b), highAB = Avx512F.UnpackHigh(a, b), lowCD = Avx512F.UnpackLow(c, d);
        Floats highCD = Avx512F.UnpackHigh(c, d);
        a = Avx512F.Shuffle(lowAB, lowCD, 0x44);
        b = Avx512F.Shuffle(lowAB, lowCD, 0xEE);
        c = Avx512F.Shuffle(highAB, highCD, 0x44);
        d = Avx512F.Shuffle(highAB, highCD, 0xEE);
    }
}
