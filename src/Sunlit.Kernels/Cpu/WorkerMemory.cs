using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu;

/// <summary>The native memory of one CPU thread. Nothing is allocated while rays are traced, unless the stack outgrows its room.</summary>
internal unsafe struct WorkerMemory
{
    /// <summary>Enough rays to keep packets full after several bounces, and few enough to stay in the first-level cache's reach.</summary>
    public const int WaveCapacity = 256;

    private const int CacheLine = 64;

    public SceneData Scene;

    /// <summary>The address of each of the scene's tables, by its number.</summary>
    public nint* Tables;

    /// <summary>A handle to what runs the scene's plug-ins, or 0.</summary>
    public nint Plugins;

    public bool ListsLights;

    /// <summary>The light whose rays are being traced with sheets tested in the leaf, or null; and those that a sheet has tinted.</summary>
    public Illumination<VectorLanes>* Sifted;

    public uint Tinted;
    public CachePass Pass;
    public CacheFinding* Findings;
    public SampleRequest* Requests;

    /// <summary>How many paths each request starts. They all add to its result.</summary>
    public int Repeats;

    public Probe* Probes;
    public SampleResult* Results;
    public PathRay* Rays;
    public Hit* Hits;
    public PathBlock* Blocks;
    public RayLanes<VectorLanes>* BlockRays;
    public HitLanes<VectorLanes>* BlockHits;
    public SiteBlock* Site;
    public SurfaceBlock* Surface;
    public Scratch* Scratch;
    public FacetCache* Facets;
    public LateMarching Marching;

    // Rays that go on alone. They lie in the order of half their kind's number.
    public LaneList Mirrored;
    public LaneList Refracted;
    public LaneList Gathered;

    /// <summary>Where in <see cref="Pending"/> the rays of a wave come from.</summary>
    public uint* Places;

    public Fan* Pending;
    public int PendingCount;
    public bool IsAbandoned;
    public int PendingCapacity;
    public byte* Queues;
    public TraversalStacks OuterStacks;
    public TraversalStacks InnerStacks;
    public Vector256<int>* SetBits;
    public LateShadows Late;
    public StreamTracer Stream;
    public long NearestRays;
    public long ShadowRays;

    public static int QueueStride
    {
        [MethodImpl(Inline.Always)]
        get => (sizeof(Receivers<VectorLanes>) + CacheLine - 1) & -CacheLine;
    }

    public static WorkerMemory* Create()
    {
        WorkerMemory* memory = Allocate<WorkerMemory>(1);
        memory->Rays = Allocate<PathRay>(WaveCapacity);
        memory->Hits = Allocate<Hit>(WaveCapacity);
        memory->Blocks = Allocate<PathBlock>(WaveCapacity / VectorLanes.Width);
        memory->BlockRays = Allocate<RayLanes<VectorLanes>>(WaveCapacity / VectorLanes.Width);
        memory->BlockHits = Allocate<HitLanes<VectorLanes>>(WaveCapacity / VectorLanes.Width);
        memory->Site = Allocate<SiteBlock>(1);
        memory->Surface = Allocate<SurfaceBlock>(1);
        memory->Scratch = Allocate<Scratch>(1);
        memory->Facets = (FacetCache*)NativeMemory.AllocZeroed((nuint)sizeof(FacetCache));
        memory->Places = Allocate<uint>(WaveCapacity + VectorLanes.Width);
        memory->PendingCapacity = WaveCapacity + VectorLanes.Width;
        memory->Pending = Allocate<Fan>(memory->PendingCapacity);
        memory->Queues = Allocate<byte>(LightQueue.Count * QueueStride);
        memory->OuterStacks = CreateStacks();
        memory->InnerStacks = CreateStacks();
        memory->SetBits = Allocate<Vector256<int>>(256);
        LaneList.FillSetBits(memory->SetBits);
        memory->Late = new LateShadows
        {
            Rays = (LateRay*)NativeMemory.AlignedAlloc((nuint)(LateShadows.RayCapacity * sizeof(LateRay)), CacheLine),
            Lights = Allocate<LateLight>(LateShadows.LightCapacity),
            AtNodes = (LateRay**)Allocate<nint>(LateShadows.RayCapacity + 4),
            AtLeaves = (LateRay**)Allocate<nint>(LateShadows.RayCapacity + 4),
            SetBits = memory->SetBits,
            Marching = new LateMarching(memory->SetBits),
        };
        memory->Late.Marching.Lights = memory->Late.Lights;
        memory->Marching = new LateMarching(memory->SetBits);
        for (LaneList* list = &memory->Mirrored; list <= &memory->Gathered; list++)
            *list = LaneList.Allocate(PathBlock.RayFields, VectorLanes.Width, memory->SetBits);
        return memory;
    }

