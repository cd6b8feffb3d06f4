using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Tracing;

/// <summary>Takes a packet into an instance's object space, and tests its shape there.</summary>
internal static class InstanceTest<TTracer, TLane>
    where TTracer : struct, ITracer<TLane>
    where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Always)]
    public static void IntersectLeaf(TTracer tracer, int link, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        int first = BvhLayout.LeafFirst(link), end = first + BvhLayout.LeafCount(link);
        for (int slot = first; slot < end; slot++)
            Intersect(tracer, tracer.At(tracer.Geometry.Objects.Order, slot), ref rays, ref hits);
    }

    [MethodImpl(Inline.Never)]
    public static void Intersect(TTracer tracer, int index, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        ref readonly InstanceData instance = ref tracer.At(tracer.Geometry.Instances, index);
        ref readonly ShapeData shape = ref tracer.At(tracer.Geometry.Shapes, instance.Shape);
        Unsafe.SkipInit(out RayLanes<TLane> local);
        if (instance.Motion.Moves)
            ToMovingObject(tracer, instance, ref rays, ref hits.Time, ref local);
        else
            ToObject(instance.ToObject, rays, ref local);
        hits.Current = index;
        switch (shape.Kind)
        {
            case ShapeKind.Sphere when Features.Has(ShapeKind.Sphere):
                Sphere.Intersect(Vec3.Zero, 1f, 0, ref local, ref hits);
                break;
            case ShapeKind.Plane when Features.Has(ShapeKind.Plane):
                Plane.Intersect(shape.Axis, Vec3.Dot(shape.Axis, shape.Center), ref local, ref hits);
                break;
            case ShapeKind.Cylinder when Features.Has(ShapeKind.Cylinder):
                Cylinder.Intersect(ref local, ref hits);
                break;
            case ShapeKind.Box when Features.Has(ShapeKind.Box):
                Box.Intersect(shape, ref local, ref hits);
                break;
            case ShapeKind.Torus when Features.Has(ShapeKind.Torus):
                Torus.Intersect(shape, ref local, ref hits);
                break;
            case ShapeKind.Banchoff when Features.Has(ShapeKind.Banchoff):
                Banchoff.Intersect(ref local, ref hits);
                break;

            // With more lanes, the device has ways of its own to keep them full in a fractal.
            case ShapeKind.Julia when Features.Has(ShapeKind.Julia) && TLane.Width == 1:
                Julia.Intersect(shape, ref local, ref hits);
                break;
            case ShapeKind.Sphereflake when Features.Has(ShapeKind.Sphereflake) && TLane.Width == 1:
                Sphereflake.Intersect(tracer, shape, ref local, ref hits);
                break;
            default:
                if (Features.Has(Feature.TurnedTrees) && shape.Turn.Length > 0)
                    Turn(tracer.At(shape.Turn, 0), ref local);
                tracer.TraversePrimitives(shape, ref local, ref hits);
                break;
        }
    }

    [MethodImpl(Inline.Always)]
    private static void ToObject(in Transform toObject, in RayLanes<TLane> rays, ref RayLanes<TLane> local)
    {
        Vec3Lanes<TLane> x = toObject.X, y = toObject.Y, z = toObject.Z, origin = toObject.Origin;
        local.Origin = origin.Plus(x, rays.Origin.X).Plus(y, rays.Origin.Y).Plus(z, rays.Origin.Z);
        local.Direction = (x * rays.Direction.X).Plus(y, rays.Direction.Y).Plus(z, rays.Direction.Z);
    }

    [MethodImpl(Inline.Never)]
    private static void Turn(in Transform turn, ref RayLanes<TLane> rays)
    {
        RayLanes<TLane> unturned = rays;
        ToObject(turn, unturned, ref rays);
    }

    /// <summary>Each lane has a time of its own, and so a matrix of its own.</summary>
    [MethodImpl(Inline.Never)]
    private static void ToMovingObject(
        TTracer tracer, in InstanceData instance, ref RayLanes<TLane> rays, ref TLane time, ref RayLanes<TLane> local)
    {
        Unsafe.SkipInit(out TransformLanes<TLane> toObject);
        instance.Motion.At(tracer, instance.ToObject, time, ref toObject);
        toObject.Point(rays.Origin, out local.Origin);
        toObject.Vector(rays.Direction, out local.Direction);
    }
}
