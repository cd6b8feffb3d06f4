using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>A tube of radius Thickness about the circle of that Radius in the xy plane.</summary>
internal static class Torus
{
    [MethodImpl(Inline.Never)]
    public static void Intersect<TLane>(in ShapeData torus, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
        where TLane : struct, ILanes<TLane>
    {
        Unsafe.SkipInit(out BoundedLine<TLane> line);
        if (!line.Clip(1.01f * (torus.Radius + torus.Thickness), ref rays, ref hits))
            return;

        // (p·p − r² − R²)² = 4R²(r² − z²), along a line whose start is square to its direction.
        float ring = 4f * torus.Radius * torus.Radius, tube = torus.Thickness * torus.Thickness;
        TLane offset = line.Nearest.Dot(line.Nearest) - (tube + torus.Radius * torus.Radius);
        Quartic<TLane> quartic;
        quartic.Fourth = 1f;
        quartic.Third = 0f;
        quartic.Second = 2f * offset + ring * line.Unit.Z * line.Unit.Z;
        quartic.First = 2f * ring * line.Nearest.Z * line.Unit.Z;
        quartic.Constant = offset * offset + ring * (line.Nearest.Z * line.Nearest.Z - tube);
        line.Record(quartic.FirstRoot(line.Low, line.High, out TLane root), root, ref hits);
    }

    public static void Describe(in ShapeData torus, ref ShapePoint point)
    {
        Vec3 p = point.Position;
        float ring = torus.Radius * torus.Radius, offset = p.LengthSquared - torus.Thickness * torus.Thickness - ring;
        point.Geometric = new Vec3(offset * p.X, offset * p.Y, (offset + 2f * ring) * p.Z);
        float height = Scalar.Clamp(p.Z / Scalar.Max(torus.Thickness, 1e-30f), -1f, 1f);
        point.Uv = new Vec2(ShapePoint.Longitude(p), 0.5f + MathF.Asin(height) * Scalar.InversePi);
    }
}
