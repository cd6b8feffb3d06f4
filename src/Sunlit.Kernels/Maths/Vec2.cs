namespace Sunlit.Kernels.Maths;

/// <summary>A texture coordinate, or a point of the unit square.</summary>
public readonly record struct Vec2(float X, float Y)
{
    [MethodImpl(Inline.Always)]
    public static Vec2 operator +(Vec2 a, Vec2 b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(Inline.Always)]
    public static Vec2 operator -(Vec2 a, Vec2 b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(Inline.Always)]
    public static Vec2 operator *(Vec2 a, float scale) => new(a.X * scale, a.Y * scale);

    /// <summary>Twice the signed area of the triangle that the two vectors span.</summary>
    [MethodImpl(Inline.Always)]
    public static float Cross(Vec2 a, Vec2 b) => a.X * b.Y - a.Y * b.X;

    public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
}
