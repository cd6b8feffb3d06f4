using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>Strands of Steps segments, each a ribbon that faces every ray. Numbers holds one width, or one for each point.</summary>
internal static class Hair
{
    [MethodImpl(Inline.Never)]
    public static void Intersect<TScene, TLane>(
        TScene scene, in ShapeData hair, int segment, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
        where TScene : struct, IGeometryView
        where TLane : struct, ILanes<TLane>
    {
        int point = FirstPoint(hair.Steps, segment);
        Vec3 start = scene.At(hair.Points, point);
        var ribbon = new Ribbon(scene.At(hair.Points, point + 1) - start, RadiusAt(scene, hair, point), RadiusAt(scene, hair, point + 1));
        Vec3Lanes<TLane> offset = rays.Origin - start;
        Vec3Lanes<TLane> facing = rays.Direction.Plus(ribbon.Along, rays.Direction.Dot(ribbon.Along) * -ribbon.InverseLengthSquared);
        TLane approach = facing.Dot(rays.Direction);
        TLane distance = -offset.Dot(facing) / TLane.Max(approach, 1e-30f);
        TLane mask = (approach > 0f) & hits.Admits(distance) & Covers(ribbon, offset.Plus(rays.Direction, distance), 1f, out TLane along);
        if (segment % hair.Steps == 0)
            mask &= along >= 0f;
        if (TLane.Any(mask))
            Record(ribbon, segment, offset, mask, distance, along, ref hits);
    }

    [MethodImpl(Inline.Never)]
    public static void Describe<TScene>(TScene scene, in ShapeData hair, in Hit hit, ref ShapePoint point)
        where TScene : struct, IGeometryView
    {
        int step = hit.Primitive % hair.Steps, first = FirstPoint(hair.Steps, hit.Primitive);
        point.Uv = new Vec2(0f, (step + hit.V) / hair.Steps);
        point.Tangent = Heading(scene, hair, first);
        if (step > 0 && step < hair.Steps - 1)
            point.Tangent = Vec3.Mix(point.Tangent, Heading(scene, hair, hit.V <= 0.5f ? first - 1 : first + 1), MathF.Abs(hit.V - 0.5f));
    }

    [MethodImpl(Inline.Always)]
    public static int FirstPoint(int segmentsPerStrand, int segment) => segment + segment / segmentsPerStrand;

    private static float RadiusAt<TScene>(TScene scene, in ShapeData hair, int point) where TScene : struct, IGeometryView =>
        0.5f * scene.At(hair.Numbers, hair.Numbers.Length > 1 ? point : 0);

    private static Vec3 Heading<TScene>(TScene scene, in ShapeData hair, int point) where TScene : struct, IGeometryView =>
        (scene.At(hair.Points, point + 1) - scene.At(hair.Points, point)).Normalized();

    /// <summary>A ray that starts within a segment's thickness is leaving it, and does not hit it.</summary>
    [MethodImpl(Inline.Never)]
    private static void Record<TLane>(
        in Ribbon ribbon, int segment, in Vec3Lanes<TLane> origin, TLane mask, TLane distance, TLane along, ref HitLanes<TLane> hits)
        where TLane : struct, ILanes<TLane>
    {
        mask = TLane.AndNot(mask, Covers(ribbon, origin, 1.05f, out TLane _));
        hits.Record(mask, distance, 0f, TLane.Min(TLane.Max(along, 0f), 1f), hits.Current, segment);
    }

    [MethodImpl(Inline.Always)]
    private static TLane Covers<TLane>(in Ribbon ribbon, in Vec3Lanes<TLane> offset, float swell, out TLane along)
        where TLane : struct, ILanes<TLane>
    {
        along = offset.Dot(ribbon.Along) * ribbon.InverseLengthSquared;
        TLane clamped = TLane.Min(TLane.Max(along, 0f), 1f);
        TLane radius = TLane.MultiplyAdd(clamped, swell * (ribbon.EndRadius - ribbon.StartRadius), swell * ribbon.StartRadius);
        Vec3Lanes<TLane> aside = offset.Plus(ribbon.Along, -clamped);
        return aside.Dot(aside) < radius * radius;
    }

    private readonly struct Ribbon(Vec3 along, float startRadius, float endRadius)
    {
        public readonly Vec3 Along = along;
        public readonly float InverseLengthSquared = 1f / Scalar.Max(along.LengthSquared, 1e-30f);
        public readonly float StartRadius = startRadius;
        public readonly float EndRadius = endRadius;
    }
}
