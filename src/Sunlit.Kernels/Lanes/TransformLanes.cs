namespace Sunlit.Kernels.Lanes;

/// <summary>A <see cref="Transform"/> in each lane.</summary>
internal struct TransformLanes<TLane> where TLane : struct, ILanes<TLane>
{
    public Vec3Lanes<TLane> X;
    public Vec3Lanes<TLane> Y;
    public Vec3Lanes<TLane> Z;
    public Vec3Lanes<TLane> Origin;

    [MethodImpl(Inline.Never)]
    public void SetAll(in Transform map)
    {
        X = map.X;
        Y = map.Y;
        Z = map.Z;
        Origin = map.Origin;
    }

    /// <summary>Sets some lanes to a blend of two maps.</summary>
    [MethodImpl(Inline.Always)]
    public void SetMixed(in TLane mask, in Transform from, in Transform to, in TLane share)
    {
        Mix(mask, from.X, to.X, share, ref X);
        Mix(mask, from.Y, to.Y, share, ref Y);
        Mix(mask, from.Z, to.Z, share, ref Z);
        Mix(mask, from.Origin, to.Origin, share, ref Origin);
    }

    [MethodImpl(Inline.Never)]
    public readonly void Point(in Vec3Lanes<TLane> point, out Vec3Lanes<TLane> image) =>
        image = Origin.Plus(X, point.X).Plus(Y, point.Y).Plus(Z, point.Z);

    [MethodImpl(Inline.Never)]
    public readonly void Vector(in Vec3Lanes<TLane> vector, out Vec3Lanes<TLane> image) =>
        image = (X * vector.X).Plus(Y, vector.Y).Plus(Z, vector.Z);

    [MethodImpl(Inline.Always)]
    public readonly Vec3Lanes<TLane> TransposedVector(in Vec3Lanes<TLane> vector) => new(X.Dot(vector), Y.Dot(vector), Z.Dot(vector));

    [MethodImpl(Inline.Never)]
    private static void Mix(in TLane mask, in Vec3 from, in Vec3 to, in TLane share, ref Vec3Lanes<TLane> column)
    {
        TLane rest = 1f - share;
        column.X = TLane.Select(mask, TLane.MultiplyAdd(from.X, rest, to.X * share), column.X);
        column.Y = TLane.Select(mask, TLane.MultiplyAdd(from.Y, rest, to.Y * share), column.Y);
        column.Z = TLane.Select(mask, TLane.MultiplyAdd(from.Z, rest, to.Z * share), column.Z);
    }
}
