using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Library.Util;

internal abstract class AbstractCollection : Collection
{
    [Yields(0)]
    public abstract Iterator iterator();

    public abstract int size();
    public abstract bool add(object? item);
    public abstract bool remove(object? item);
    public abstract void clear();
    public virtual bool contains(object? item) => Operations.Each(this).Contains(item);
    public bool isEmpty() => size() == 0;
    public bool addAll(Collection items) => items.toArray().Aggregate(false, (changed, item) => add(item) | changed);
    public object?[] toArray() => [.. Operations.Each(this)];
    public override string ToString() => Arrays.Show(Operations.Each(this).Select(JavaString.valueOf));

    public object?[] toArray(object?[] room)
    {
        object?[] items = room.Length >= size() ? room : (object?[])Array.CreateInstanceFromArrayType(room.GetType(), size());
        Array.Copy(toArray(), items, size());
        return items;
    }

    /// <summary>Walks a list, which may be the collection's own or a copy of it.</summary>
    /// <param name="removeAt">Takes an item from both the list and the collection.</param>
    internal sealed class Cursor(List<object?> items, Action<int> removeAt) : Iterator, Enumeration
    {
        private int _next;

        public bool hasNext() => _next < items.Count;
        public object? next() => hasNext() ? items[_next++] : throw new NoSuchElementException();
        public void remove() => removeAt(--_next);
        public bool hasMoreElements() => hasNext();
        public object? nextElement() => next();
    }
}
