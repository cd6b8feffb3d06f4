using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>A triangle in the form that the ray test wants.</summary>
/// <param name="Tolerance">Times the distance to the corner, this bounds the test's rounding error.</param>
internal readonly record struct Triangle(Vec3 Corner, Vec3 First, Vec3 Second, float Tolerance, int Instance, int Primitive)
{
    /// <summary>The triangle belongs to whichever instance of its mesh is being tested.</summary>
    public const int AnyInstance = -1;

    private const float Rounding = 2.4e-7f;

    [MethodImpl(Inline.Always)]
    public static Triangle Through(Vec3 a, Vec3 b, Vec3 c, int instance, int primitive) =>
        new(a, b - a, c - a, Rounding * Scalar.Max((b - a).LargestMagnitude, (c - a).LargestMagnitude), instance, primitive);

    /// <summary>Möller and Trumbore's test, with each edge moved out by the rounding error so that shared edges cannot leak.</summary>
    [MethodImpl(Inline.Always)]
    public void Intersect<TLane>(ref RayLanes<TLane> rays, ref HitLanes<TLane> hits) where TLane : struct, ILanes<TLane>
    {
        Vec3Lanes<TLane> second = Second;
        Vec3Lanes<TLane> across = rays.Direction.Cross(second), offset = rays.Origin - Corner;
        TLane u = offset.Dot(across);
        TLane error = (TLane.Abs(offset.X) + TLane.Abs(offset.Y) + TLane.Abs(offset.Z)) * rays.Speed * Tolerance;
        Vec3Lanes<TLane> first = First;
        TLane signed = first.Dot(across);
        Vec3Lanes<TLane> lever = offset.Cross(first);
        TLane determinant = TLane.Abs(signed), v = TLane.FlipSign(rays.Direction.Dot(lever), signed);
        u = TLane.FlipSign(u, signed);
        TLane scaled = TLane.FlipSign(second.Dot(lever), signed);
        TLane inside = TLane.Min(TLane.Min(TLane.Min(u, v), determinant - u - v) + error, scaled) > 0f;
        inside &= scaled < hits.Limit * determinant;
        if (!TLane.Any(inside))
            return;
        TLane scale = 1f / determinant;
        hits.Record(inside, scaled * scale, u * scale, v * scale, Instance == AnyInstance ? hits.Current : Instance, Primitive);
    }
}
