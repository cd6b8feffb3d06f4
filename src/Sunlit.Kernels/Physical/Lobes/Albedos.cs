using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>Two values of an <see cref="AlbedoTable"/>.</summary>
internal struct AlbedoPair<TLane> where TLane : struct, ILanes<TLane>
{
    public TLane First;
    public TLane Second;

    [MethodImpl(Inline.Always)]
    public void MoveTowards(in AlbedoPair<TLane> other, TLane share)
    {
        First = TLane.MultiplyAdd(other.First - First, share, First);
        Second = TLane.MultiplyAdd(other.Second - Second, share, Second);
    }
}

/// <summary>Reads <see cref="AlbedoTables"/>.</summary>
internal static class Albedos<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    /// <param name="slice">A whole number.</param>
    [MethodImpl(Inline.Never)]
    public static void Read(
        TScene scene, in AlbedoTable table, in TLane cosine, in TLane roughness, in TLane slice, out AlbedoPair<TLane> pair)
    {
        float size = table.Size;
        TLane column = Cell(TLane.Sqrt(cosine), table.Size, out TLane across), row = Cell(roughness, table.Size, out TLane down);
        var index = WordLanes<TLane>.Truncate(TLane.MultiplyAdd(TLane.MultiplyAdd(slice, size, row), size, column));
        Gather<TScene, TLane>.Rows(scene, table.Rows, index, 0, out RowLanes<TLane> upper);
        Gather<TScene, TLane>.Rows(scene, table.Rows, index, table.Size, out RowLanes<TLane> lower);
        pair = Across(upper, across);
        pair.MoveTowards(Across(lower, across), down);
    }

    /// <summary>The albedo of a white lobe, and the part that grazing weighs. A mirror's are exact.</summary>
    [MethodImpl(Inline.Never)]
    public static void Specular(TScene scene, in Microfacets<TLane> facets, in TLane roughness, out AlbedoPair<TLane> pair)
    {
        Read(scene, scene.Data.Albedos.Specular, facets.View.Z, roughness, 0f, out pair);
        ForMirrors(facets, ref pair);
    }

    /// <param name="stretch">The lesser roughness over the greater, which lies along x.</param>
    [MethodImpl(Inline.Never)]
    public static void Anisotropic(
        TScene scene, in Microfacets<TLane> facets, in TLane roughness, in TLane stretch, out AlbedoPair<TLane> pair)
    {
        // The azimuth is measured by how wide the lobe is towards the view, which is what masking depends on.
        TLane along = facets.View.X * facets.View.X, flat = TLane.MultiplyAdd(facets.View.Y, facets.View.Y, along);
        TLane turn = Cell(TLane.Sqrt(along / TLane.Max(flat, 1e-20f)), AlbedoTables.AzimuthSlices, out TLane round);
        TLane first = TLane.MultiplyAdd(Cell(stretch, AlbedoTables.StretchSlices, out TLane wider), AlbedoTables.AzimuthSlices, turn);
        ref readonly AlbedoTable table = ref scene.Data.Albedos.Anisotropic;
        Between(scene, table, facets.View.Z, roughness, first, round, out pair);
        Between(scene, table, facets.View.Z, roughness, first + AlbedoTables.AzimuthSlices, round, out AlbedoPair<TLane> next);
        pair.MoveTowards(next, wider);
        ForMirrors(facets, ref pair);
    }

    [MethodImpl(Inline.Never)]
    public static void Glass(TScene scene, in Microfacets<TLane> facets, in TLane roughness, in TLane ratio, out TLane albedo)
    {
        albedo = 1f;
        if (scene.Data.Albedos.Glass.Size == 0)
            return;

        TLane contrast = TLane.Sqrt(TLane.Abs(ratio - 1f) / (ratio + 1f)) * (1f / AlbedoTables.LargestContrast);
        TLane slice = Cell(contrast, AlbedoTables.IndexSlices, out TLane share);
        Between(scene, scene.Data.Albedos.Glass, facets.View.Z, roughness, slice, share, out AlbedoPair<TLane> pair);
        albedo = TLane.Select(facets.Smooth, 1f, TLane.Select(ratio > 1f, pair.First, pair.Second));
    }

    [MethodImpl(Inline.Never)]
    private static void Between(
        TScene scene, in AlbedoTable table, in TLane cosine, in TLane roughness, in TLane slice, in TLane share, out AlbedoPair<TLane> pair)
    {
        Read(scene, table, cosine, roughness, slice, out pair);
        Read(scene, table, cosine, roughness, slice + 1f, out AlbedoPair<TLane> next);
        pair.MoveTowards(next, share);
    }

    [MethodImpl(Inline.Always)]
    private static void ForMirrors(in Microfacets<TLane> facets, ref AlbedoPair<TLane> pair)
    {
        pair.First = TLane.Select(facets.Smooth, 1f, pair.First);
        pair.Second = TLane.Select(facets.Smooth, Fresnel<TLane>.Grazing(facets.View.Z), pair.Second);
    }

    /// <summary>The entry before a position in 0…1, among so many. It is in range even for a NaN.</summary>
    [MethodImpl(Inline.Always)]
    private static TLane Cell(TLane position, int count, out TLane fraction)
    {
        TLane scaled = TLane.Select(position > 0f, TLane.Min(position, 0.99999f), 0f) * (count - 1), whole = TLane.Floor(scaled);
        fraction = scaled - whole;
        return whole;
    }

    [MethodImpl(Inline.Always)]
    private static AlbedoPair<TLane> Across(in RowLanes<TLane> row, TLane share) =>
        new() { First = TLane.MultiplyAdd(row.Y - row.X, share, row.X), Second = TLane.MultiplyAdd(row.W - row.Z, share, row.Z) };
}
