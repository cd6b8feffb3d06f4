using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>The unit cylinder about the z axis, from −1 to 1, without caps.</summary>
internal static class Cylinder
{
    [MethodImpl(Inline.Never)]
    public static void Intersect<TLane>(ref RayLanes<TLane> rays, ref HitLanes<TLane> hits) where TLane : struct, ILanes<TLane>
    {
        Vec3Lanes<TLane> origin = new(rays.Origin.X, rays.Origin.Y, 0f), direction = new(rays.Direction.X, rays.Direction.Y, 0f);
        TLane crosses = Sphere.Chord(origin, direction, 1f, out TLane middle, out TLane half);
        TLane near = middle - half;
        TLane nearCounts = (near > 0f) & (TLane.Abs(TLane.MultiplyAdd(rays.Direction.Z, near, rays.Origin.Z)) <= 1f);
        TLane distance = TLane.Select(nearCounts, near, middle + half);
        crosses &= TLane.Abs(TLane.MultiplyAdd(rays.Direction.Z, distance, rays.Origin.Z)) <= 1f;
        hits.Record(crosses & hits.Admits(distance), distance, 0);
    }

    public static void Describe(ref ShapePoint point)
    {
        point.Geometric = new Vec3(point.Position.X, point.Position.Y, 0f);
        point.Uv = new Vec2(ShapePoint.Longitude(point.Position), 0.5f * (point.Position.Z + 1f));
        point.Tangent = Vec3.UnitZ;
    }
}
