using ILGPU;
using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;

namespace Sunlit.Gpu.Physical;

/// <summary>What the stages see of a GPU. A ray that goes on takes the next place in its pool, so pools have no gaps.</summary>
/// <param name="shadows">Counts the shadow rays that this thread has sent. Each goes to another pool, which keeps them in order.</param>
internal readonly unsafe struct GpuWave(byte* scene, byte* working, byte* shadows, WaveLayout layout, int target) : IWave<SingleLane>
{
    public byte* Scene => scene;

    public ref readonly PhysicalData Data => ref *(PhysicalData*)scene;

    public ref readonly GeometryData Geometry => ref Data.Geometry;

    public ref readonly TextureTables Texturing => ref Data.Texturing;

    public byte* Address<T>(Table<T> table) where T : unmanaged => SceneLayout.Address(scene, table.Id);

    public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref Addresses.At<T>(Address(table), index);

    public ref PathResult Result(int slot) => ref Addresses.At<PathResult>(Addresses.Offset(working, layout.ResultsStart), slot);

    public ref int Counter(int number) => ref Addresses.At<int>(working, number);

    public ref T Column<T>(int column, int index) where T : unmanaged =>
        ref Addresses.At<T>(Addresses.Offset(working, layout.ColumnsStart), column * layout.Capacity + index);

    public void Continue(in PathLanes<SingleLane> paths)
    {
        if (paths.Limit.Value > 0f)
            Add(target, paths);
    }

    public void Connect(in PathLanes<SingleLane> rays)
    {
        if (rays.Limit.Value > 0f)
            Add(WaveLayout.Shadows + Addresses.At<int>(shadows, 0)++, rays);
    }

    /// <summary>Gives the ray's place.</summary>
    public int Add(int pool, PathLanes<SingleLane> path)
    {
        int index = Atomic.Add(ref Counter(pool), 1), first = WaveLayout.ColumnOf(pool);
        Write(first + WaveLayout.Origin, index, path.Origin);
        Write(first + WaveLayout.Direction, index, path.Direction);
        Column<float>(first + WaveLayout.Time, index) = path.Time.Value;
        Column<float>(first + WaveLayout.Limit, index) = path.Limit.Value;
        PathState<SingleLane> state = path.State;
        byte* words = Addresses.Of(ref state);
        for (int word = 0; word < WaveLayout.StateWords; word++)
            Column<float>(first + WaveLayout.State + word, index) = Addresses.At<float>(words, word);
        return index;
    }

    /// <summary>All but the state.</summary>
    public void ReadRay(int pool, int index, ref PathLanes<SingleLane> path)
    {
        int first = WaveLayout.ColumnOf(pool);
        path.Origin = Read(first + WaveLayout.Origin, index);
        path.Direction = Read(first + WaveLayout.Direction, index);
        path.Time = Column<float>(first + WaveLayout.Time, index);
        path.Limit = Column<float>(first + WaveLayout.Limit, index);
    }

    /// <summary>Every lane is a float, and is copied as one: to an OpenCL compiler an int is never the same memory.</summary>
    public PathState<SingleLane> StateOf(int pool, int index)
    {
        PathState<SingleLane> state = default;
        byte* words = Addresses.Of(ref state);
        for (int word = 0; word < WaveLayout.StateWords; word++)
            Addresses.At<float>(words, word) = Column<float>(WaveLayout.ColumnOf(pool) + WaveLayout.State + word, index);
        return state;
    }

    public uint WordOfState(int pool, int index, int word) =>
        (uint)BitConverter.SingleToInt32Bits(Column<float>(WaveLayout.ColumnOf(pool) + WaveLayout.State + word, index));

    public Hit HitOf(int index) => new(
        Column<float>(WaveLayout.Distance, index),
        Column<float>(WaveLayout.U, index),
        Column<float>(WaveLayout.V, index),
        Column<int>(WaveLayout.Instance, index),
        Column<int>(WaveLayout.Primitive, index));

    public void SetHit(int index, Hit hit)
    {
        Column<float>(WaveLayout.Distance, index) = hit.Distance;
        Column<float>(WaveLayout.U, index) = hit.U;
        Column<float>(WaveLayout.V, index) = hit.V;
        Column<int>(WaveLayout.Instance, index) = hit.Instance;
        Column<int>(WaveLayout.Primitive, index) = hit.Primitive;
    }

    // A scene with users' plug-ins is rendered on the CPU, so these have nothing to do.
    public Rgb ColorByPlugin(int number, in SurfacePoint point, Vec2 uv) => Rgb.Black;

    public Rgb LightByPlugin(int number, Vec3 position, Vec2 random, out Vec3 direction, out float distance)
    {
        direction = Vec3.UnitZ;
        distance = 0f;
        return Rgb.Black;
    }

    private Vec3 Read(int column, int index) =>
        new(Column<float>(column, index), Column<float>(column + 1, index), Column<float>(column + 2, index));

    private void Write(int column, int index, Vec3Lanes<SingleLane> vector)
    {
        Column<float>(column, index) = vector.X.Value;
        Column<float>(column + 1, index) = vector.Y.Value;
        Column<float>(column + 2, index) = vector.Z.Value;
    }
}
