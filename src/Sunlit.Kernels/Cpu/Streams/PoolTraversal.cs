using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>
/// Traces rays that have nothing in common. One ray's walk is a chain of cache misses and mispredicted branches. So the rays of a pool
/// take turns at one step each: all those that stand at a node, then all those at a leaf, and so on. What a ray finds does not depend on
/// the others.
/// </summary>
internal static unsafe class PoolTraversal<TFilter> where TFilter : unmanaged, IHitFilter
{
    /// <summary>
    /// Takes in a block that has met all that is in no tree. Its hits are complete after <see cref="Finish"/>. What every ray would do
    /// first is done for the block at once: the large triangles, and the roots, where many rays end.
    /// </summary>
    [MethodImpl(Inline.Never)]
    public static void Admit(BlockTracer<TFilter> block, RayLanes<VectorLanes>* rays, HitLanes<VectorLanes>* hits)
    {
        StreamMemory* memory = block.Stream.Memory;
        if (memory->Geometry.WorldTriangles.Large.Length > 0)
            PrimitiveTest<BlockTracer<TFilter>, VectorLanes>.IntersectLarge(block, memory->Geometry.WorldTriangles, ref *rays, ref *hits);
        if (memory->WorldNodes == null && memory->ObjectNodes == null)
            return;
        var slabs = new Slabs(ref *rays);
        var boxes = new BoxTest(slabs, hits->Limit.Value);
        uint alive = (uint)VectorLanes.Bits(hits->Alive);
        uint inWorld = memory->WorldNodes == null ? 0 : alive & boxes.EnterAny(memory->WorldNodes + memory->WorldRoot * BvhLayout.Words);
        uint inObjects = memory->ObjectNodes == null ? 0 : alive & boxes.EnterAny(memory->ObjectNodes);
        if ((inWorld | inObjects) == 0)
            return;
        while (memory->Pool.FreeCount < VectorLanes.Width)
            Round(block.Stream, block.Filter, hits->AnyWillDo);
        PoolRay** started = memory->Pool.AtNodes.End;
        Start(memory, block.FirstRay, rays, hits, inWorld, inObjects);
        if (memory->Geometry.Slices.Trees.Length > 0)
            ChooseSlices(block.Stream, started, hits);
    }

    [MethodImpl(Inline.Never)]
    private static void ChooseSlices(StreamTracer tracer, PoolRay** next, HitLanes<VectorLanes>* hits)
    {
        VectorLanes numbers = tracer.Geometry.Slices.At(hits->Time);
        for (; next < tracer.Memory->Pool.AtNodes.End; next++)
        {
            PoolRay* ray = *next;
            ray->ObjectNodes = tracer.Address(tracer.At(tracer.Geometry.Slices.Trees, (int)VectorLanes.At(ref numbers, ray->Lane)).Nodes);
            if (ray->Leaves == LeafKind.Instances)
                ray->Nodes = ray->ObjectNodes;
        }
    }

    [MethodImpl(Inline.Never)]
    private static void Start(
        StreamMemory* memory, int firstRay, RayLanes<VectorLanes>* rays, HitLanes<VectorLanes>* hits, uint inWorld, uint inObjects)
    {
        RayPool* pool = &memory->Pool;
        PoolRay** free = pool->Free.End, nodes = pool->AtNodes.End;
        for (uint lanes = inWorld | inObjects; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            PoolRay* ray = *nodes++ = *--free;
            ray->Aim(Column(&rays->Origin, lane), Column(&rays->Direction, lane), ((float*)&hits->Limit)[(uint)lane]);
            ray->Hits = hits;
            ray->Lane = lane;
            ray->Number = firstRay + lane;
            ray->Triangles = memory->WorldTriangles;
            int* top = PoolRay.Bottom(ray) + 1;
            if (inObjects == 0)
            {
                ray->Nodes = memory->WorldNodes;
                ray->Leaves = LeafKind.Triangles;
                *top = memory->WorldRoot;
                ray->Top = top;
                continue;
            }
            ray->WorldScale = ray->Scale;
            ray->WorldShift = ray->Shift;
            ray->WorldOrigin = ray->Origin;
            ray->WorldDirection = ray->Direction;
            ray->ObjectNodes = memory->ObjectNodes;

            // The world's triangles come first, as if they were an instance that the ray is in.
            uint world = inWorld >> lane & 1;
            pool->Put(top, 0);
            pool->Put(top + 1, PoolRay.Leave);
            top += 2 * (world & (inObjects >> lane));
            *top = memory->WorldRoot & -(int)world;
            ray->Top = top;
            ray->Nodes = (&memory->ObjectNodes)[world];
            ray->Leaves = LeafKind.Instances - (int)world;
        }
        pool->Free.End = free;
        pool->AtNodes.End = nodes;
    }

