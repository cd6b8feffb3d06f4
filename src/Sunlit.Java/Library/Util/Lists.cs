namespace Sunlit.Java.Library.Util;

internal class Vector : ArrayList
{
    public Vector() { }
    public Vector(int capacity) : base(capacity) { }
    public Vector(Collection items) : base(items) { }

    public void addElement(object? item) => add(item);
    public void insertElementAt(object? item, int index) => add(index, item);
    public void setElementAt(object? item, int index) => set(index, item);
    public bool removeElement(object? item) => remove(item);
    public void removeElementAt(int index) => remove(index);
    public void removeAllElements() => clear();

    [Yields(0)]
    public object? elementAt(int index) => get(index);

    [Yields(0)]
    public object? firstElement() => get(0);

    [Yields(0)]
    public object? lastElement() => get(size() - 1);

    [Yields(0)]
    public Enumeration elements() => (Enumeration)iterator();
}

internal class Stack : Vector
{
    public bool empty() => isEmpty();

    [Yields(0)]
    public object? push(object? item) => add(item) ? item : null;

    [Yields(0)]
    public object? pop() => remove(size() - 1);

    [Yields(0)]
    public object? peek() => lastElement();
}

internal class LinkedList : ArrayList
{
    public LinkedList() { }
    public LinkedList(Collection items) : base(items) { }

    public void addFirst(object? item) => add(0, item);
    public void addLast(object? item) => add(item);

    [Yields(0)]
    public object? getFirst() => get(0);

    [Yields(0)]
    public object? getLast() => get(size() - 1);

    [Yields(0)]
    public object? removeFirst() => remove(0);

    [Yields(0)]
    public object? removeLast() => remove(size() - 1);

    [Yields(0)]
    public object? poll() => isEmpty() ? null : remove(0);
}
