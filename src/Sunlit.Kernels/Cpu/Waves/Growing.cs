using System.Runtime.InteropServices;

namespace Sunlit.Kernels.Cpu.Waves;

/// <summary>A native array that is aligned to cache lines and only ever grows, so that a worker soon stops allocating.</summary>
internal unsafe struct Growing<T> : IDisposable where T : unmanaged
{
    private T* _items;
    private int _capacity;

    public readonly ref T this[int index]
    {
        [MethodImpl(Inline.Always)]
        get => ref _items[index];
    }

    /// <summary>Keeps what is there.</summary>
    [MethodImpl(Inline.Always)]
    public void Reserve(int count)
    {
        if (count > _capacity)
            Grow(count);
    }

    public readonly Span<T> First(int count) => new(_items, count);

    public void Dispose()
    {
        NativeMemory.AlignedFree(_items);
        this = default;
    }

    private void Grow(int count)
    {
        _capacity = Math.Max(count, 2 * _capacity);
        _items = (T*)NativeMemory.AlignedRealloc(_items, (nuint)_capacity * (nuint)sizeof(T), 64);
    }
}
