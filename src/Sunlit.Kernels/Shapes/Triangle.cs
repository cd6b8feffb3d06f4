using Sunlit.Kernels.Tracing;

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
        Vec3Lanes<TLane> first = First, second = Second;
        Vec3Lanes<TLane> offset = rays.Origin - Corner;
        Vec3Lanes<TLane> moment = offset.Cross(rays.Direction);
        Vec3Lanes<TLane> normal = first.Cross(second);
        TLane signed = normal.Dot(rays.Direction);
        TLane determinant = TLane.Abs(signed);
        TLane u = TLane.FlipSign(-moment.Dot(second), signed);
        TLane v = TLane.FlipSign(moment.Dot(first), signed);
        TLane error = (TLane.Abs(offset.X) + TLane.Abs(offset.Y) + TLane.Abs(offset.Z)) * rays.Speed * Tolerance;
        TLane inside = TLane.Min(TLane.Min(u, v), determinant - u - v) + error >= 0f;
        TLane scaled = TLane.FlipSign(-normal.Dot(offset), signed);
        inside &= (scaled > 0f) & (scaled < hits.Limit * determinant);
        if (!TLane.Any(inside))
            return;
        TLane scale = 1f / determinant;
        hits.Record(inside, scaled * scale, u * scale, v * scale, Instance == AnyInstance ? hits.Current : Instance, Primitive);
    }
}
