namespace Sunlit.Kernels.Maths;

/// <summary>A point, direction or normal. Kernels cannot use System.Numerics.Vector3, which ILGPU does not compile.</summary>
public readonly record struct Vec3(float X, float Y, float Z)
{
    public static Vec3 Zero
    {
        [MethodImpl(Inline.Always)]
        get => new(0f, 0f, 0f);
    }

    public static Vec3 UnitX => new(1f, 0f, 0f);
    public static Vec3 UnitY => new(0f, 1f, 0f);

    public static Vec3 UnitZ
    {
        [MethodImpl(Inline.Always)]
        get => new(0f, 0f, 1f);
    }

    public float LengthSquared
    {
        [MethodImpl(Inline.Always)]
        get => X * X + Y * Y + Z * Z;
    }

    public float Length => MathF.Sqrt(Dot(this, this));
    public bool IsFinite => float.IsFinite(X) && float.IsFinite(Y) && float.IsFinite(Z);

    internal float LargestMagnitude
    {
        [MethodImpl(Inline.Always)]
        get => Scalar.Max(MathF.Abs(X), Scalar.Max(MathF.Abs(Y), MathF.Abs(Z)));
    }

    /// <summary>The coordinate along axis 0, 1 or 2.</summary>
    public float this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    [MethodImpl(Inline.Always)]
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Inline.Always)]
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(Inline.Always)]
    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    [MethodImpl(Inline.Always)]
    public static Vec3 operator *(Vec3 a, float scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    [MethodImpl(Inline.Always)]
    public static Vec3 operator /(Vec3 a, float divisor) => a * (1f / divisor);

    [MethodImpl(Inline.Always)]
    public static float Dot(Vec3 a, Vec3 b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    [MethodImpl(Inline.Always)]
    public static Vec3 Cross(Vec3 a, Vec3 b) => new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    [MethodImpl(Inline.Always)]
    public static Vec3 Min(Vec3 a, Vec3 b) => new(Scalar.Min(a.X, b.X), Scalar.Min(a.Y, b.Y), Scalar.Min(a.Z, b.Z));

    [MethodImpl(Inline.Always)]
    public static Vec3 Max(Vec3 a, Vec3 b) => new(Scalar.Max(a.X, b.X), Scalar.Max(a.Y, b.Y), Scalar.Max(a.Z, b.Z));

    [MethodImpl(Inline.Always)]
    public static Vec3 Mix(Vec3 a, Vec3 b, float share) => a * (1f - share) + b * share;

    /// <summary>The unit vector along this one, or zero if it has no length.</summary>
    [MethodImpl(Inline.Always)]
    public Vec3 Normalized() => NormalizedOr(Zero);

    /// <summary>The unit vector along this one, or <paramref name="fallback"/> if it has no direction.</summary>
    [MethodImpl(Inline.Always)]
    public Vec3 NormalizedOr(Vec3 fallback)
    {
        float squared = Dot(this, this);
        return squared > 1e-37f && squared < 1e38f ? this * (1f / MathF.Sqrt(squared)) : fallback;
    }

    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");
}
