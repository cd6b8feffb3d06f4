using System.Numerics;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary>Traces many blocks of rays through the whole scene.</summary>
internal static unsafe class StreamTraversal
{
    /// <param name="hits">One for each block, all asked for the nearest hit or all for any.</param>
    /// <param name="coherent">Whether the rays of each block go nearly the same way.</param>
    public static void Trace<TFilter>(
        StreamTracer tracer, Span<RayLanes<VectorLanes>> rays, Span<HitLanes<VectorLanes>> hits, ref TFilter filter, bool coherent)
        where TFilter : unmanaged, IHitFilter
    {
        fixed (TFilter* pinned = &filter)
        {
            for (int block = 0; block < rays.Length; block++)
            {
                Tracer<Block<TFilter>, VectorLanes>.Trace(
                    new Block<TFilter>(tracer, pinned, block * VectorLanes.Width), ref rays[block], ref hits[block]);
            }
        }
    }

    private readonly struct Block<TFilter>(StreamTracer tracer, TFilter* filter, int firstRay) : ITracer<VectorLanes>
        where TFilter : unmanaged, IHitFilter
    {
        public ref readonly GeometryData Geometry => ref tracer.Memory->Geometry;
        public bool Filters => Geometry.HasFilters != 0;

        public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref tracer.Address(table)[index];

        public VectorLanes Load(Table<float> table, int first) => new(Vector.Load(tracer.Address(table) + first));

        public bool Accepts(int ray, int instance, int primitive, float u, float v) =>
            filter->Accepts(firstRay + ray, instance, primitive, u, v);

        public void CountRays(in HitLanes<VectorLanes> hits) =>
            *(hits.AnyWillDo ? &tracer.Memory->ShadowRays : &tracer.Memory->NearestRays) +=
                BitOperations.PopCount((uint)VectorLanes.Bits(hits.Alive));

        public void TraverseObjects(ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits) =>
            Walk(Geometry.Objects, holdsInstances: true, ref rays, ref hits);

        public void TraversePrimitives(in ShapeData shape, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits) =>
            Walk(shape, holdsInstances: false, ref rays, ref hits);

        private void Walk(in ShapeData shape, bool holdsInstances, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
        {
            int* stack = stackalloc int[BvhLayout.StackSize];
            var slabs = new Slabs(ref rays);
            stack[0] = 0;
            for (int count = shape.Nodes.Length > 0 ? 1 : 0; count > 0;)
            {
                int link = stack[--count];
                if (link >= 0)
                {
                    float* node = tracer.Address(shape.Nodes) + (nint)link * BvhLayout.Words;
                    var boxes = new BoxTest(slabs, hits.Limit.Value);
                    for (int child = 0; child < ((int*)node)[BvhLayout.ChildCount]; child++)
                    {
                        if (VectorLanes.Any(new VectorLanes(boxes.Enter(node + child, out _)) & hits.Alive))
                            stack[count++] = ((int*)node)[BvhLayout.Links + child];
                    }
                }
                else if (holdsInstances)
                {
                    InstanceTest<Block<TFilter>, VectorLanes>.IntersectLeaf(this, link, ref rays, ref hits);
                }
                else
                {
                    PrimitiveTest<Block<TFilter>, VectorLanes>.IntersectLeaf(this, shape, link, ref rays, ref hits);
                }
            }
        }
    }
}
