namespace Sunlit.Java.Library.Util;

internal class HashSet : AbstractCollection, Set
{
    private readonly HashMap _map;

    public HashSet() : this(new HashMap()) { }
    public HashSet(Collection items) : this() => addAll(items);
    private protected HashSet(HashMap map) => _map = map;

    [Yields(0)]
    public override Iterator iterator() => _map.keySet().iterator();

    public override int size() => _map.size();
    public override bool add(object? item) => _map.put(item, this) is null;
    public override bool remove(object? item) => _map.remove(item) is not null;
    public override bool contains(object? item) => _map.containsKey(item);
    public override void clear() => _map.clear();
}

internal class LinkedHashSet() : HashSet(new LinkedHashMap());

internal class TreeSet() : HashSet(new TreeMap())
{
    public TreeSet(Collection items) : this() => addAll(items);
}
