using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>An instance of a plane, which no tree can hold: the points p with Normal·p = Offset, unless it moves.</summary>
internal readonly record struct WorldPlane(Vec3 Normal, float Offset, int Instance, int Moves);

/// <summary>The plane through Center with the normal Axis. UV is the offset from Center, dotted with AlongU and AlongV.</summary>
internal static class Plane
{
    // Further than this, a ray is running along the plane.
    private const float Horizon = 1e15f;

    [MethodImpl(Inline.Always)]
    public static void Intersect<TLane>(in Vec3 normal, float offset, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
        where TLane : struct, ILanes<TLane>
    {
        Vec3Lanes<TLane> normals = normal;
        TLane gap = offset - rays.Origin.Dot(normals), approach = rays.Direction.Dot(normals);
        TLane towards = gap * approach > 0f;
        if (!TLane.Any(towards))
            return;
        TLane distance = gap / approach;
        hits.Record(towards & (distance < TLane.Min(hits.Limit, Horizon)), distance, 0);
    }

    [MethodImpl(Inline.Always)]
    public static void Describe(in ShapeData plane, ref ShapePoint point)
    {
        point.Geometric = plane.Axis;
        point.Uv = new Vec2(Vec3.Dot(point.Position - plane.Center, plane.AlongU), Vec3.Dot(point.Position - plane.Center, plane.AlongV));
    }
}
