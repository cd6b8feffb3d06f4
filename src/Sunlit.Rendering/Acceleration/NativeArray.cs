using System.Runtime.InteropServices;

namespace Sunlit.Rendering.Acceleration;

/// <summary>
/// Uncleared scratch memory that goes back to the system when disposed, not at some later collection, to keep the peak low.
/// </summary>
internal sealed unsafe class NativeArray<T>(int length) : IDisposable where T : unmanaged
{
    private T* _items = (T*)NativeMemory.AlignedAlloc((nuint)Math.Max(length, 1) * (nuint)sizeof(T), 64);

    public Span<T> Span => new(_items, _items == null ? 0 : length);

    public void Dispose()
    {
        NativeMemory.AlignedFree(_items);
        _items = null;
    }
}
