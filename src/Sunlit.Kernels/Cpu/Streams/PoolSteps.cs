using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>
/// The steps that a pool's rays take most often. None branches on what it finds, and none waits for the ray before it.
/// </summary>
internal static unsafe class PoolSteps
{
    /// <summary>Replaces each ray's node with the children that it enters, the nearest on top.</summary>
    [MethodImpl(Inline.Never)]
    public static void AtNodesInOrder(RayPool* pool)
    {
        Vector256<int>* setBits = pool->SetBits;
        nint distances = pool->StackSize;
        PoolRay** next = pool->AtNodes.First, end = pool->AtNodes.End;
        var ends = new ListEnds(next, pool->Unsorted.End);
        for (; next < end; next++)
        {
            PoolRay* ray = *next;
            int* top = ray->Top;
            float* node = ray->Nodes + (nint)(*top) * BvhLayout.Words;
            Vector256<int> entered = NodeTest.Enter(node, (float*)&ray->Scale, (float*)&ray->Shift, ray->Limit, out Vector256<int> near);
            Vector256<int> order = Native.ShiftRight(Vector256.Load((int*)node + BvhLayout.Orders), ((int*)&ray->Scale)[3]);
            uint chosen = Native.Permute(entered, order).AsSingle().ExtractMostSignificantBits();
            order = Native.Permute(order, setBits[chosen]);
            Native.Permute(Vector256.Load((int*)node + BvhLayout.Links), order).Store(top);
            Native.Permute(near, order).Store(top + distances);
            ends.Add(ray, top + (uint)BitOperations.PopCount(chosen) - 1);
        }
        ends.Store(pool);
    }

    /// <summary>The same for shadow rays, which need no order.</summary>
    [MethodImpl(Inline.Never)]
    public static void AtNodes(RayPool* pool)
    {
        Vector256<int>* setBits = pool->SetBits;
        PoolRay** next = pool->AtNodes.First, end = pool->AtNodes.End;
        var ends = new ListEnds(next, pool->Unsorted.End);
        for (; next < end; next++)
        {
            PoolRay* ray = *next;
            int* top = ray->Top;
            float* node = ray->Nodes + (nint)(*top) * BvhLayout.Words;
            uint chosen = NodeTest.Enter(node, (float*)&ray->Scale, (float*)&ray->Shift, ray->Limit, out _)
                .AsSingle().ExtractMostSignificantBits();
            Native.Permute(Vector256.Load((int*)node + BvhLayout.Links), setBits[chosen]).Store(top);
            ends.Add(ray, top + (uint)BitOperations.PopCount(chosen) - 1);
        }
        ends.Store(pool);
    }

    /// <summary>Tests each ray against its leaf. It goes on with its next link, or is listed among the crossings.</summary>
    [MethodImpl(Inline.Never)]
    public static void AtTriangles(RayPool* pool)
    {
        PoolRay** first = pool->AtTriangles.First, end = pool->AtTriangles.Take();

        Quartets.Pad(end);
        QuartetFindings* findings = pool->Findings;
        for (PoolRay** next = first; next < end; next += Quartets.Rays)
            Quartets.Cross(next, findings++);

        Crossing* crossing = pool->Crossings;
        PoolRay** nodes = pool->AtNodes.End, unsorted = pool->Unsorted.End;
        for (nint index = 0; first + index < end; index++)
        {
            PoolRay* ray = first[index];
            float* found =
                (float*)(pool->Findings + (uint)index / (uint)Quartets.Rays) + (index & (Quartets.Rays - 1)) * TriangleQuartet.Size;
            int* top = ray->Top;
            uint crossed = Vector128.Load(found).ExtractMostSignificantBits() & ~(~0u << BvhLayout.LeafCount(*top));
            *crossing = new Crossing { Ray = ray, Leaf = ray->Leaf, Findings = found, Triangles = crossed };
            ray->Top = --top;
            nuint hit = (uint)-(int)crossed >> 31, special = (uint)*top >> 31;
            *nodes = *unsorted = ray;
            crossing += hit;
            nodes += (hit | special) ^ 1;
            unsorted += special & ~hit;
        }
        pool->CrossingsEnd = crossing;
        pool->AtNodes.End = nodes;
        pool->Unsorted.End = unsorted;
    }

