using System.Runtime.InteropServices;

namespace Sunlit.Kernels.Memory;

/// <summary>The tables of a compiled scene. They are the arrays that were added, pinned where they lie, so nothing is copied.</summary>
internal sealed class TableStore : IDisposable
{
    private readonly List<Entry> _entries = [new(null, 0, 0, default)];
    private nint[] _addresses = new nint[64];
    private int _inherited = 1;

    /// <summary>Tables are numbered from 1, and 0 is the empty one.</summary>
    public int Count => _entries.Count;

    /// <summary>The address of each table, by its number.</summary>
    public ReadOnlySpan<nint> Addresses => _addresses.AsSpan(0, Count);

    [MethodImpl(Inline.Always)]
    public nint AddressOf(int id) => _addresses[id];

    public long SizeInBytes(int id) => _entries[id].Size;

    /// <summary>A table never changes, so one with the same source and size in a later scene holds the same.</summary>
    public (Array? Items, int FirstByte) SourceOf(int id) => (_entries[id].Items, _entries[id].FirstByte);

    public Table<T> Add<T>(T[]? items) where T : unmanaged => Add(items, items?.Length ?? 0);

    public Table<T> Add<T>(T[]? items, int length) where T : unmanaged => Add<T>(items, 0, length);

    /// <summary>Adds part of an array, whose elements may be of another type with the same layout.</summary>
    public Table<T> Add<T>(Array? items, int firstByte, int length) where T : unmanaged
    {
        if (items is null || length == 0)
            return default;
        if (Count == _addresses.Length)
            Array.Resize(ref _addresses, 2 * Count);
        var pin = GCHandle.Alloc(items, GCHandleType.Pinned);
        _addresses[Count] = pin.AddrOfPinnedObject() + firstByte;
        _entries.Add(new Entry(items, firstByte, (long)length * Unsafe.SizeOf<T>(), pin));
        return new Table<T>(Count - 1, length);
    }

    public unsafe ReadOnlySpan<T> Read<T>(Table<T> table) where T : unmanaged => new((void*)_addresses[table.Id], table.Length);

    /// <summary>A store that starts with the same tables. Adding to it, or disposing of it, leaves this one as it is.</summary>
    public TableStore Fork()
    {
        var fork = new TableStore { _addresses = (nint[])_addresses.Clone(), _inherited = Count };
        fork._entries.AddRange(_entries[1..]);
        return fork;
    }

    /// <summary>Lets go of the tables added since <see cref="Count"/> had this value.</summary>
    public void Truncate(int count)
    {
        while (Count > Math.Max(count, _inherited))
        {
            _entries[^1].Pin.Free();
            _entries.RemoveAt(Count - 1);
        }
    }

    public void Dispose() => Truncate(1);

    private sealed record Entry(Array? Items, int FirstByte, long Size, GCHandle Pin);
}
