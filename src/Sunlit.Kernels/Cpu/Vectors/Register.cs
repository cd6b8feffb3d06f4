global using Floats = System.Numerics.Vector<float>;
global using Integers = System.Numerics.Vector<int>;
global using Naturals = System.Numerics.Vector<uint>;
global using Simd = System.Numerics.Vector;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sunlit.Kernels.Cpu.Vectors;

/// <summary>
/// All that depends on the width of a vector register, for the width that the runtime picks: 4 with SSE or NEON, and 8 with AVX2.
/// Sunlit.Kernels.Wide compiles the rest of the CPU device again, over a register of 16.
/// </summary>
internal static unsafe class Register
{
    /// <summary>Each lane's bit in a mask.</summary>
    public static Naturals OwnBits
    {
        [MethodImpl(Inline.Always)]
        get => Floats.Count == 8 ? Vector256.Create(1u, 2, 4, 8, 16, 32, 64, 128).AsVector()
            : Floats.Count == 4 ? Vector128.Create(1u, 2, 4, 8).AsVector()
            : Vector512.Create(1u, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768).AsVector();
    }

    [MethodImpl(Inline.Always)]
    public static Floats AsFloats<T>(Vector<T> lanes) => Simd.AsVectorSingle(lanes);

    [MethodImpl(Inline.Always)]
    public static Integers AsIntegers(Floats lanes) => Simd.AsVectorInt32(lanes);

    [MethodImpl(Inline.Always)]
    public static Naturals AsNaturals(Floats lanes) => Simd.AsVectorUInt32(lanes);

    [MethodImpl(Inline.Always)]
    public static Floats Sqrt(Floats value) => Simd.SquareRoot(value);

    [MethodImpl(Inline.Always)]
    public static Floats Select(Floats mask, Floats whereSet, Floats elsewhere) => Native.IsAvx
        ? Avx.BlendVariable(elsewhere.AsVector256(), whereSet.AsVector256(), mask.AsVector256()).AsVector()
        : Simd.ConditionalSelect(mask, whereSet, elsewhere);

    [MethodImpl(Inline.Always)]
    public static int Bits(Floats mask) =>
        Floats.Count == 8 ? (int)mask.AsVector256().ExtractMostSignificantBits()
        : Floats.Count == 4 ? (int)mask.AsVector128().ExtractMostSignificantBits()
        : (int)mask.AsVector512().ExtractMostSignificantBits();

    [MethodImpl(Inline.Always)]
    public static uint Exceeding(Integers a, Integers b) => (uint)Bits(AsFloats(Simd.GreaterThan(a, b)));

    /// <summary>Four lanes, among which is the largest.</summary>
    [MethodImpl(Inline.Always)]
    public static Vector128<float> Fold(Floats lanes)
    {
        if (Floats.Count == 4)
            return lanes.AsVector128();
        Vector256<float> eight =
            Floats.Count == 8 ? lanes.AsVector256() : Native.Max(lanes.AsVector512().GetLower(), lanes.AsVector512().GetUpper());
        return Native.Max(eight.GetLower(), eight.GetUpper());
    }

    /// <summary>The numbers of the bits that are set, in the first lanes.</summary>
    /// <param name="table">The same for each mask of eight bits.</param>
    [MethodImpl(Inline.Always)]
    public static Integers SetBits(uint mask, Vector256<int>* table)
    {
        if (Floats.Count <= 8)
            return *(Integers*)(table + mask);
        Integers numbers = default;
        for (int lane = 0; mask != 0; mask &= mask - 1)
            numbers = numbers.WithElement(lane++, BitOperations.TrailingZeroCount(mask));
        return numbers;
    }

    /// <summary>An index wraps round at the width.</summary>
    [MethodImpl(Inline.Always)]
    public static Integers Permute(Integers values, Integers indices) =>
        Floats.Count == 8 ? Native.Permute(values.AsVector256(), indices.AsVector256()).AsVector()
        : Floats.Count == 4 ? Vector128.Shuffle(values.AsVector128(), indices.AsVector128() & Vector128.Create(3)).AsVector()
        : Vector512.Shuffle(values.AsVector512(), indices.AsVector512() & Vector512.Create(15)).AsVector();

