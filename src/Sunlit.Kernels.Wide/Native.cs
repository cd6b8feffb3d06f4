using System.Runtime.Intrinsics.X86;

namespace Sunlit.Kernels.Cpu.Vectors;

internal static partial class Native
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
}
