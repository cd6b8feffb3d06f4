namespace Sunlit.Kernels.Classic.Tables;

/// <param name="Radiance">The irradiance over π: what a white surface shows.</param>
/// <param name="InverseRadius">The reciprocal of the harmonic mean length of the record's gather rays.</param>
internal readonly record struct IrradianceRecord(Vec3 Position, Vec3 Normal, Rgb Radiance, float InverseRadius)
{
    /// <summary>Ward's weight of this record at each point, or 0 where it does not serve.</summary>
    [MethodImpl(Inline.Always)]
    public TLane WeightAt<TLane>(in Vec3Lanes<TLane> position, in Vec3Lanes<TLane> normal, float tolerance, float smallestSpacing)
        where TLane : struct, ILanes<TLane>
    {
        // Not fused, so that a normal's product with itself rounds as it did when it was made of unit length.
        TLane turn = 1f - (normal.X * Normal.X + normal.Y * Normal.Y + normal.Z * Normal.Z);
        Vec3Lanes<TLane> offset = position - Position;
        TLane distance = TLane.Sqrt(offset.Dot(offset)), error = distance * InverseRadius + TLane.Sqrt(TLane.Max(turn, 0f));
        TLane serves = (turn <= tolerance * tolerance) & ((error < tolerance) | (distance < smallestSpacing));
        return TLane.Select(serves, 1f / TLane.Max(error, 1e-6f), 0f);
    }
}

/// <summary>Like a <see cref="SkipNode"/>, but it bounds both the places and the normals that its records serve.</summary>
internal readonly record struct RecordNode(Bounds Places, Bounds Normals, int Skip, int First, int Count)
{
    [MethodImpl(Inline.Always)]
    public TLane MayServe<TLane>(in Vec3Lanes<TLane> position, in Vec3Lanes<TLane> normal) where TLane : struct, ILanes<TLane> =>
        Inside(Places, position) & Inside(Normals, normal);

    [MethodImpl(Inline.Always)]
    private static TLane Inside<TLane>(in Bounds box, in Vec3Lanes<TLane> point) where TLane : struct, ILanes<TLane> =>
        (point.X >= box.Min.X) & (point.X <= box.Max.X) & (point.Y >= box.Min.Y) & (point.Y <= box.Max.Y)
            & (point.Z >= box.Min.Z) & (point.Z <= box.Max.Z);
}