    [MethodImpl(Inline.Always)]
    public static Naturals ReverseBits(Naturals words)
    {
        if (!Native.IsAvx)
            return ReverseByHalves(words);

        // Each half of a byte is looked up in a table of the sixteen reversed.
        Vector256<byte> bytes = Avx2.Shuffle(
            words.AsVector256().AsByte(),
            Vector256.Create(0x0405060700010203, 0x0C0D0E0F08090A0B, 0x0405060700010203, 0x0C0D0E0F08090A0B).AsByte());
        Vector256<long> table = Vector256.Create(0x0E060A020C040800, 0x0F070B030D050901, 0x0E060A020C040800, 0x0F070B030D050901);
        Vector256<byte> low = Vector256.Create((byte)15);
        return (Avx2.Shuffle((table << 4).AsByte(), bytes & low) | Avx2.Shuffle(table.AsByte(), (bytes.AsUInt32() >> 4).AsByte() & low))
            .AsUInt32().AsVector();
    }

    /// <param name="indices">Integers.</param>
    [MethodImpl(Inline.Always)]
    public static Floats Gather(float* table, Floats indices) => Native.IsAvx
        ? Avx2.GatherVector256(table, indices.AsVector256().AsInt32(), sizeof(float)).AsVector()
        : GatherOneByOne((uint*)table, indices);

    /// <summary>Four words from each place, for as many places as fit.</summary>
    [MethodImpl(Inline.Always)]
    public static Floats Fours(float* a, float* b, float* c, float* d) =>
        Floats.Count == 8 ? Vector128.Load(a).ToVector256Unsafe().WithUpper(Vector128.Load(b)).AsVector()
        : Floats.Count == 4 ? Simd.Load(a)
        : FourFours(a, b, c, d);

    /// <summary>Fills each four lanes with one of them, whose number is in each two bits of <paramref name="control"/>.</summary>
    [MethodImpl(Inline.Always)]
    public static Floats Spread(Floats fours, [ConstantExpected] byte control) =>
        Native.IsAvx ? Avx.Permute(fours.AsVector256(), control).AsVector()
        : Floats.Count == 4 ? Vector128.Create(fours[control & 3]).AsVector()
        : AsFloats(Permute(AsIntegers(fours), (Integers.Indices & Simd.Create(~3)) + Simd.Create(control & 3)));

    /// <summary>Turns four rows into four columns, in each four lanes by themselves.</summary>
    [MethodImpl(Inline.Always)]
    public static void Transpose(ref Floats x, ref Floats y, ref Floats z, ref Floats w)
    {
        if (Floats.Count == 8)
        {
            Vector256<float> a = x.AsVector256(), b = y.AsVector256(), c = z.AsVector256(), d = w.AsVector256();
            Native.TransposeHalves(ref a, ref b, ref c, ref d);
            x = a.AsVector();
            y = b.AsVector();
            z = c.AsVector();
            w = d.AsVector();
        }
        else
        {
            TransposeByFours(ref x, ref y, ref z, ref w);
        }
    }

    private static Floats FourFours(float* a, float* b, float* c, float* d) => Vector512.Create(
        Vector256.Create(Vector128.Load(a), Vector128.Load(b)), Vector256.Create(Vector128.Load(c), Vector128.Load(d))).AsVector();

    private static void TransposeByFours(ref Floats x, ref Floats y, ref Floats z, ref Floats w)
    {
        static ref Vector128<float> Four(ref Floats lanes, int number) =>
            ref Unsafe.Add(ref Unsafe.As<Floats, Vector128<float>>(ref lanes), number);

        for (int four = 0; four < Floats.Count / 4; four++)
            Native.Transpose(ref Four(ref x, four), ref Four(ref y, four), ref Four(ref z, four), ref Four(ref w, four));
    }

    private static Floats GatherOneByOne(uint* table, Floats indices)
    {
        uint* lanes = (uint*)&indices;
        for (int lane = 0; lane < Floats.Count; lane++)
            lanes[lane] = table[lanes[lane]];
        return indices;
    }

    private static Naturals ReverseByHalves(Naturals bits)
    {
        bits = (bits << 16) | (bits >> 16);
        bits = ((bits & new Naturals(0x00FF00FF)) << 8) | ((bits >> 8) & new Naturals(0x00FF00FF));
        bits = ((bits & new Naturals(0x0F0F0F0F)) << 4) | ((bits >> 4) & new Naturals(0x0F0F0F0F));
        bits = ((bits & new Naturals(0x33333333)) << 2) | ((bits >> 2) & new Naturals(0x33333333));
        return ((bits & new Naturals(0x55555555)) << 1) | ((bits >> 1) & new Naturals(0x55555555));
    }
}
