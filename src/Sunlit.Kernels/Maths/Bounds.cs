namespace Sunlit.Kernels.Maths;
/// <summary>An axis-aligned box.</summary>
public readonly record struct Bounds(Vec3 Min, Vec3 Max)
{
    public static Bounds Empty =>
        new(new Vec3(float.MaxValue, float.MaxValue, float.MaxValue), new Vec3(float.MinValue, float.MinValue, float.MinValue));

    public bool IsEmpty => Min.X > Max.X;
    public Vec3 Center => (Min + Max) * 0.5f;
    public Vec3 Size => IsEmpty ? Vec3.Zero : Max - Min;

    /// <summary>The cube that holds a ball.</summary>
    public static Bounds Around(Vec3 center, float radius) => new Bounds(center, center).Grown(radius);

    public static Bounds Of(ReadOnlySpan<Vec3> points)
    {
        Bounds bounds = Empty;
        foreach (Vec3 point in points)
            bounds = bounds.Including(point);
        return bounds;
    }

    public Bounds Including(Vec3 point) => new(Vec3.Min(Min, point), Vec3.Max(Max, point));

    public Bounds Including(Bounds other) => new(Vec3.Min(Min, other.Min), Vec3.Max(Max, other.Max));

    public Bounds Grown(float margin) => new(Min - new Vec3(margin, margin, margin), Max + new Vec3(margin, margin, margin));

    public bool Contains(Vec3 point) =>
        point.X >= Min.X && point.Y >= Min.Y && point.Z >= Min.Z && point.X <= Max.X && point.Y <= Max.Y && point.Z <= Max.Z;

    /// <summary>One of the eight corners; bits 0, 1 and 2 choose the high side in x, y and z.</summary>
    public Vec3 Corner(int index) =>
        new((index & 1) == 0 ? Min.X : Max.X, (index & 2) == 0 ? Min.Y : Max.Y, (index & 4) == 0 ? Min.Z : Max.Z);

    public Bounds Transformed(in Transform transform)
    {
        Bounds result = Empty;
        for (int corner = 0; corner < 8 && !IsEmpty; corner++)
            result = result.Including(transform.Point(Corner(corner)));
        return result;
    }

    public override string ToString() => $"{Min} to {Max}";
}
