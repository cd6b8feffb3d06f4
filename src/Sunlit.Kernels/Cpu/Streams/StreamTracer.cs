using System.Runtime.InteropServices;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>What one thread needs for <see cref="StreamTraversal"/>: the geometry, and scratch memory. Copies share both.</summary>
internal readonly unsafe struct StreamTracer : IGeometryView, IDisposable
{
    public readonly StreamMemory* Memory;

    /// <param name="tables">The address of each table by its number, which must outlive the tracer.</param>
    public StreamTracer(in GeometryData geometry, nint* tables)
    {
        Memory = (StreamMemory*)NativeMemory.AllocZeroed((nuint)sizeof(StreamMemory));
        Memory->Geometry = geometry;
        Memory->Tables = tables;
        ref readonly ShapeData world = ref geometry.WorldTriangles;
        bool hasSmall = world.Nodes.Length > 0 && world.Large.Length + TriangleQuartet.Size - 1 < world.Prepared.Length;
        Memory->WorldNodes = hasSmall ? Address(world.Nodes) : null;
        Memory->WorldRoot = hasSmall && world.Large.Length > 0 ? ((int*)Memory->WorldNodes)[BvhLayout.Links] : 0;
        Memory->WorldTriangles = Address(geometry.WorldTriangles.Prepared);
        Memory->ObjectNodes = geometry.Objects.Nodes.Length > 0 ? Address(geometry.Objects.Nodes) : null;
        int depth = geometry.WorldTriangles.Depth;
        for (int shape = 0; shape < geometry.Shapes.Length; shape++)
            depth = Math.Max(depth, At(geometry.Shapes, shape).Depth);
        int objectDepth = geometry.Objects.Depth;
        for (int slice = 0; slice < geometry.Slices.Trees.Length; slice++)
            objectDepth = Math.Max(objectDepth, At(geometry.Slices.Trees, slice).Depth);
        Memory->Pool = new RayPool(objectDepth + depth);
        Memory->BeamStacks = (int*)NativeMemory.Alloc(4 * StreamMemory.BeamStackSize, sizeof(int));
    }

    public ref readonly GeometryData Geometry => ref Memory->Geometry;

    /// <summary>How many have been traced so far.</summary>
    public RayCounts Rays => new(Memory->NearestRays, Memory->ShadowRays);

    [MethodImpl(Inline.Always)]
    public T* Address<T>(Table<T> table) where T : unmanaged => (T*)Memory->Tables[table.Id];

    [MethodImpl(Inline.Always)]
    public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref Address(table)[index];

    public void Dispose()
    {
        Memory->Pool.Release();
        NativeMemory.Free(Memory->BeamStacks);
        NativeMemory.Free(Memory);
    }
}

internal unsafe struct StreamMemory
{
    public const int BeamStackSize = BvhLayout.StackSize + BvhLayout.Width;

    public GeometryData Geometry;
    public nint* Tables;

    /// <summary>Null where the scene has no such tree.</summary>
    public float* ObjectNodes;

    public float* WorldNodes;
    public Triangle* WorldTriangles;

    /// <summary>The node over all the world's triangles but the large ones.</summary>
    public int WorldRoot;

    public RayPool Pool;

    /// <summary>How many more the present block's beam may visit. Negative once it has given up.</summary>
    public int LeavesLeft;

    /// <summary>Links and then distances, for the tree of instances and for a shape's.</summary>
    public int* BeamStacks;
    public long NearestRays;
    public long ShadowRays;
}
