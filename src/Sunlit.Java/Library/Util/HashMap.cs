using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Library.Util;

/// <summary>It lists its entries in Java's order, which decides what a scene declares first and what it draws at random.</summary>
internal class HashMap : Map
{
    private static readonly object NullKey = new();

    private readonly Dictionary<object, Node> _nodes = [];
    private int _buckets = 16;
    private long _added;

    public HashMap() { }
    public HashMap(int capacity) => _buckets = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, capacity));
    public HashMap(Map entries) => putAll(entries);

    public int size() => _nodes.Count;
    public bool isEmpty() => _nodes.Count == 0;
    public bool containsKey(object? key) => _nodes.ContainsKey(key ?? NullKey);
    public bool containsValue(object? value) => _nodes.Values.Any(node => Equals(node.Value, value));
    public void clear() => _nodes.Clear();
    public override string ToString() => $"{{{string.Join(", ", Ordered())}}}";

    [Yields(1)]
    public object? get(object? key) => _nodes.GetValueOrDefault(key ?? NullKey)?.Value;

    [Yields(1)]
    public object? remove(object? key) => _nodes.Remove(key ?? NullKey, out Node? node) ? node.Value : null;

    [Yields(0)]
    public Set keySet() => new View(this, node => node.Key);

    [Yields(1)]
    public Collection values() => new View(this, node => node.Value);

    [Yields(0, 1)]
    public Set entrySet() => new View(this, node => node);

    [Yields(1)]
    public object? put(object? key, object? value)
    {
        if (!_nodes.TryGetValue(key ?? NullKey, out Node? node))
            _nodes[key ?? NullKey] = node = new Node(key, _added++);
        if (_nodes.Count > _buckets * 0.75)
            _buckets *= 2;
        return node.setValue(value);
    }

    public void putAll(Map entries)
    {
        foreach (Map.Entry entry in entries.entrySet().toArray().Cast<Map.Entry>())
            put(entry.getKey(), entry.getValue());
    }

    /// <param name="nodes">In the order added.</param>
    internal virtual IEnumerable<Node> Order(IEnumerable<Node> nodes) =>
        nodes.OrderBy(node => (Operations.HashOf(node.Key) ^ (Operations.HashOf(node.Key) >>> 16)) & (_buckets - 1));

    private List<Node> Ordered() => [.. Order(_nodes.Values.OrderBy(node => node.Number))];

    internal sealed class Node(object? key, long number) : Map.Entry
    {
        public object? Key => key;
        public long Number => number;
        public object? Value { get; private set; }

        public object? getKey() => key;
        public object? getValue() => Value;
        public override string ToString() => $"{JavaString.valueOf(key)}={JavaString.valueOf(Value)}";

        public object? setValue(object? value)
        {
            (object? old, Value) = (Value, value);
            return old;
        }
    }

    private sealed class View(HashMap map, Func<Node, object?> part) : AbstractCollection, Set
    {
        public override int size() => map.size();
        public override void clear() => map.clear();
        public override bool add(object? item) => throw new UnsupportedOperationException();

        public override bool remove(object? item) =>
            map.Ordered().Find(node => Equals(part(node), item)) is { } found && map._nodes.Remove(found.Key ?? NullKey);

        public override Iterator iterator()
        {
            List<Node> nodes = map.Ordered();
            List<object?> items = [.. nodes.Select(part)];
            return new Cursor(items, index =>
            {
                map.remove(nodes[index].Key);
                nodes.RemoveAt(index);
                items.RemoveAt(index);
            });
        }
    }
}
