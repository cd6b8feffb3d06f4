using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Library.Util;

internal interface Iterator
{
    bool hasNext();

    [Yields(0)]
    object? next();

    void remove() => throw new UnsupportedOperationException("remove");
}

internal interface Enumeration
{
    bool hasMoreElements();

    [Yields(0)]
    object? nextElement();
}

internal interface Comparator
{
    int compare(object? a, object? b);
}

internal interface Collection : Iterable
{
    int size();
    bool isEmpty();
    bool add(object? item);
    bool addAll(Collection items);
    bool remove(object? item);
    bool contains(object? item);
    void clear();
    object?[] toArray();
    object?[] toArray(object?[] room);
}

internal interface Set : Collection;

internal interface JavaList : Collection
{
    [Yields(0)]
    object? get(int index);

    [Yields(0)]
    object? set(int index, object? item);

    [Yields(0)]
    object? remove(int index);

    void add(int index, object? item);
    int indexOf(object? item);
}

internal interface Map
{
    interface Entry
    {
        [Yields(0)]
        object? getKey();

        [Yields(1)]
        object? getValue();

        [Yields(1)]
        object? setValue(object? value);
    }

    int size();
    bool isEmpty();
    bool containsKey(object? key);
    bool containsValue(object? value);
    void putAll(Map entries);
    void clear();

    [Yields(1)]
    object? get(object? key);

    [Yields(1)]
    object? put(object? key, object? value);

    [Yields(1)]
    object? remove(object? key);

    [Yields(0)]
    Set keySet();

    [Yields(1)]
    Collection values();

    [Yields(0, 1)]
    Set entrySet();
}
