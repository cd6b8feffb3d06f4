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
        if (shape.Prepared.Length > 0)
            IntersectPrepared(tracer, shape.Prepared, first, end, ref rays, ref hits);
        else
            IntersectIndexed(tracer, shape, first, end, ref rays, ref hits);
    }

    [MethodImpl(Inline.Never)]
    private static void IntersectPrepared(
        TTracer tracer, Table<Triangle> triangles, int first, int end, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        for (int slot = first; slot < end; slot++)
            tracer.At(triangles, slot).Intersect(ref rays, ref hits);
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
                case ShapeKind.Triangles:
                    IntersectTriangle(tracer, shape, primitive, ref rays, ref hits);
                    break;
                case ShapeKind.Quads:
                    QuadMesh.Intersect(tracer, shape, primitive, ref rays, ref hits);
                    break;
                case ShapeKind.Particles:
                    Sphere.Intersect(tracer.At(shape.Points, primitive), shape.Radius, primitive, ref rays, ref hits);
                    break;
                case ShapeKind.Hair:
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
        Triangle.Through(a, b, c, Triangle.AnyInstance, primitive).Intersect(ref rays, ref hits);
    }
}
