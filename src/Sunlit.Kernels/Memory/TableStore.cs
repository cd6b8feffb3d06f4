using System.Runtime.InteropServices;

namespace Sunlit.Kernels.Memory;

/// <summary>The tables of a compiled scene. They are the arrays that were added, pinned where they lie, so nothing is copied.</summary>
internal sealed class TableStore : IDisposable
{
    private readonly List<GCHandle> _pins = [];
    private readonly List<long> _sizes = [0];
    private readonly List<(Array?, int)> _sources = [default];
    private nint[] _addresses = new nint[64];

    /// <summary>Tables are numbered from 1, and 0 is the empty one.</summary>
    public int Count => _sizes.Count;

    /// <summary>The address of each table, by its number.</summary>
    public ReadOnlySpan<nint> Addresses => _addresses.AsSpan(0, Count);

    [MethodImpl(Inline.Always)]
    public nint AddressOf(int id) => _addresses[id];

    public long SizeInBytes(int id) => _sizes[id];

    /// <summary>A table never changes, so one with the same source and size in a later scene holds the same.</summary>
    public (Array? Items, int FirstByte) SourceOf(int id) => _sources[id];

    public Table<T> Add<T>(T[]? items) where T : unmanaged => Add(items, items?.Length ?? 0);

    public Table<T> Add<T>(T[]? items, int length) where T : unmanaged => Add<T>(items, 0, length);

    /// <summary>Adds part of an array, whose elements may be of another type with the same layout.</summary>
    public Table<T> Add<T>(Array? items, int firstByte, int length) where T : unmanaged
    {
        if (items is null || length == 0)
            return default;
        if (Count == _addresses.Length)
            Array.Resize(ref _addresses, 2 * Count);
        _pins.Add(GCHandle.Alloc(items, GCHandleType.Pinned));
        _addresses[Count] = _pins[^1].AddrOfPinnedObject() + firstByte;
        _sources.Add((items, firstByte));
        _sizes.Add((long)length * Unsafe.SizeOf<T>());
        return new Table<T>(Count - 1, length);
    }

    public unsafe ReadOnlySpan<T> Read<T>(Table<T> table) where T : unmanaged => new((void*)_addresses[table.Id], table.Length);

    /// <summary>A store that starts with the same tables. Adding to it, or disposing of it, leaves this one as it is.</summary>
    public TableStore Fork()
    {
        var fork = new TableStore { _addresses = [.. _addresses] };
        fork._sizes.AddRange(_sizes[1..]);
        fork._sources.AddRange(_sources[1..]);
        return fork;
    }

    /// <summary>Lets go of the tables added since <see cref="Count"/> had this value.</summary>
    public void Truncate(int count)
    {
        while (Count > count && _pins.Count > 0)
        {
            _pins[^1].Free();
            _pins.RemoveAt(_pins.Count - 1);
            _sources.RemoveAt(_sources.Count - 1);
            _sizes.RemoveAt(_sizes.Count - 1);
        }
    }

    public void Dispose() => Truncate(1);
}
