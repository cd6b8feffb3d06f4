using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Library.Util;

internal class ArrayList : AbstractCollection, JavaList
{
    private readonly List<object?> _items;

    public ArrayList() => _items = [];
    public ArrayList(int capacity) => _items = new List<object?>(capacity);
    public ArrayList(Collection items) : this(items.toArray()) { }
    internal ArrayList(object?[] items) => _items = [.. items];

    [Yields(0)]
    public override Iterator iterator() => new Cursor(_items, _items.RemoveAt);

    [Yields(0)]
    public object? get(int index) => (uint)index < (uint)_items.Count
        ? _items[index]
        : throw new IndexOutOfBoundsException($"Index {index} out of bounds for length {_items.Count}");

    [Yields(0)]
    public object? set(int index, object? item)
    {
        object? old = get(index);
        _items[index] = item;
        return old;
    }

    [Yields(0)]
    public object? remove(int index)
    {
        object? old = get(index);
        _items.RemoveAt(index);
        return old;
    }

    public override bool add(object? item)
    {
        _items.Add(item);
        return true;
    }

    public void add(int index, object? item) => _items.Insert(index, item);
    public int indexOf(object? item) => _items.IndexOf(item);
    public override int size() => _items.Count;
    public override bool remove(object? item) => _items.Remove(item);
    public override void clear() => _items.Clear();
    public override bool Equals(object? obj) => obj is JavaList other && _items.SequenceEqual(other.toArray());
    public override int GetHashCode() => _items.Aggregate(1, (hash, item) => 31 * hash + Operations.HashOf(item));
}
