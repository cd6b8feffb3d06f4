namespace Sunlit.Java.Library.Util;

internal class LinkedHashMap : HashMap
{
    internal override IEnumerable<Node> Order(IEnumerable<Node> nodes) => nodes;
}

internal class TreeMap : HashMap
{
    internal override IEnumerable<Node> Order(IEnumerable<Node> nodes) =>
        nodes.OrderBy(node => node.Key, Comparer<object?>.Create(Operations.Compare));
}

internal class Hashtable : HashMap
{
    [Yields(0)]
    public Enumeration keys() => (Enumeration)keySet().iterator();

    [Yields(1)]
    public Enumeration elements() => (Enumeration)values().iterator();
}
