using System.Runtime.CompilerServices;
using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Gpu.Classic;

/// <summary>One GPU thread as the kernels see it: one sample, one ray and one queue, which is full with one point.</summary>
/// <param name="scene">Points into the buffer that <see cref="SceneLayout"/> describes.</param>
internal readonly unsafe struct GpuThread(byte* scene, ThreadMemory* memory) : IDevice<SingleLane>, IWalker
{
    public ref readonly SceneData Data => ref *(SceneData*)scene;

    public ref readonly GeometryData Geometry => ref Data.Geometry;

    public ref readonly TextureTables Texturing => ref Data.Texturing;

    public int WaveCapacity => 1;

    public bool HasProbes => memory->HasProbes != 0;

    public int QueueCount => 1;

    public bool Filters => false;

    public bool ListsLights => false;

    public CachePass Pass => CachePass.Use;

    public bool IsAbandoned => false;
    public ref int PendingCount => ref memory->PendingCount;

    [MethodImpl(Inline.Always)]
    public byte* Address<T>(Table<T> table) where T : unmanaged => SceneLayout.Address(scene, table.Id);

    [MethodImpl(Inline.Always)]
    public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref Addresses.At<T>(Address(table), index);

    public ref readonly SampleRequest Request(int sample) => ref *(SampleRequest*)memory->Request;

    public ref readonly Probe Probe(int sample) => ref *(Probe*)memory->Probe;

    public ref SampleResult Result(int sample) => ref memory->Result;

    public ref CacheFinding Finding(int sample) => ref memory->Finding;

    public ref PathRay Ray(int index) => ref memory->Ray;

    public ref Hit Hit(int index) => ref memory->Hit;

    public ref Fan Pending(int index) => ref Addresses.At<Fan>(memory->Pending, index);

    public ref Receivers<SingleLane> Queue(int number) => ref memory->Queue;

    public byte* VisitStack(int level) => Addresses.Offset(memory->Visits, level * Visits.StackSize * sizeof(int));

    /// <summary>A kernel cannot allocate. When the stack is full its top is overwritten, and the host launches again with more.</summary>
    public ref Fan Push()
    {
        if (memory->PendingCount < memory->PendingCapacity)
            memory->PendingCount++;
        else
            memory->Tally.Overflowed = 1;
        return ref Pending(memory->PendingCount - 1);
    }

    public void CountRays(in HitLanes<SingleLane> hits)
    {
        if (hits.AnyWillDo)
            memory->Tally.ShadowRays += (uint)SingleLane.Bits(hits.Alive);
        else
            memory->Tally.NearestRays += (uint)SingleLane.Bits(hits.Alive);
    }

    public bool Accepts(int ray, int instance, int primitive, float u, float v) => true;

    public void TraverseObjects(in ShapeData tree, ref RayLanes<SingleLane> rays, ref HitLanes<SingleLane> hits) =>
        TreeWalk<InstanceLeaves>.Traverse(this, tree, ref rays, ref hits);

    public void TraversePrimitives(in ShapeData shape, ref RayLanes<SingleLane> rays, ref HitLanes<SingleLane> hits) =>
        TreeWalk<PrimitiveLeaves>.Traverse(this, shape, ref rays, ref hits);

    public void Gather(Table<DomeSample> table, SingleLane index, out Vec3Lanes<SingleLane> direction, out RgbLanes<SingleLane> weight)
    {
        ref readonly DomeSample sample = ref At(table, (int)index.Value);
        direction = sample.Direction;
        weight = sample.Weight;
    }

    public Obstacles FindObstacles(ref Receivers<SingleLane> receivers, in LightData light, int doublings) => Obstacles.All;

    [MethodImpl(Inline.Always)]
    public SingleLane Sift(ref Illumination<SingleLane> light, ref SingleLane rays, SingleLane time) => default;

    [MethodImpl(Inline.Always)]
    public void AddLight(in RgbLanes<SingleLane> light, SingleLane open, SingleLane sample)
    {
        if (SingleLane.Any(open))
            memory->Result.Color += new Rgb(light.R.Value, light.G.Value, light.B.Value);
    }

    // A thread finishes each shadow ray at once.
    public void SettleLight()
    {
    }

    // A scene with users' plug-ins is rendered on the CPU, so these have nothing to do.
    public void DescribeByPlugin(int number, in PathRay ray, in SurfacePoint point, ref Surface surface)
    {
    }

    public Rgb IrradianceByPlugin(in PathRay ray, in SurfacePoint point) => Rgb.Black;

    public Rgb ColorByPlugin(int number, in SurfacePoint point, Vec2 uv) => Rgb.Black;

    public void AimByPlugin(int number, SingleLane x, SingleLane y, ref Receivers<SingleLane> receivers, ref Illumination<SingleLane> light)
    {
    }

    public void ShowLightToPlugin(ref Illumination<SingleLane> light, SingleLane weight)
    {
    }
}
