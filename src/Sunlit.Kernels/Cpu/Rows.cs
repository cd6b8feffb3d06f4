using System.Numerics;
using System.Runtime.Intrinsics;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Moves four consecutive words between each lane and a place of its own in an array of structs. A load may reach up to three words
/// past the end of a table, where the managed heap always has the room for another object's header.
/// </summary>
internal static unsafe class Rows
{
    /// <param name="places">For each lane, how many words after <paramref name="first"/> its four lie.</param>
    [MethodImpl(Inline.Never)]
    public static void Load(void* first, in WordLanes<VectorLanes> places, out RowLanes<VectorLanes> rows)
    {
        float* words = (float*)first;
        ref uint at = ref Unsafe.As<WordLanes<VectorLanes>, uint>(ref Unsafe.AsRef(in places));
        Unsafe.SkipInit(out rows);
        if (Vector<float>.Count == 8)
        {
            Vector256<float> a = Pair(words, ref at, 0), b = Pair(words, ref at, 1), c = Pair(words, ref at, 2), d = Pair(words, ref at, 3);
            Native.TransposeHalves(ref a, ref b, ref c, ref d);
            rows.X = new(a.AsVector());
            rows.Y = new(b.AsVector());
            rows.Z = new(c.AsVector());
            rows.W = new(d.AsVector());
            return;
        }
        for (int lane = 0; lane < Vector<float>.Count; lane += 4)
        {
            Vector128<float> a = One(words, ref at, lane), b = One(words, ref at, lane + 1);
            Vector128<float> c = One(words, ref at, lane + 2), d = One(words, ref at, lane + 3);
            Native.Transpose(ref a, ref b, ref c, ref d);
            a.StoreUnsafe(ref VectorLanes.At(ref rows.X, lane));
            b.StoreUnsafe(ref VectorLanes.At(ref rows.Y, lane));
            c.StoreUnsafe(ref VectorLanes.At(ref rows.Z, lane));
            d.StoreUnsafe(ref VectorLanes.At(ref rows.W, lane));
        }
    }

    /// <summary>Loads into four lanes' worth of fields in a row.</summary>
    [MethodImpl(Inline.Always)]
    public static void Load(void* first, in WordLanes<VectorLanes> places, void* fields) =>
        Load(first, places, out *(RowLanes<VectorLanes>*)fields);

    /// <summary>Where several lanes have one place, the last wins.</summary>
    [MethodImpl(Inline.Never)]
    public static void Store(void* first, uint* places, void* fields)
    {
        float* words = (float*)first;
        for (int lane = 0, width = Vector<float>.Count; lane < width; lane += 4)
        {
            float* column = (float*)fields + lane;
            Vector128<float> a = Vector128.Load(column), b = Vector128.Load(column + width);
            Vector128<float> c = Vector128.Load(column + 2 * width), d = Vector128.Load(column + 3 * width);
            Native.Transpose(ref a, ref b, ref c, ref d);
            a.Store(words + places[lane]);
            b.Store(words + places[lane + 1]);
            c.Store(words + places[lane + 2]);
            d.Store(words + places[lane + 3]);
        }
    }

    [MethodImpl(Inline.Always)]
    private static Vector128<float> One(float* words, ref uint at, int lane) => Vector128.Load(words + Unsafe.Add(ref at, lane));

    [MethodImpl(Inline.Always)]
    private static Vector256<float> Pair(float* words, ref uint at, int lane) =>
        One(words, ref at, lane).ToVector256Unsafe().WithUpper(One(words, ref at, lane + 4));
}
