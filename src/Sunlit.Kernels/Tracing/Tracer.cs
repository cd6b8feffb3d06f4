using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Tracing;

/// <summary>Traces a packet through the whole scene.</summary>
internal static class Tracer<TTracer, TLane>
    where TTracer : struct, ITracer<TLane>
    where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Trace(TTracer tracer, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits, Obstacles obstacles = Obstacles.All)
    {
        ref readonly GeometryData scene = ref tracer.Geometry;
        tracer.CountRays(hits);
        for (int index = 0; index < scene.Planes.Length && (obstacles & Obstacles.Planes) != 0; index++)
        {
            ref readonly WorldPlane plane = ref tracer.At(scene.Planes, index);
            hits.Current = plane.Instance;
            if (!Features.Has(Feature.Motion) || plane.Moves == 0)
                Plane.Intersect(plane.Normal, plane.Offset, ref rays, ref hits);
            else
                InstanceTest<TTracer, TLane>.Intersect(tracer, plane.Instance, ref rays, ref hits);
        }
        int balls = (int)((uint)obstacles / (uint)Obstacles.FirstBall) & ((1 << scene.Balls.Length) - 1);
        if (Features.Has(Feature.Balls) && balls != 0)
            Sphere.IntersectListed(tracer, balls, ref rays, ref hits);
        if (Features.Has(Feature.WorldTree) && scene.WorldTriangles.Nodes.Length > 0 && (obstacles & Obstacles.WorldTriangles) != 0)
            tracer.TraversePrimitives(scene.WorldTriangles, ref rays, ref hits);
        if (!Features.Has(Feature.InstanceTree) || scene.Objects.Nodes.Length == 0 || (obstacles & Obstacles.Objects) == 0)
            return;
        if (Features.Has(Feature.TimeSlices) && scene.Slices.Trees.Length > 0)
            TraverseSlices(tracer, scene.Slices, ref rays, ref hits);
        else
            tracer.TraverseObjects(scene.Objects, ref rays, ref hits);
    }

    /// <summary>The mask of the <paramref name="active"/> rays that have met nothing within their reach, late ones included.</summary>
    [MethodImpl(Inline.Always)]
    public static TLane Unblocked(
        TTracer tracer, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits, TLane active, TLane reach, TLane time,
        Obstacles obstacles = Obstacles.All)
    {
        hits.AskForAny(TLane.Select(active, TLane.Max(reach, 1e-30f), HitLanes<TLane>.Finished), time);
        if (obstacles == Obstacles.None)
            tracer.CountRays(hits);
        else
            Trace(tracer, ref rays, ref hits, obstacles);
        return hits.Alive;
    }

    /// <summary>The lanes of each slice walk its tree, with the others switched off.</summary>
    [MethodImpl(Inline.Never)]
    private static void TraverseSlices(TTracer tracer, in TimeSlices slices, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        TLane numbers = slices.At(hits.Time);
        for (int lane = 0, waiting = TLane.Bits(hits.Alive); lane < TLane.Width; lane++)
        {
            if ((waiting >> lane & 1) == 0)
                continue;
            float number = TLane.At(ref numbers, lane);
            TLane same = (numbers >= number) & (numbers <= number), limits = hits.Limit;
            hits.Limit = TLane.Select(same, limits, HitLanes<TLane>.Finished);
            tracer.TraverseObjects(tracer.At(slices.Trees, (int)number), ref rays, ref hits);
            hits.Limit = TLane.Select(same, hits.Limit, limits);
            waiting &= ~TLane.Bits(same);
        }
    }
}
