using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Tracing;

/// <summary>
/// The part of tracing that each device writes for itself: the walk through a tree. As a filter, it takes a lane for a ray's number.
/// </summary>
internal interface ITracer<TLane> : IGeometryView, IHitFilter where TLane : struct, ILanes<TLane>
{
    /// <summary>False if the filter need never be asked.</summary>
    bool Filters { get; }

    /// <summary>Walks a tree of instances, and hands each leaf reached to <see cref="InstanceTest{TTracer, TLane}"/>.</summary>
    void TraverseObjects(in ShapeData tree, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits);

    /// <summary>Walks a shape's tree, and hands each leaf reached to <see cref="PrimitiveTest{TTracer, TLane}"/>.</summary>
    void TraversePrimitives(in ShapeData shape, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits);

    /// <summary>Adds the live rays of a packet to the device's statistics.</summary>
    void CountRays(in HitLanes<TLane> hits);
}
