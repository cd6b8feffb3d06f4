namespace Sunlit.Java.Library.Util;

internal static class Collections
{
    public static void sort(JavaList list) => sort(list, null);
    public static void sort(JavaList list, Comparator? order) => Refill(list, Sorted(list.toArray(), order));
    public static void reverse(JavaList list) => Refill(list, [.. Enumerable.Reverse(list.toArray())]);
    public static void swap(JavaList list, int i, int j) => list.set(i, list.set(j, list.get(i)));
    public static void shuffle(JavaList list) => shuffle(list, new JavaRandom());

    public static void shuffle(JavaList list, JavaRandom random)
    {
        for (int count = list.size(); count > 1; count--)
            swap(list, count - 1, random.nextInt(count));
    }

    /// <summary>Equal items keep their order, as in Java.</summary>
    internal static object?[] Sorted(object?[] items, Comparator? order) =>
        [.. items.Order(Comparer<object?>.Create(order is null ? Operations.Compare : order.compare))];

    private static void Refill(JavaList list, object?[] items)
    {
        for (int i = 0; i < items.Length; i++)
            list.set(i, items[i]);
    }
}
