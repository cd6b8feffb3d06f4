using System.Numerics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>One block of a stream, as the tests that are written for packets see it.</summary>
[method: MethodImpl(Inline.Always)]
internal readonly unsafe struct BlockTracer<TFilter>(StreamTracer stream, TFilter* filter, int firstRay) : ITracer<VectorLanes>
    where TFilter : unmanaged, IHitFilter
{
    public readonly StreamTracer Stream = stream;
    public readonly TFilter* Filter = filter;
    public readonly int FirstRay = firstRay;

    public ref readonly GeometryData Geometry
    {
        [MethodImpl(Inline.Always)]
        get => ref Stream.Memory->Geometry;
    }

    public bool Filters
    {
        [MethodImpl(Inline.Always)]
        get => Geometry.HasFilters != 0;
    }

    [MethodImpl(Inline.Always)]
    public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref Stream.Address(table)[index];

    public bool Accepts(int ray, int instance, int primitive, float u, float v) =>
        Filter->Accepts(FirstRay + ray, instance, primitive, u, v);

    [MethodImpl(Inline.Always)]
    public void CountRays(in HitLanes<VectorLanes> hits) =>
        *(hits.AnyWillDo ? &Stream.Memory->ShadowRays : &Stream.Memory->NearestRays) +=
            BitOperations.PopCount((uint)VectorLanes.Bits(hits.Alive));

    [MethodImpl(Inline.Always)]
    public void TraverseObjects(in ShapeData tree, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits) =>
        BeamTraversal<TFilter>.Traverse(this, tree, holdsInstances: true, ref rays, ref hits);

    [MethodImpl(Inline.Always)]
    public void TraversePrimitives(in ShapeData shape, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        if (shape.Kind == ShapeKind.Sphereflake)
            FlakeTraversal.Intersect(shape, Stream.Address(shape.Numbers), Stream.Memory->Pool.SetBits, ref rays, ref hits);
        else if (shape.Kind == ShapeKind.Julia)
            Julia.Intersect(shape, ref rays, ref hits);
        else
            BeamTraversal<TFilter>.Traverse(this, shape, holdsInstances: false, ref rays, ref hits);
    }
}
