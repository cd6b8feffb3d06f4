using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>The rays that wait for one kind of step.</summary>
internal unsafe struct RayList
{
    public PoolRay** First;
    public PoolRay** End;

    public readonly bool IsEmpty => First == End;

    [MethodImpl(Inline.Always)]
    public void Add(PoolRay* ray) => *End++ = ray;

    /// <summary>Empties the list, and gives the end that it had.</summary>
    [MethodImpl(Inline.Always)]
    public PoolRay** Take()
    {
        PoolRay** end = End;
        End = First;
        return end;
    }
}

/// <summary>The memory of <see cref="PoolTraversal{TFilter}"/>: its rays, each in the list of the step that it takes next.</summary>
internal unsafe struct RayPool
{
    /// <summary>Enough rays to hide a cache miss behind the steps of the others, and few enough to stay in the first-level cache.</summary>
    public const int Capacity = 64;

    private const int CacheLine = 64;
    private const int ListCount = 7;

    // The first five are in the order that PoolSteps.Sort counts on.
    public RayList AtTriangles;
    public RayList AtInstances;
    public RayList AtOthers;
    public RayList Free;
    public RayList Leaving;
    public RayList AtNodes;

    /// <summary>Those whose next link is not a node.</summary>
    public RayList Unsorted;

    public Crossing* Crossings;
    public Crossing* CrossingsEnd;

    /// <summary>What <see cref="Quartets"/> found for each group of rays.</summary>
    public QuartetFindings* Findings;

    public Vector256<int>* SetBits;

    /// <summary>How many words a link's distance lies after it.</summary>
    public nint StackSize;

    private byte* _block;

    /// <param name="depth">The most nodes on a way from the scene's root to a leaf.</param>
    public RayPool(int depth)
    {
        // A push writes a whole row, however few children it keeps.
        StackSize = depth * (BvhLayout.Width - 1) + 2 * BvhLayout.Width + BvhLayout.MaximumLeafSize;

        // An odd number of cache lines, so that the rays spread over all the sets of the cache.
        nint stride = ((sizeof(PoolRay) + 2 * StackSize * sizeof(int) + CacheLine - 1) / CacheLine | 1) * CacheLine;
        int room = Capacity + 4;
        nuint size = (nuint)(256 * sizeof(Vector256<int>) + Capacity * stride
            + room * (sizeof(QuartetFindings) / Quartets.Rays + sizeof(Crossing) + ListCount * sizeof(nint)));
        _block = (byte*)NativeMemory.AlignedAlloc(size, CacheLine);
        NativeMemory.Clear(_block, size);
        SetBits = (Vector256<int>*)_block;
        LaneList.FillSetBits(SetBits);
        byte* rays = (byte*)(SetBits + 256);
        Findings = (QuartetFindings*)(rays + Capacity * stride);
        Crossings = CrossingsEnd = (Crossing*)(Findings + room / Quartets.Rays);
        var lists = (PoolRay**)(Crossings + room);
        for (int list = 0; list < ListCount; list++, lists += room)
            Unsafe.Add(ref AtTriangles, list) = new RayList { First = lists, End = lists };
        for (int index = Capacity - 1; index >= 0; index--)
        {
            var ray = (PoolRay*)(rays + index * stride);
            *PoolRay.Bottom(ray) = PoolRay.End;
            Free.Add(ray);
        }
    }

    public readonly int FreeCount => (int)(Free.End - Free.First);

    public readonly void Release() => NativeMemory.AlignedFree(_block);

    /// <summary>Puts a link that no hit can cull on a ray's stack.</summary>
    [MethodImpl(Inline.Always)]
    public readonly void Put(int* place, int link)
    {
        *place = link;
        place[StackSize] = 0;
    }
}

/// <summary>A ray that crosses some triangles of a leaf within its reach.</summary>
internal unsafe struct Crossing
{
    public PoolRay* Ray;
    public Shapes.Triangle* Leaf;

    /// <summary>The <see cref="QuartetFindings"/>, from this ray's lanes on.</summary>
    public float* Findings;

    /// <summary>A bit for each.</summary>
    public uint Triangles;

    /// <summary><see cref="Shapes.Triangle.InstanceOr"/>, without a branch.</summary>
    [MethodImpl(Inline.Always)]
    public readonly int InstanceOf(int index)
    {
        int own = Leaf[index].Instance;
        return (own & ~(own >> 31)) | (Ray->Instance & (own >> 31));
    }
}
