using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cameras;

namespace Sunlit.Kernels.Cpu.Vectors;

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
        Load((float*)first, (uint*)Unsafe.AsPointer(in places), out Floats a, out Floats b, out Floats c, out Floats d);
        rows.X = new(a);
        rows.Y = new(b);
        rows.Z = new(c);
        rows.W = new(d);
    }

    /// <summary>The same with no call, from a table of any type.</summary>
    [MethodImpl(Inline.Always)]
    public static void Load<T>(T* table, uint* at, out Floats x, out Floats y, out Floats z, out Floats w) where T : unmanaged
    {
        x = Fours(table, at);
        y = Fours(table, at + 1);
        z = Fours(table, at + 2);
        w = Fours(table, at + 3);
        Register.Transpose(ref x, ref y, ref z, ref w);
    }

    /// <summary>Loads into four lanes' worth of fields in a row.</summary>
    [MethodImpl(Inline.Always)]
    public static void Load(void* first, in WordLanes<VectorLanes> places, void* fields) =>
        Load(first, places, out *(RowLanes<VectorLanes>*)fields);

    /// <summary>Writes the rows of some lanes to consecutive structs.</summary>
    /// <param name="stride">The words of a struct.</param>
    [MethodImpl(Inline.Never)]
    public static void Store(float* first, nint stride, uint lanes, void* fields)
    {
        var from = (Floats*)fields;
        RowLanes<VectorLanes> turned;
        Turn(from[0], from[1], from[2], from[3], (Floats*)&turned);
        for (; lanes != 0; lanes &= lanes - 1, first += stride)
            Row(&turned, BitOperations.TrailingZeroCount(lanes)).Store(first);
    }

    /// <summary>Adds to the colour and the alpha of some lanes' results.</summary>
    /// <param name="samples">Each lane's result, by its number.</param>
    [MethodImpl(Inline.Always)]
    public static void Add(SampleResult* results, uint* samples, uint lanes, in RgbLanes<VectorLanes> color, VectorLanes alpha)
    {
        RowLanes<VectorLanes> turned;
        Turn(color.R.Value, color.G.Value, color.B.Value, alpha.Value, (Floats*)&turned);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            *(Vector128<float>*)(results + samples[lane]) += Row(&turned, lane);
        }
    }

    /// <summary>Notes the first hits of some lanes in their results.</summary>
    [MethodImpl(Inline.Always)]
    public static void Note(
        SampleResult* results, uint* samples, uint lanes, in Vec3Lanes<VectorLanes> normal, VectorLanes key, VectorLanes alpha)
    {
        RowLanes<VectorLanes> turned;
        Turn(normal.X.Value, normal.Y.Value, normal.Z.Value, key.Value, (Floats*)&turned);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            SampleResult* result = results + samples[lane];
            result->Alpha += ((float*)&alpha)[lane];
            Row(&turned, lane).Store((float*)&result->Normal);
        }
    }

    [MethodImpl(Inline.Always)]
    private static Floats Fours<T>(T* table, uint* at) where T : unmanaged => Register.Fours(
        (float*)(table + at[0]), (float*)(table + at[4 % Floats.Count]), (float*)(table + at[8 % Floats.Count]),
        (float*)(table + at[12 % Floats.Count]));

    [MethodImpl(Inline.Always)]
    private static void Turn(Floats x, Floats y, Floats z, Floats w, Floats* turned)
    {
        Register.Transpose(ref x, ref y, ref z, ref w);
        turned[0] = x;
        turned[1] = y;
        turned[2] = z;
        turned[3] = w;
    }

    [MethodImpl(Inline.Always)]
    private static Vector128<float> Row(RowLanes<VectorLanes>* turned, int lane) =>
        Vector128.Load((float*)turned + (uint)((lane & 3) * Floats.Count + (lane & ~3)));
}
