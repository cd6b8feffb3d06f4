using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sunlit.Kernels.Cpu;

internal readonly unsafe partial struct VectorLanes
{
    [MethodImpl(Inline.Always)]
    private VectorLanes(Vector<uint> words) => Value = Vector.AsVectorSingle(words);

    private Vector<uint> Words
    {
        [MethodImpl(Inline.Always)]
        get => Vector.AsVectorUInt32(Value);
    }

    [MethodImpl(Inline.Always)]
    public static VectorLanes Word(uint value) => new(new Vector<uint>(value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes AddWords(VectorLanes a, VectorLanes b) =>
        new(Vector.AsVectorUInt32(a.Value) + Vector.AsVectorUInt32(b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes MultiplyWords(VectorLanes a, VectorLanes b) =>
        new(Vector.AsVectorUInt32(a.Value) * Vector.AsVectorUInt32(b.Value));

    [MethodImpl(Inline.Always)]
    public static VectorLanes AndWords(VectorLanes a, VectorLanes b) => new(a.Value & b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes OrWords(VectorLanes a, VectorLanes b) => new(a.Value | b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes XorWords(VectorLanes a, VectorLanes b) => new(a.Value ^ b.Value);

    [MethodImpl(Inline.Always)]
    public static VectorLanes ShiftLeft(VectorLanes words, int count) => new(Vector.AsVectorUInt32(words.Value) << count);

    [MethodImpl(Inline.Always)]
    public static VectorLanes ShiftRight(VectorLanes words, int count) => new(Vector.AsVectorUInt32(words.Value) >> count);

    [MethodImpl(Inline.Always)]
    public static VectorLanes ReverseBits(VectorLanes words)
    {
        if (!Native.IsAvx)
            return new(ReverseByHalves(words.Words));

        // Each half of a byte is looked up in a table of the sixteen reversed.
        Vector256<byte> bytes = Avx2.Shuffle(
            words.Value.AsVector256().AsByte(),
            Vector256.Create(0x0405060700010203, 0x0C0D0E0F08090A0B, 0x0405060700010203, 0x0C0D0E0F08090A0B).AsByte());
        Vector256<long> table = Vector256.Create(0x0E060A020C040800, 0x0F070B030D050901, 0x0E060A020C040800, 0x0F070B030D050901);
        Vector256<byte> low = Vector256.Create((byte)15);
        return new((Avx2.Shuffle((table << 4).AsByte(), bytes & low) | Avx2.Shuffle(table.AsByte(), (bytes.AsUInt32() >> 4).AsByte() & low))
            .AsSingle().AsVector());
    }

    [MethodImpl(Inline.Always)]
    public static VectorLanes EqualWords(VectorLanes a, VectorLanes b) =>
        new(Vector.Equals(Vector.AsVectorUInt32(a.Value), Vector.AsVectorUInt32(b.Value)));

    [MethodImpl(Inline.Always)]
    public static VectorLanes Truncate(VectorLanes value) => new(Vector.AsVectorSingle(Native.Truncate(value.Value)));

    [MethodImpl(Inline.Always)]
    public static VectorLanes ToFloat(VectorLanes words) => new(Vector.ConvertToSingle(Vector.AsVectorInt32(words.Value)));

    /// <remarks>Tables are pinned.</remarks>
    [MethodImpl(Inline.Always)]
    public static VectorLanes Gather(in uint first, VectorLanes indices) => Native.IsAvx
        ? new(Avx2.GatherVector256((float*)Unsafe.AsPointer(in first), indices.Value.AsVector256().AsInt32(), sizeof(float)).AsVector())
        : GatherOneByOne((uint*)Unsafe.AsPointer(in first), indices);

    /// <remarks>Loading whole rows and transposing them is faster than four of the processor's gathers.</remarks>
    [MethodImpl(Inline.Always)]
    public static void Gather(in Row first, VectorLanes indices, out VectorLanes x, out VectorLanes y, out VectorLanes z, out VectorLanes w)
    {
        var rows = (Vector128<float>*)Unsafe.AsPointer(in first);
        uint* at = (uint*)&indices;
        if (Width != 8)
        {
            GatherByFours(rows, at, out x, out y, out z, out w);
            return;
        }

        Vector256<float> a = Vector256.Create(rows[at[0]], rows[at[4]]), b = Vector256.Create(rows[at[1]], rows[at[5]]);
        Vector256<float> c = Vector256.Create(rows[at[2]], rows[at[6]]), d = Vector256.Create(rows[at[3]], rows[at[7]]);
        Native.TransposeHalves(ref a, ref b, ref c, ref d);
        x = new(a.AsVector());
        y = new(b.AsVector());
        z = new(c.AsVector());
        w = new(d.AsVector());
    }

    private static void GatherByFours(
        Vector128<float>* rows, uint* at, out VectorLanes x, out VectorLanes y, out VectorLanes z, out VectorLanes w)
    {
        x = y = z = w = default;
        for (int lane = 0; lane < Width; lane += 4)
        {
            Vector128<float> a = rows[at[lane]], b = rows[at[lane + 1]], c = rows[at[lane + 2]], d = rows[at[lane + 3]];
            Native.Transpose(ref a, ref b, ref c, ref d);
            a.StoreUnsafe(ref At(ref x, lane));
            b.StoreUnsafe(ref At(ref y, lane));
            c.StoreUnsafe(ref At(ref z, lane));
            d.StoreUnsafe(ref At(ref w, lane));
        }
    }

    private static VectorLanes GatherOneByOne(uint* table, VectorLanes indices)
    {
        uint* lanes = (uint*)&indices;
        for (int lane = 0; lane < Width; lane++)
            lanes[lane] = table[lanes[lane]];
        return indices;
    }

    private static Vector<uint> ReverseByHalves(Vector<uint> bits)
    {
        bits = (bits << 16) | (bits >> 16);
        bits = ((bits & new Vector<uint>(0x00FF00FF)) << 8) | ((bits >> 8) & new Vector<uint>(0x00FF00FF));
        bits = ((bits & new Vector<uint>(0x0F0F0F0F)) << 4) | ((bits >> 4) & new Vector<uint>(0x0F0F0F0F));
        bits = ((bits & new Vector<uint>(0x33333333)) << 2) | ((bits >> 2) & new Vector<uint>(0x33333333));
        return ((bits & new Vector<uint>(0x55555555)) << 1) | ((bits >> 1) & new Vector<uint>(0x55555555));
    }
}
