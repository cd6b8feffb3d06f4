using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Gpu.Physical;

/// <summary>A thread that traces one ray of a pool.</summary>
/// <param name="stacks">Its <see cref="Visits"/>.</param>
/// <param name="pane">Is set to 1 when a shadow ray passes a pane.</param>
internal readonly unsafe struct RayWalker(GpuWave wave, int pool, int index, byte* stacks, byte* pane, int passesPanes) : IWalker
{
    public ref readonly GeometryData Geometry => ref wave.Geometry;

    public bool Filters => Features.Has(Feature.Filters) && Geometry.HasFilters != 0;

    public byte* Address<T>(Table<T> table) where T : unmanaged => wave.Address(table);

    public ref readonly T At<T>(Table<T> table, int entry) where T : unmanaged => ref wave.At(table, entry);

    public SingleLane Load(Table<float> table, int first) => At(table, first);

    public byte* VisitStack(int level) => Addresses.Offset(stacks, level * Visits.StackSize * sizeof(int));

    public void TraverseObjects(ref RayLanes<SingleLane> rays, ref HitLanes<SingleLane> hits) =>
        TreeWalk<InstanceLeaves>.Traverse(this, Geometry.Objects, ref rays, ref hits);

    public void TraversePrimitives(in ShapeData shape, ref RayLanes<SingleLane> rays, ref HitLanes<SingleLane> hits) =>
        TreeWalk<PrimitiveLeaves>.Traverse(this, shape, ref rays, ref hits);

    // The host knows how many rays each launch has.
    public void CountRays(in HitLanes<SingleLane> hits)
    {
    }

    public bool Accepts(int ray, int instance, int primitive, float u, float v)
    {
        PathState<SingleLane> state = wave.StateOf(pool, index);
        Obstacle obstacle = CutOuts<GpuWave>.Test(wave, instance, primitive, u, v, (uint)state.Seed.Get(0), (uint)state.Index.Get(0));
        if (obstacle != Obstacle.Pane || passesPanes == 0)
            return obstacle != Obstacle.None;
        Addresses.At<int>(pane, 0) = 1;
        return false;
    }
}
