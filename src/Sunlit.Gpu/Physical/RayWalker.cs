using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;

namespace Sunlit.Gpu.Physical;

/// <summary>What a thread needs seldom while it traces. It lies in memory, which leaves the registers to the walk.</summary>
internal struct WalkerMemory
{
    public Visits Stacks;

    /// <summary>The path's, by which cut-outs are decided.</summary>
    public uint Seed, Index;

    public int PassesPanes;
    public int HasMetPane;
}

/// <summary>A thread that traces one ray of a pool.</summary>
internal readonly unsafe struct RayWalker(byte* scene, byte* memory) : IWalker, IPhysicalView
{
    public ref readonly PhysicalData Data => ref *(PhysicalData*)scene;

    public ref readonly GeometryData Geometry => ref Data.Geometry;

    public ref readonly TextureTables Texturing => ref Data.Texturing;

    public bool Filters => Features.Has(Feature.Filters) && Geometry.HasFilters != 0;

    public byte* Address<T>(Table<T> table) where T : unmanaged => SceneLayout.Address(scene, table.Id);

    public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref Addresses.At<T>(Address(table), index);

    public Rgb ColorByPlugin(int number, in SurfacePoint point, Vec2 uv) => Rgb.Black;

    public byte* VisitStack(int level) => Addresses.Offset(memory, level * Visits.StackSize * sizeof(int));

    public void TraverseObjects(in ShapeData tree, ref RayLanes<SingleLane> rays, ref HitLanes<SingleLane> hits) =>
        TreeWalk<InstanceLeaves>.Traverse(this, tree, ref rays, ref hits);

    public void TraversePrimitives(in ShapeData shape, ref RayLanes<SingleLane> rays, ref HitLanes<SingleLane> hits) =>
        TreeWalk<PrimitiveLeaves>.Traverse(this, shape, ref rays, ref hits);

    // The host knows how many rays each launch has.
    public void CountRays(in HitLanes<SingleLane> hits)
    {
    }

    public bool Accepts(int ray, int instance, int primitive, float u, float v)
    {
        ref WalkerMemory own = ref *(WalkerMemory*)memory;
        Obstacle obstacle = CutOuts<RayWalker>.Test(this, instance, primitive, u, v, own.Seed, own.Index);
        if (obstacle != Obstacle.Pane || own.PassesPanes == 0)
            return obstacle != Obstacle.None;
        own.HasMetPane = 1;
        return false;
    }
}
