namespace Sunlit.Kernels.Shapes;

/// <summary>A point of a shape, in object space. Its vectors need not be of unit length.</summary>
internal struct ShapePoint
{
    public Vec3 Position;
    public Vec3 Geometric;

    /// <summary>The shading normal, or zero if it is the geometric one.</summary>
    public Vec3 Normal;

    /// <summary>Where the frame's V should lean, or zero.</summary>
    public Vec3 Tangent;

    public Vec2 Uv;

    /// <summary>The turn about the z axis, in 0…1.</summary>
    public static float Longitude(Vec3 point) => Scalar.Fraction(MathF.Atan2(point.Y, point.X) * (1f / Scalar.TwoPi));
}
