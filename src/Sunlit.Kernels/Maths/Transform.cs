namespace Sunlit.Kernels.Maths;

/// <summary>An affine map, held as the four columns of its matrix: where the axes and the origin go.</summary>
public readonly record struct Transform(Vec3 X, Vec3 Y, Vec3 Z, Vec3 Origin)
{
    public static Transform Identity => new(Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ, Vec3.Zero);

    /// <summary>In double precision, since the cube of a tiny or huge scale leaves the range of a float.</summary>
    public double Determinant =>
        X.X * ((double)Y.Y * Z.Z - (double)Y.Z * Z.Y) + X.Y * ((double)Y.Z * Z.X - (double)Y.X * Z.Z)
            + X.Z * ((double)Y.X * Z.Y - (double)Y.Y * Z.X);

    public static Transform Translation(Vec3 offset) => Identity with { Origin = offset };

    public static Transform Scale(float factor) => Scale(new Vec3(factor, factor, factor));

    public static Transform Scale(Vec3 factors) => new(Vec3.UnitX * factors.X, Vec3.UnitY * factors.Y, Vec3.UnitZ * factors.Z, Vec3.Zero);

    /// <summary>A turn that is counter-clockwise seen from the tip of the axis.</summary>
    public static Transform Rotation(Vec3 axis, float degrees)
    {
        Vec3 unit = axis.NormalizedOr(Vec3.UnitZ);
        float sine = (float)double.SinPi(degrees / 180.0), cosine = (float)double.CosPi(degrees / 180.0);
        Vec3 Turn(Vec3 v) => v * cosine + Vec3.Cross(unit, v) * sine + unit * (Vec3.Dot(unit, v) * (1f - cosine));
        return new Transform(Turn(Vec3.UnitX), Turn(Vec3.UnitY), Turn(Vec3.UnitZ), Vec3.Zero);
    }

    /// <summary>The camera-to-world map of a camera, which looks down its −z axis with y up.</summary>
    public static Transform LookAt(Vec3 eye, Vec3 target, Vec3 up)
    {
        var frame = Frame.About((eye - target).NormalizedOr(Vec3.UnitZ), up);
        return new Transform(frame.U, frame.V, frame.W, eye);
    }

    /// <summary>The matrix product: <paramref name="first"/> is applied before <paramref name="second"/>.</summary>
    public static Transform operator *(in Transform second, in Transform first) =>
        new(second.Vector(first.X), second.Vector(first.Y), second.Vector(first.Z), second.Point(first.Origin));

    /// <summary>Blends entry by entry, as Sunflow does between motion keys.</summary>
    public static Transform Mix(in Transform a, in Transform b, float share) =>
        new(Vec3.Mix(a.X, b.X, share), Vec3.Mix(a.Y, b.Y, share), Vec3.Mix(a.Z, b.Z, share), Vec3.Mix(a.Origin, b.Origin, share));

    [MethodImpl(Inline.Always)]
    public Vec3 Point(Vec3 point) => X * point.X + Y * point.Y + Z * point.Z + Origin;

    [MethodImpl(Inline.Always)]
    public Vec3 Vector(Vec3 vector) => X * vector.X + Y * vector.Y + Z * vector.Z;

    /// <summary>Multiplies by the transpose. On a world-to-object map, this takes a normal to world space.</summary>
    [MethodImpl(Inline.Always)]
    public Vec3 TransposedVector(Vec3 vector) => new(Vec3.Dot(X, vector), Vec3.Dot(Y, vector), Vec3.Dot(Z, vector));

    /// <summary>The vector that this map takes to <paramref name="image"/>, by Cramer's rule.</summary>
    [MethodImpl(Inline.Always)]
    internal Vec3 InverseVector(Vec3 image)
    {
        Vec3 first = Vec3.Cross(Y, Z);
        return new Vec3(Vec3.Dot(image, first), Vec3.Dot(image, Vec3.Cross(Z, X)), Vec3.Dot(image, Vec3.Cross(X, Y))) / Vec3.Dot(X, first);
    }

    /// <summary>Where a normal goes, up to its length and sign.</summary>
    internal Vec3 NormalImage(Vec3 normal) => Vec3.Cross(Y, Z) * normal.X + Vec3.Cross(Z, X) * normal.Y + Vec3.Cross(X, Y) * normal.Z;

    /// <summary>Gives false for a map that flattens space, whatever its scale.</summary>
    public bool TryInvert(out Transform inverse)
    {
        double determinant = Determinant;
        Vec3 Row(Vec3 a, Vec3 b) => new(
            (float)(((double)a.Y * b.Z - (double)a.Z * b.Y) / determinant),
            (float)(((double)a.Z * b.X - (double)a.X * b.Z) / determinant),
            (float)(((double)a.X * b.Y - (double)a.Y * b.X) / determinant));
        Vec3 x = Row(Y, Z), y = Row(Z, X), z = Row(X, Y);
        inverse = new Transform(new Vec3(x.X, y.X, z.X), new Vec3(x.Y, y.Y, z.Y), new Vec3(x.Z, y.Z, z.Z), Vec3.Zero);
        inverse = inverse with { Origin = -inverse.Vector(Origin) };
        double volume = (double)X.LargestMagnitude * Y.LargestMagnitude * Z.LargestMagnitude;
        return Math.Abs(determinant) > 1e-9 * volume && x.IsFinite && y.IsFinite && z.IsFinite && inverse.Origin.IsFinite;
    }

    public override string ToString() => $"[{X} {Y} {Z} {Origin}]";
}