    /// <summary>Sends on the rays whose crossings have no triangle left.</summary>
    [MethodImpl(Inline.Never)]
    public static void ReleaseRefused(RayPool* pool)
    {
        Crossing* kept = pool->Crossings;
        PoolRay** nodes = pool->AtNodes.End, unsorted = pool->Unsorted.End;
        for (Crossing* crossing = kept, end = pool->CrossingsEnd; crossing < end; crossing++)
        {
            PoolRay* ray = crossing->Ray;
            nuint hit = (uint)-(int)crossing->Triangles >> 31, special = (uint)*ray->Top >> 31;
            *kept = *crossing;
            *nodes = *unsorted = ray;
            kept += hit;
            nodes += (hit | special) ^ 1;
            unsorted += special & ~hit;
        }
        pool->CrossingsEnd = kept;
        pool->AtNodes.End = nodes;
        pool->Unsorted.End = unsorted;
    }

    /// <summary>Deals the rays that are not at a node to their lists.</summary>
    [MethodImpl(Inline.Never)]
    public static void Sort(RayPool* pool)
    {
        RayList* lists = &pool->AtTriangles;
        for (PoolRay** next = pool->Unsorted.First, end = pool->Unsorted.Take(); next < end; next++)
        {
            PoolRay* ray = *next;
            int link = *ray->Top;
            long mark = (uint)(link - PoolRay.End), isMark = (mark - 2) >> 63;
            lists[((mark + 3) & isMark) | ((long)ray->Leaves & ~isMark)].Add(ray);
            byte* leaf = (byte*)(ray->Triangles + (BvhLayout.LeafFirst(link) & ~isMark));
            Native.Prefetch(leaf);
            Native.Prefetch(leaf + 64);
            Native.Prefetch(leaf + 128);
            Native.Prefetch(leaf + 191);
        }
    }

    /// <summary>Drops the links that begin beyond a ray's limit, and gives the new top.</summary>
    [MethodImpl(Inline.Always)]
    public static int* Cull(RayPool* pool, PoolRay* ray, float limit)
    {
        nint distances = pool->StackSize;
        int* from = PoolRay.Bottom(ray), to = from, top = ray->Top;
        Vector256<int> reach = Vector256.Create(limit).AsInt32() + Vector256.Create(BvhLayout.SlackSteps);
        do
        {
            Vector256<int> near = Vector256.Load(from + distances);
            Vector256<int> present =
                Vector256.GreaterThan(Vector256.Create((int)((byte*)top - (byte*)from) + 1), Vector256<int>.Indices << 2);
            uint kept = (Vector256.GreaterThan(reach, near) & present).AsSingle().ExtractMostSignificantBits();
            Vector256<int> order = pool->SetBits[kept];
            Native.Permute(Vector256.Load(from), order).Store(to);
            Native.Permute(near, order).Store(to + distances);
            to += (uint)BitOperations.PopCount(kept);
            from += BvhLayout.Width;
        }
        while (from <= top);
        return to - 1;
    }
}

/// <summary>The ends of <see cref="RayPool.AtNodes"/> and <see cref="RayPool.Unsorted"/>, held in registers during a step.</summary>
[method: MethodImpl(Inline.Always)]
internal unsafe struct ListEnds(PoolRay** nodes, PoolRay** unsorted)
{
    private PoolRay** _nodes = nodes;
    private PoolRay** _unsorted = unsorted;

    [MethodImpl(Inline.Always)]
    public static ListEnds Of(RayPool* pool) => new(pool->AtNodes.End, pool->Unsorted.End);

    /// <summary>Writes the ray to both lists, and keeps it in the one that its link belongs to.</summary>
    [MethodImpl(Inline.Always)]
    public void Add(PoolRay* ray, int* top)
    {
        ray->Top = top;
        *_nodes = *_unsorted = ray;
        nint link = *top, special = link >> 63;
        _nodes += special + 1;
        _unsorted -= special;
        byte* node = (byte*)(ray->Nodes + (link & ~special) * BvhLayout.Words);
        Native.Prefetch(node);
        Native.Prefetch(node + 64);
        Native.Prefetch(node + 128);
        Native.Prefetch(node + 192);
    }

    [MethodImpl(Inline.Always)]
    public readonly void Store(RayPool* pool)
    {
        pool->AtNodes.End = _nodes;
        pool->Unsorted.End = _unsorted;
    }
}
