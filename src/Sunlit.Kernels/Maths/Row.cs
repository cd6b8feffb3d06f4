namespace Sunlit.Kernels.Maths;

/// <summary>Four floats of a table, which lanes fetch together.</summary>
internal readonly record struct Row(float X, float Y, float Z, float W)
{
    [MethodImpl(Inline.Always)]
    public Row(Vec3 vector, float w) : this(vector.X, vector.Y, vector.Z, w)
    {
    }

    [MethodImpl(Inline.Always)]
    public Row(Rgb color, float w) : this(color.R, color.G, color.B, w)
    {
    }

    public Vec3 Vector => new(X, Y, Z);

    public Rgb Color => new(X, Y, Z);
}
