global using Floats = System.Runtime.Intrinsics.Vector512<float>;
global using Integers = System.Runtime.Intrinsics.Vector512<int>;
global using Naturals = System.Runtime.Intrinsics.Vector512<uint>;
global using Simd = System.Runtime.Intrinsics.Vector512;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sunlit.Kernels.Cpu;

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
    public static void LoadRows<T>(T* table, uint* at, out Floats x, out Floats y, out Floats z, out Floats w) where T : unmanaged
    {
        Floats a = Four(table, at), b = Four(table, at + 1), c = Four(table, at + 2), d = Four(table, at + 3);
        Native.TransposeQuarters(ref a, ref b, ref c, ref d);
        x = a;
        y = b;
        z = c;
        w = d;
    }

    [MethodImpl(Inline.Always)]
    public static void Transpose(Floats x, Floats y, Floats z, Floats w, Floats* turned)
    {
        Native.TransposeQuarters(ref x, ref y, ref z, ref w);
        turned[0] = x;
        turned[1] = y;
        turned[2] = z;
        turned[3] = w;
    }

    [MethodImpl(Inline.Always)]
    private static Vector512<byte> InEachQuarter(long low, long high) => Simd.Create(low, high, low, high, low, high, low, high).AsByte();

    [MethodImpl(Inline.Always)]
    private static Floats Four<T>(T* table, uint* at) where T : unmanaged => Native.Quarters(
        (float*)(table + at[0]), (float*)(table + at[4]), (float*)(table + at[8]), (float*)(table + at[12]));
}
