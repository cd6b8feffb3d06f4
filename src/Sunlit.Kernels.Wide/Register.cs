global using Floats = System.Runtime.Intrinsics.Vector512<float>;
global using Integers = System.Runtime.Intrinsics.Vector512<int>;
global using Naturals = System.Runtime.Intrinsics.Vector512<uint>;
global using Simd = System.Runtime.Intrinsics.Vector512;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sunlit.Kernels.Cpu.Vectors;

/// <summary>The sixteen lanes of AVX-512. Each member does what its namesake in Sunlit.Kernels does.</summary>
internal static unsafe class Register
{
    public static Naturals OwnBits
    {
        [MethodImpl(Inline.Always)]
        get => Simd.Create(1u, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
    }

    [MethodImpl(Inline.Always)]
    public static Floats AsFloats<T>(Vector512<T> lanes) => lanes.AsSingle();

    [MethodImpl(Inline.Always)]
    public static Integers AsIntegers(Floats lanes) => lanes.AsInt32();

    [MethodImpl(Inline.Always)]
    public static Naturals AsNaturals(Floats lanes) => lanes.AsUInt32();

    [MethodImpl(Inline.Always)]
    public static Floats Sqrt(Floats value) => Simd.Sqrt(value);

    [MethodImpl(Inline.Always)]
    public static Floats Select(Floats mask, Floats whereSet, Floats elsewhere) => Simd.ConditionalSelect(mask, whereSet, elsewhere);

    [MethodImpl(Inline.Always)]
    public static int Bits(Floats mask) => (int)mask.ExtractMostSignificantBits();

    [MethodImpl(Inline.Always)]
    public static uint Exceeding(Integers a, Integers b) => (uint)Avx512F.MoveMask(Avx512F.CompareGreaterThan(a, b));

    [MethodImpl(Inline.Always)]
    public static Vector128<float> Fold(Floats lanes)
    {
        Vector256<float> eight = Avx.Max(lanes.GetLower(), lanes.GetUpper());
        return Sse.Max(eight.GetLower(), eight.GetUpper());
    }

    [MethodImpl(Inline.Always)]
    public static Integers SetBits(uint mask, Vector256<int>* table) =>
        Avx512F.Compress(Integers.Zero, Simd.Equals(Simd.Create(mask) & OwnBits, OwnBits).AsInt32(), Integers.Indices);

    [MethodImpl(Inline.Always)]
    public static Integers Permute(Integers values, Integers indices) => Avx512F.PermuteVar16x32(values, indices);

    [MethodImpl(Inline.Always)]
    public static Naturals ReverseBits(Naturals words)
    {
        Vector512<byte> bytes = Avx512BW.Shuffle(words.AsByte(), InEachQuarter(0x0405060700010203, 0x0C0D0E0F08090A0B));
        Vector512<byte> table = InEachQuarter(0x0E060A020C040800, 0x0F070B030D050901), low = Simd.Create((byte)15);
        return (Avx512BW.Shuffle((table.AsInt64() << 4).AsByte(), bytes & low)
            | Avx512BW.Shuffle(table, (bytes.AsUInt32() >> 4).AsByte() & low)).AsUInt32();
    }

    [MethodImpl(Inline.Always)]
    public static Floats Gather(float* table, Floats indices) => Simd.Create(
        Avx2.GatherVector256(table, indices.GetLower().AsInt32(), sizeof(float)),
        Avx2.GatherVector256(table, indices.GetUpper().AsInt32(), sizeof(float)));

    [MethodImpl(Inline.Always)]
    public static Floats Fours(float* a, float* b, float* c, float* d)
    {
        Floats all = Avx512F.InsertVector128(Vector128.Load(a).ToVector256Unsafe().ToVector512Unsafe(), Vector128.Load(b), 1);
        return Avx512F.InsertVector128(Avx512F.InsertVector128(all, Vector128.Load(c), 2), Vector128.Load(d), 3);
    }

    [MethodImpl(Inline.Always)]
    public static Floats Spread(Floats fours, [ConstantExpected] byte control) => Avx512F.Permute4x32(fours, control);

    [MethodImpl(Inline.Always)]
    public static void Transpose(ref Floats x, ref Floats y, ref Floats z, ref Floats w)
    {
        Floats lowXY = Avx512F.UnpackLow(x, y), highXY = Avx512F.UnpackHigh(x, y), lowZW = Avx512F.UnpackLow(z, w);
        Floats highZW = Avx512F.UnpackHigh(z, w);
        x = Avx512F.Shuffle(lowXY, lowZW, 0x44);
        y = Avx512F.Shuffle(lowXY, lowZW, 0xEE);
        z = Avx512F.Shuffle(highXY, highZW, 0x44);
        w = Avx512F.Shuffle(highXY, highZW, 0xEE);
    }

    [MethodImpl(Inline.Always)]
    private static Vector512<byte> InEachQuarter(long low, long high) => Simd.Create(low, high, low, high, low, high, low, high).AsByte();
}
