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
        Register.LoadRows((float*)first, (uint*)Unsafe.AsPointer(in places), out Floats a, out Floats b, out Floats c, out Floats d);
        rows.X = new(a);
        rows.Y = new(b);
        rows.Z = new(c);
        rows.W = new(d);
    }

    /// <summary>Loads into four lanes' worth of fields in a row.</summary>
    [MethodImpl(Inline.Always)]
    public static void Load(void* first, in WordLanes<VectorLanes> places, void* fields) =>
        Load(first, places, out *(RowLanes<VectorLanes>*)fields);

    /// <summary>Where several lanes have one place, the last wins.</summary>
    [MethodImpl(Inline.Never)]
    public static void Store(void* first, uint* places, void* fields) => Register.StoreRows((float*)first, places, (Floats*)fields);
}