    public static void Finish(StreamTracer tracer, TFilter* filter, bool anyWillDo)
    {
        while (tracer.Memory->Pool.FreeCount < RayPool.Capacity)
            Round(tracer, filter, anyWillDo);
    }

    [MethodImpl(Inline.Always)]
    private static Vector128<float> Column(Vec3Lanes<VectorLanes>* vectors, int lane)
    {
        float* x = (float*)vectors + (uint)lane;
        return Vector128.Create(*x).WithElement(1, x[VectorLanes.Width]).WithElement(2, x[2 * VectorLanes.Width]);
    }

    /// <remarks>Sorting comes last, so that the triangles that it prefetches have the time of the node steps to arrive.</remarks>
    [MethodImpl(Inline.Never)]
    private static void Round(StreamTracer tracer, TFilter* filter, bool anyWillDo)
    {
        RayPool* pool = &tracer.Memory->Pool;
        if (anyWillDo)
            PoolSteps.AtNodes(pool);
        else
            PoolSteps.AtNodesInOrder(pool);
        if (!pool->AtTriangles.IsEmpty)
        {
            PoolSteps.AtTriangles(pool);
            if (tracer.Geometry.HasFilters != 0)
                Filter(tracer, filter);
            Record(pool, anyWillDo);
        }
        PoolSteps.Sort(pool);
        if (!pool->Leaving.IsEmpty)
            Leave(tracer.Memory);
        if (!pool->AtInstances.IsEmpty)
            Enter(tracer, filter);
        if (!pool->AtOthers.IsEmpty)
            TestOthers(tracer, filter);
    }

    /// <summary>Drops the crossings that the filter refuses. Nothing branches on its answer, so that several questions overlap.</summary>
    [MethodImpl(Inline.Never)]
    private static void Filter(StreamTracer tracer, TFilter* filter)
    {
        RayPool* pool = &tracer.Memory->Pool;
        InstanceData* instances = tracer.Address(tracer.Geometry.Instances);
        for (Crossing* crossing = pool->Crossings; crossing < pool->CrossingsEnd; crossing++)
        {
            uint crossed = crossing->Triangles;
            do
            {
                int index = BitOperations.TrailingZeroCount(crossed), instance = crossing->InstanceOf(index);
                if (instances[instance].IsFiltered == 0)
                    continue;
                QuartetFindings.Read(crossing->Findings + index, out float u, out float v);
                bool accepts = filter->Accepts(crossing->Ray->Number, instance, crossing->Leaf[index].Primitive, u, v);
                crossing->Triangles ^= (Unsafe.BitCast<bool, byte>(accepts) ^ 1u) << index;
            }
            while ((crossed &= crossed - 1) != 0);
        }
        PoolSteps.ReleaseRefused(pool);
    }

    [MethodImpl(Inline.Never)]
    private static void Record(RayPool* pool, bool anyWillDo)
    {
        var ends = ListEnds.Of(pool);
        for (Crossing* crossing = pool->Crossings; crossing < pool->CrossingsEnd; crossing++)
        {
            PoolRay* ray = crossing->Ray;
            float* limit = (float*)&ray->Hits->Limit + (uint)ray->Lane;
            if (anyWillDo)
            {
                *limit = HitLanes<VectorLanes>.Finished;
                pool->Free.Add(ray);
                continue;
            }
            uint crossed = crossing->Triangles;
            do
            {
                int index = BitOperations.TrailingZeroCount(crossed);
                float distance = QuartetFindings.Read(crossing->Findings + index, out float u, out float v);
                if (distance < *limit)
                    ray->Hits->Record(ray->Lane, distance, u, v, crossing->InstanceOf(index), crossing->Leaf[index].Primitive);
            }
            while ((crossed &= crossed - 1) != 0);
            ends.Add(ray, Shorten(pool, ray, *limit, anyWillDo: false));
        }
        ends.Store(pool);
    }

    /// <summary>Gives a ray the limit that its hits have left it, and returns the top of what it has still to visit.</summary>
    [MethodImpl(Inline.Always)]
    private static int* Shorten(RayPool* pool, PoolRay* ray, float limit, bool anyWillDo)
    {
        if (anyWillDo)
        {
            nint blocked = (nint)BitConverter.SingleToInt32Bits(limit) >> 63;
            return (int*)(((nint)PoolRay.Bottom(ray) & blocked) | ((nint)ray->Top & ~blocked));
        }
        ray->Limit = limit;
        return PoolSteps.Cull(pool, ray, limit);
    }