    public static void Destroy(WorkerMemory* memory)
    {
        Destroy(memory->OuterStacks);
        Destroy(memory->InnerStacks);
        NativeMemory.AlignedFree(memory->Rays);
        NativeMemory.AlignedFree(memory->Hits);
        NativeMemory.AlignedFree(memory->Blocks);
        NativeMemory.AlignedFree(memory->BlockRays);
        NativeMemory.AlignedFree(memory->BlockHits);
        NativeMemory.AlignedFree(memory->Site);
        NativeMemory.AlignedFree(memory->Surface);
        NativeMemory.AlignedFree(memory->Scratch);
        NativeMemory.Free(memory->Facets);
        memory->Marching.Free();
        memory->Late.Marching.Free();
        for (LaneList* list = &memory->Mirrored; list <= &memory->Gathered; list++)
            list->Free();
        NativeMemory.AlignedFree(memory->Places);
        NativeMemory.AlignedFree(memory->Pending);
        NativeMemory.AlignedFree(memory->Queues);
        NativeMemory.AlignedFree(memory->SetBits);
        NativeMemory.AlignedFree(memory->Late.Rays);
        NativeMemory.AlignedFree(memory->Late.Lights);
        NativeMemory.AlignedFree(memory->Late.AtNodes);
        NativeMemory.AlignedFree(memory->Late.AtLeaves);
        NativeMemory.AlignedFree(memory);
    }

    [MethodImpl(Inline.Never)]
    public void GrowPending()
    {
        PendingCapacity *= 2;
        Pending = (Fan*)NativeMemory.AlignedRealloc(Pending, (nuint)PendingCapacity * (nuint)sizeof(Fan), CacheLine);
    }

    private static TraversalStacks CreateStacks() => new()
    {
        Packet = Allocate<PacketEntry>(BvhLayout.StackSize),
        Sorted = Allocate<SortedEntry>(BvhLayout.StackSize),
        Entries = Allocate<Floats>(BvhLayout.StackSize),
        Slabs = Allocate<Slabs>(1),
        Single = Allocate<SortedEntry>(BvhLayout.StackSize),
        ChildEntries = Allocate<float>(BvhLayout.Width),
        Strays = Allocate<Strays>(1),
        StrayNodes = Allocate<int>(2 * StrayRays.Capacity),
        StrayLeaves = Allocate<int>(2 * StrayRays.Capacity),
        StrayRound = Allocate<int>(2 * StrayRays.Round),
    };

    private static void Destroy(TraversalStacks stacks)
    {
        NativeMemory.AlignedFree(stacks.Packet);
        NativeMemory.AlignedFree(stacks.Sorted);
        NativeMemory.AlignedFree(stacks.Entries);
        NativeMemory.AlignedFree(stacks.Slabs);
        NativeMemory.AlignedFree(stacks.Single);
        NativeMemory.AlignedFree(stacks.ChildEntries);
        NativeMemory.AlignedFree(stacks.Strays);
        NativeMemory.AlignedFree(stacks.StrayNodes);
        NativeMemory.AlignedFree(stacks.StrayLeaves);
        NativeMemory.AlignedFree(stacks.StrayRound);
    }

    /// <summary>Cleared, and in cache lines of its own, so that threads never share one.</summary>
    private static T* Allocate<T>(int count) where T : unmanaged
    {
        nuint size = (nuint)((count * sizeof(T) + CacheLine - 1) & -CacheLine);
        void* block = NativeMemory.AlignedAlloc(size, CacheLine);
        NativeMemory.Clear(block, size);
        return (T*)block;
    }
}

/// <summary>Large locals of the kernels. On the call stack, their vectors would straddle cache lines.</summary>
internal struct Scratch
{
    public PathBlock Next;
    public FanLanes Fan;
    public Receivers<VectorLanes> Points;
    public Illumination<VectorLanes> Light;
}
