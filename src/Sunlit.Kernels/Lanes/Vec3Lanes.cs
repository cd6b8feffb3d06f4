namespace Sunlit.Kernels.Lanes;

/// <summary>A vector in each lane.</summary>
[method: MethodImpl(Inline.Always)]
internal struct Vec3Lanes<TLane>(TLane x, TLane y, TLane z) where TLane : struct, ILanes<TLane>
{
    public TLane X = x;
    public TLane Y = y;
    public TLane Z = z;

    [MethodImpl(Inline.Always)]
    public static implicit operator Vec3Lanes<TLane>(in Vec3 vector) => new(vector.X, vector.Y, vector.Z);

    [MethodImpl(Inline.Always)]
    public static Vec3Lanes<TLane> operator +(in Vec3Lanes<TLane> a, in Vec3Lanes<TLane> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Inline.Always)]
    public static Vec3Lanes<TLane> operator -(in Vec3Lanes<TLane> a, in Vec3Lanes<TLane> b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(Inline.Always)]
    public static Vec3Lanes<TLane> operator *(in Vec3Lanes<TLane> a, TLane scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    [MethodImpl(Inline.Always)]
    public readonly TLane Dot(in Vec3Lanes<TLane> other) => TLane.MultiplyAdd(X, other.X, TLane.MultiplyAdd(Y, other.Y, Z * other.Z));

    [MethodImpl(Inline.Always)]
    public readonly Vec3Lanes<TLane> Cross(in Vec3Lanes<TLane> other) => new(
        TLane.MultiplySubtract(Y, other.Z, Z * other.Y),
        TLane.MultiplySubtract(Z, other.X, X * other.Z),
        TLane.MultiplySubtract(X, other.Y, Y * other.X));

    /// <summary>This plus <paramref name="step"/> times <paramref name="scale"/>.</summary>
    [MethodImpl(Inline.Always)]
    public readonly Vec3Lanes<TLane> Plus(in Vec3Lanes<TLane> step, TLane scale) =>
        new(TLane.MultiplyAdd(step.X, scale, X), TLane.MultiplyAdd(step.Y, scale, Y), TLane.MultiplyAdd(step.Z, scale, Z));

    /// <summary>Zero stays zero.</summary>
    [MethodImpl(Inline.Always)]
    public readonly Vec3Lanes<TLane> Normalized() => this * (1f / TLane.Sqrt(TLane.Max(Dot(this), 1e-36f)));

    [MethodImpl(Inline.Always)]
    public Vec3 Get(int lane) => new(TLane.At(ref X, lane), TLane.At(ref Y, lane), TLane.At(ref Z, lane));

    [MethodImpl(Inline.Always)]
    public void Set(int lane, in Vec3 vector)
    {
        TLane.At(ref X, lane) = vector.X;
        TLane.At(ref Y, lane) = vector.Y;
        TLane.At(ref Z, lane) = vector.Z;
    }

    [MethodImpl(Inline.Always)]
    public static Vec3Lanes<TLane> Select(TLane mask, in Vec3Lanes<TLane> whereSet, in Vec3Lanes<TLane> elsewhere) => new(
        TLane.Select(mask, whereSet.X, elsewhere.X), TLane.Select(mask, whereSet.Y, elsewhere.Y),
        TLane.Select(mask, whereSet.Z, elsewhere.Z));

    /// <summary>Reversed where <paramref name="sign"/> is negative.</summary>
    [MethodImpl(Inline.Always)]
    public readonly Vec3Lanes<TLane> FlipSign(TLane sign) => new(TLane.FlipSign(X, sign), TLane.FlipSign(Y, sign), TLane.FlipSign(Z, sign));
}