    [MethodImpl(Inline.Never)]
    private static void Leave(StreamMemory* memory)
    {
        RayPool* pool = &memory->Pool;
        var ends = ListEnds.Of(pool);
        for (PoolRay** next = pool->Leaving.First, end = pool->Leaving.Take(); next < end; next++)
        {
            PoolRay* ray = *next;
            ray->Scale = ray->WorldScale;
            ray->Shift = ray->WorldShift;
            ray->Nodes = ray->ObjectNodes;
            ray->Leaves = LeafKind.Instances;
            ends.Add(ray, ray->Top - 1);
        }
        ends.Store(pool);
        PoolSteps.Sort(pool);
    }

    /// <summary>Takes each ray into the first instance of its leaf. A shape that has no tree is tested at once.</summary>
    [MethodImpl(Inline.Never)]
    private static void Enter(StreamTracer tracer, TFilter* filter)
    {
        RayPool* pool = &tracer.Memory->Pool;
        int* order = tracer.Address(tracer.Geometry.Objects.Order);
        InstanceData* instances = tracer.Address(tracer.Geometry.Instances);
        ShapeData* shapes = tracer.Address(tracer.Geometry.Shapes);
        var ends = ListEnds.Of(pool);
        for (PoolRay** next = pool->AtInstances.First, end = pool->AtInstances.Take(); next < end; next++)
        {
            PoolRay* ray = *next;
            int* top = ray->Top;
            int first = BvhLayout.LeafFirst(*top), rest = BvhLayout.LeafCount(*top) - 1;
            if (rest > 0)
                *top++ = BvhLayout.Leaf(first + 1, rest);
            InstanceData* instance = instances + (ray->Instance = order[first]);
            ShapeData* shape = shapes + instance->Shape;
            if (shape->Nodes.Length == 0)
            {
                ray->Top = top - 1;
                ends.Add(ray, TestAlone(tracer, filter, ray, link: 0));
                continue;
            }
            if (instance->Motion.KeyCount > 1)
                AimIntoMoving(tracer, ray, instance);
            else
                ray->AimInto(&instance->ToObject);
            if (shape->Turn.Length > 0)
                ray->Turn(tracer.Address(shape->Turn));
            ray->Shape = shape;
            ray->Nodes = tracer.Address(shape->Nodes);
            ray->Triangles = tracer.Address(shape->Prepared);
            ray->Leaves = shape->Prepared.Length > 0 ? LeafKind.Triangles : LeafKind.Others;
            pool->Put(top++, PoolRay.Leave);
            *top = 0;
            ends.Add(ray, top);
        }
        ends.Store(pool);
    }

    [MethodImpl(Inline.Never)]
    private static void AimIntoMoving(StreamTracer tracer, PoolRay* ray, InstanceData* instance)
    {
        Transform toObject = instance->Motion.At(tracer, VectorLanes.At(ref ray->Hits->Time, ray->Lane));
        ray->AimInto(&toObject);
    }

    [MethodImpl(Inline.Never)]
    private static void TestOthers(StreamTracer tracer, TFilter* filter)
    {
        RayPool* pool = &tracer.Memory->Pool;
        var ends = ListEnds.Of(pool);
        for (PoolRay** next = pool->AtOthers.First, end = pool->AtOthers.Take(); next < end; next++)
            ends.Add(*next, TestAlone(tracer, filter, *next, *(*next)->Top--));
        ends.Store(pool);
    }

    /// <summary>Puts one ray to the tests that are written for packets, with the other lanes of its block switched off.</summary>
    /// <param name="link">A leaf of the ray's shape, or 0 for the whole of its instance.</param>
    [MethodImpl(Inline.Never)]
    private static int* TestAlone(StreamTracer tracer, TFilter* filter, PoolRay* ray, int link)
    {
        ref HitLanes<VectorLanes> hits = ref *ray->Hits;
        VectorLanes own = VectorLanes.MaskOf(1u << ray->Lane), limits = hits.Limit;
        hits.Limit = VectorLanes.Select(own, limits, HitLanes<VectorLanes>.Finished);
        hits.Current = ray->Instance;
        var block = new BlockTracer<TFilter>(tracer, filter, ray->Number - ray->Lane);
        RayLanes<VectorLanes> rays;
        if (link == 0)
        {
            PoolRay.Spread(ray->WorldOrigin, ray->WorldDirection, out rays);
            InstanceTest<BlockTracer<TFilter>, VectorLanes>.Intersect(block, ray->Instance, ref rays, ref hits);
        }
        else
        {
            PoolRay.Spread(ray->Origin, ray->Direction, out rays);
            PrimitiveTest<BlockTracer<TFilter>, VectorLanes>.IntersectLeaf(block, *ray->Shape, link, ref rays, ref hits);
        }
        hits.Limit = VectorLanes.Select(own, hits.Limit, limits);
        return Shorten(&tracer.Memory->Pool, ray, VectorLanes.At(ref hits.Limit, ray->Lane), hits.AnyWillDo);
    }
}
