using System.Runtime.InteropServices;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu.Waves;

/// <summary>All that one thread's wave keeps, in native memory.</summary>
internal unsafe struct WaveMemory
{
    public Vertex<VectorLanes> Vertex;
    public PhysicalData Data;
    public nint* Tables;
    public PathPool Current;
    public PathPool Next;
    public PathPool Shadows;

    /// <summary>Paths wait here while shadow rays are followed through panes.</summary>
    public PathPool Waiting;

    public Growing<PathResult> Results;

    /// <summary>For each block of shadow rays, a bit for each lane that met a pane.</summary>
    public Growing<uint> Panes;

    public GCHandle Plugins;
}

/// <summary>What the stages see of a CPU.</summary>
internal readonly unsafe struct CpuWave(WaveMemory* memory) : IWave<VectorLanes>
{
    public readonly WaveMemory* Memory = memory;

    public ref readonly PhysicalData Data
    {
        [MethodImpl(Inline.Always)]
        get => ref Memory->Data;
    }

    public ref readonly GeometryData Geometry
    {
        [MethodImpl(Inline.Always)]
        get => ref Memory->Data.Geometry;
    }

    public ref readonly TextureTables Texturing => ref Memory->Data.Texturing;

    private IPathPlugins Plugins => (IPathPlugins)Memory->Plugins.Target!;

    [MethodImpl(Inline.Always)]
    public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref ((T*)Memory->Tables[table.Id])[index];

    [MethodImpl(Inline.Always)]
    public ref PathResult Result(int slot) => ref Memory->Results[slot];

    [MethodImpl(Inline.Never)]
    public void Continue(in PathLanes<VectorLanes> paths) => Memory->Next.Add(paths, anyWillDo: false);

    [MethodImpl(Inline.Never)]
    public void Connect(in PathLanes<VectorLanes> shadows) => Memory->Shadows.Add(shadows, anyWillDo: true);

    public Rgb ColorByPlugin(int number, in SurfacePoint point, Vec2 uv) => Plugins.Color(number, point, uv);

    public Rgb LightByPlugin(int number, Vec3 position, Vec2 random, out Vec3 direction, out float distance) =>
        Plugins.Light(number, position, random, out direction, out distance);
}

/// <summary>Cuts holes for the rays of a pool. Shadow rays also pass panes, which is noted for a closer look.</summary>
internal readonly unsafe struct PoolFilter(CpuWave wave, PathPool* pool, bool passesPanes) : IHitFilter
{
    public bool Accepts(int ray, int instance, int primitive, float u, float v)
    {
        int block = (int)((uint)ray / VectorLanes.Width), lane = ray - block * VectorLanes.Width;
        ref PathState<VectorLanes> state = ref pool->States[block];
        Obstacle obstacle = CutOuts<CpuWave>.Test(wave, instance, primitive, u, v, (uint)state.Seed.Get(lane), (uint)state.Index.Get(lane));
        if (obstacle != Obstacle.Pane || !passesPanes)
            return obstacle != Obstacle.None;

        wave.Memory->Panes[block] |= 1u << lane;
        return false;
    }
}
