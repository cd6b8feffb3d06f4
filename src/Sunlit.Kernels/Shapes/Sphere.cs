using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>An instance of the sphere that is still and round, and so can be tested without taking rays into its own space.</summary>
internal readonly record struct WorldBall(Vec3 Center, float Radius, int Instance);

internal static class Sphere
{
    [MethodImpl(Inline.Never)]
    public static void Intersect<TLane>(in Vec3 center, float radius, int primitive, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
        where TLane : struct, ILanes<TLane>
    {
        TLane crosses = Chord(rays.Origin - center, rays.Direction, radius, out TLane middle, out TLane half);
        if (!TLane.Any(crosses))
            return;
        TLane distance = TLane.Select(middle > half, middle - half, middle + half);
        hits.Record(crosses & hits.Admits(distance), distance, primitive);
    }

    /// <summary>
    /// Tests the rays against those of <see cref="GeometryData.Balls"/> whose bits are set, as <see cref="Chord"/> would.
    /// </summary>
    [MethodImpl(Inline.Never)]
    public static void IntersectListed<TScene, TLane>(TScene scene, int chosen, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
        where TScene : struct, IGeometryView
        where TLane : struct, ILanes<TLane>
    {
        Table<WorldBall> balls = scene.Geometry.Balls;
        Vec3Lanes<TLane> origin = rays.Origin, direction = rays.Direction;
        TLane scale = 1f / TLane.Max(direction.Dot(direction), 1e-36f);
        for (int index = 0; chosen != 0; index++, chosen >>= 1)
        {
            if ((chosen & 1) == 0)
                continue;
            ref readonly WorldBall ball = ref scene.At(balls, index);
            Vec3Lanes<TLane> toCenter = new Vec3Lanes<TLane>(ball.Center.X, ball.Center.Y, ball.Center.Z) - origin;
            TLane middle = toCenter.Dot(direction) * scale;
            Vec3Lanes<TLane> aside = toCenter.Plus(direction, -middle);
            TLane depth = ball.Radius * ball.Radius - aside.Dot(aside);
            if (!TLane.Any(depth > 0f))
                continue;
            TLane half = TLane.Sqrt(TLane.Max(depth, 0f) * scale), distance = TLane.Select(middle > half, middle - half, middle + half);
            hits.Record((depth > 0f) & hits.Admits(distance), distance, 0f, 0f, ball.Instance, 0);
        }
    }

    /// <summary>
    /// Where a line crosses a ball about the origin: the middle of the chord and half its length. It works from the nearest point
    /// of the line, since the usual discriminant loses a small or distant ball to rounding.
    /// </summary>
    [MethodImpl(Inline.Always)]
    public static TLane Chord<TLane>(
        in Vec3Lanes<TLane> origin, in Vec3Lanes<TLane> direction, float radius, out TLane middle, out TLane half)
        where TLane : struct, ILanes<TLane>
    {
        TLane scale = 1f / TLane.Max(direction.Dot(direction), 1e-36f);
        middle = -origin.Dot(direction) * scale;
        Vec3Lanes<TLane> nearest = origin.Plus(direction, middle);
        TLane depth = radius * radius - nearest.Dot(nearest);
        half = TLane.Sqrt(TLane.Max(depth, 0f) * scale);
        return depth > 0f;
    }

    /// <param name="outward">From the ball's centre to the point.</param>
    [MethodImpl(Inline.Always)]
    public static void Describe(Vec3 outward, bool detailed, ref ShapePoint point)
    {
        point.Geometric = outward;
        if (!detailed)
            return;
        point.Uv = UvOf(outward);
        point.Tangent = new Vec3(-outward.Y, outward.X, 0f);
    }

    public static Vec2 UvOf(Vec3 outward) =>
        new(ShapePoint.Longitude(outward), MathF.Acos(Scalar.Clamp(outward.Normalized().Z, -1f, 1f)) * Scalar.InversePi);
}
