using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Tracing;

/// <summary>Tests a packet against one leaf of a shape's tree.</summary>
internal static class PrimitiveTest<TTracer, TLane>
    where TTracer : struct, ITracer<TLane>
    where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Always)]
    public static void IntersectLeaf(TTracer tracer, in ShapeData shape, int link, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        int first = BvhLayout.LeafFirst(link), end = first + BvhLayout.LeafCount(link);
        if (!Features.Has(Feature.IndexedLeaves) || shape.Prepared.Length > 0)
            IntersectPrepared(tracer, shape.Prepared, first, end, ref rays, ref hits);
        else
            IntersectIndexed(tracer, shape, first, end, ref rays, ref hits);
    }

    /// <summary>Tests all of <see cref="ShapeData.Large"/>. Each is as likely to be hit as not, so a branch would not pay.</summary>
    [MethodImpl(Inline.Never)]
    public static void IntersectLarge(TTracer tracer, in ShapeData shape, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        rays.Speed = TLane.Abs(rays.Direction.X) + TLane.Abs(rays.Direction.Y) + TLane.Abs(rays.Direction.Z);
        int filtered = 0;
        for (int slot = 0; tracer.Filters && slot < shape.Large.Length; slot++)
            filtered |= tracer.At(tracer.Geometry.Instances, tracer.At(shape.Prepared, slot).Instance).IsFiltered;
        if (hits.AnyWillDo || filtered != 0)
        {
            IntersectPrepared(tracer, shape.Prepared, 0, shape.Large.Length, ref rays, ref hits);
        }
        else
        {
            FindNearestLarge(tracer, shape, ref rays, ref hits);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void FindNearestLarge(TTracer tracer, in ShapeData shape, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        TLane nearest = Scalar.Unlimited, nearestU = 0f, nearestV = 0f, instance = 0f, primitive = 0f;
        for (int index = 0; index < shape.Large.Length; index++)
        {
            ref readonly Triangle triangle = ref tracer.At(shape.Prepared, tracer.At(shape.Large, index));
            TLane inside = triangle.Cross(ref rays, hits.Limit, out TLane scaled, out TLane u, out TLane v, out TLane determinant);
            TLane scale = 1f / determinant, distance = scaled * scale;
            inside &= distance < nearest * (1f - HitLanes<TLane>.Coincidence);
            nearest = TLane.Select(inside, distance, nearest);
            nearestU = TLane.Select(inside, u * scale, nearestU);
            nearestV = TLane.Select(inside, v * scale, nearestV);
            instance = TLane.Select(inside, LaneIndex.Encode(triangle.Instance), instance);
            primitive = TLane.Select(inside, LaneIndex.Encode(triangle.Primitive), primitive);
        }
        hits.RecordEach(nearest < Scalar.Unlimited, nearest, nearestU, nearestV, instance, primitive);
    }

    [MethodImpl(Inline.Never)]
    private static void IntersectPrepared(
        TTracer tracer, Table<Triangle> triangles, int first, int end, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        for (int slot = first; slot < end; slot++)
            Intersect(tracer, tracer.At(triangles, slot), ref rays, ref hits);
    }

    [MethodImpl(Inline.Always)]
    private static void Intersect(TTracer tracer, in Triangle triangle, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        TLane inside = triangle.Cross(ref rays, hits.Limit, out TLane scaled, out TLane u, out TLane v, out TLane determinant);
        if (!TLane.Any(inside))
            return;
        TLane scale = 1f / determinant;
        int instance = triangle.InstanceOr(hits.Current);
        if (tracer.Filters && tracer.At(tracer.Geometry.Instances, instance).IsFiltered != 0)
            inside = Accepted(tracer, TLane.Bits(inside), instance, triangle.Primitive, u * scale, v * scale);
        hits.Record(inside, scaled * scale, u * scale, v * scale, instance, triangle.Primitive);
    }

    [MethodImpl(Inline.Never)]
    private static TLane Accepted(TTracer tracer, int lanes, int instance, int primitive, TLane u, TLane v)
    {
        TLane accepted = 0f;
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            if ((lanes >> lane & 1) != 0 && tracer.Accepts(lane, instance, primitive, TLane.At(ref u, lane), TLane.At(ref v, lane)))
                TLane.At(ref accepted, lane) = 1f;
        }
        return accepted > 0f;
    }

    [MethodImpl(Inline.Never)]
    private static void IntersectIndexed(
        TTracer tracer, in ShapeData shape, int first, int end, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        for (int slot = first; slot < end; slot++)
        {
            int primitive = tracer.At(shape.Order, slot);
            switch (shape.Kind)
            {
                case ShapeKind.Triangles when Features.Has(ShapeKind.Triangles):
                    IntersectTriangle(tracer, shape, primitive, ref rays, ref hits);
                    break;
                case ShapeKind.Quads when Features.Has(ShapeKind.Quads):
                    QuadMesh.Intersect(tracer, shape, primitive, ref rays, ref hits);
                    break;
                case ShapeKind.Particles when Features.Has(ShapeKind.Particles):
                    Sphere.Intersect(tracer.At(shape.Points, primitive), shape.Radius, primitive, ref rays, ref hits);
                    break;
                case ShapeKind.Hair when Features.Has(ShapeKind.Hair):
                    Hair.Intersect(tracer, shape, primitive, ref rays, ref hits);
                    break;
            }
        }
    }

    [MethodImpl(Inline.Never)]
    private static void IntersectTriangle(
        TTracer tracer, in ShapeData shape, int primitive, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        TriangleMesh.Corners(tracer, shape, primitive, out Vec3 a, out Vec3 b, out Vec3 c);
        Intersect(tracer, Triangle.Through(a, b, c, Triangle.AnyInstance, primitive), ref rays, ref hits);
    }
}
