using System.Runtime.InteropServices;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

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
    }

    public ref readonly GeometryData Geometry => ref Memory->Geometry;

    /// <summary>How many have been traced so far.</summary>
    public RayCounts Rays => new(Memory->NearestRays, Memory->ShadowRays);

    [MethodImpl(Inline.Always)]
    public T* Address<T>(Table<T> table) where T : unmanaged => (T*)Memory->Tables[table.Id];

    [MethodImpl(Inline.Always)]
    public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref Address(table)[index];

    public void Dispose() => NativeMemory.Free(Memory);
}

internal unsafe struct StreamMemory
{
    public GeometryData Geometry;
    public nint* Tables;
    public long NearestRays;
    public long ShadowRays;
}
