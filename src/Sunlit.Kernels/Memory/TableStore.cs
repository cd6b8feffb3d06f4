using System.Runtime.InteropServices;

namespace Sunlit.Kernels.Memory;

/// <summary>The tables of a compiled scene. They are the arrays that were added, pinned where they lie, so nothing is copied.</summary>
internal sealed class TableStore : IDisposable
{
    private readonly List<GCHandle> pins = [];
    private readonly List<long> sizes = [0];
    private nint[] addresses = new nint[64];

    /// <summary>Tables are numbered from 1, and 0 is the empty one.</summary>
    public int Count => sizes.Count;

    /// <summary>The address of each table, by its number.</summary>
    public ReadOnlySpan<nint> Addresses => addresses.AsSpan(0, Count);

    public long SizeInBytes(int id) => sizes[id];

    public Table<T> Add<T>(T[]? items) where T : unmanaged => Add(items, items?.Length ?? 0);

    public Table<T> Add<T>(T[]? items, int length) where T : unmanaged => Add<T>(items, 0, length);

    /// <summary>Adds part of an array, whose elements may be of another type with the same layout.</summary>
    public Table<T> Add<T>(Array? items, int firstByte, int length) where T : unmanaged
    {
        if (items is null || length == 0)
            return default;
        if (Count == addresses.Length)
            Array.Resize(ref addresses, 2 * Count);
        pins.Add(GCHandle.Alloc(items, GCHandleType.Pinned));
        addresses[Count] = pins[^1].AddrOfPinnedObject() + firstByte;
        sizes.Add((long)length * Unsafe.SizeOf<T>());
        return new Table<T>(Count - 1, length);
    }

    public unsafe ReadOnlySpan<T> Read<T>(Table<T> table) where T : unmanaged => new((void*)addresses[table.Id], table.Length);

    /// <summary>Lets go of the tables added since <see cref="Count"/> had this value.</summary>
    public void Truncate(int count)
    {
        while (Count > count)
        {
            pins[^1].Free();
            pins.RemoveAt(pins.Count - 1);
            sizes.RemoveAt(sizes.Count - 1);
        }
    }

    public void Dispose() => Truncate(1);
}
