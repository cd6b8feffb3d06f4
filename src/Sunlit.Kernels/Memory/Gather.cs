namespace Sunlit.Kernels.Memory;

/// <summary>
/// Reads another element of a table for each lane. Every lane's index must be in range, whether or not the lane is in use.
/// </summary>
internal static class Gather<TScene, TLane> where TScene : struct, ITables where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> Words(TScene scene, Table<uint> table, WordLanes<TLane> indices) =>
        new(TLane.Gather(scene.At(table, TLane.Width == 1 ? indices.Get(0) : 0), indices.Bits));

    /// <param name="offset">Added to every index.</param>
    [MethodImpl(Inline.Never)]
    public static void Rows(TScene scene, Table<Row> table, in WordLanes<TLane> indices, int offset, out RowLanes<TLane> rows) =>
        RowsInPlace(scene, table, indices, offset, out rows);

    /// <summary>The same with no call, for a loop that does little else.</summary>
    [MethodImpl(Inline.Always)]
    public static void RowsInPlace(TScene scene, Table<Row> table, in WordLanes<TLane> indices, int offset, out RowLanes<TLane> rows)
    {
        WordLanes<TLane> own = indices;
        ref readonly Row first = ref scene.At(table, TLane.Width == 1 ? offset + own.Get(0) : offset);
        TLane.Gather(first, own.Bits, out rows.X, out rows.Y, out rows.Z, out rows.W);
    }
}
