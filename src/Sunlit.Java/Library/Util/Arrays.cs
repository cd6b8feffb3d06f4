using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Library.Util;

internal static class Arrays
{
    public static JavaList asList(params object?[] items) => new ArrayList(items);
    public static void sort(object?[] items) => sort(items, null);
    public static void sort(object?[] items, Comparator? order) => Collections.Sorted(items, order).CopyTo(items, 0);
    public static void sort(int[] items) => Array.Sort(items);
    public static void sort(long[] items) => Array.Sort(items);
    public static void sort(float[] items) => Array.Sort(items);
    public static void sort(double[] items) => Array.Sort(items);
    public static void sort(char[] items) => Array.Sort(items);

    public static void fill(int[] items, int value) => Array.Fill(items, value);
    public static void fill(long[] items, long value) => Array.Fill(items, value);
    public static void fill(float[] items, float value) => Array.Fill(items, value);
    public static void fill(double[] items, double value) => Array.Fill(items, value);
    public static void fill(char[] items, char value) => Array.Fill(items, value);
    public static void fill(bool[] items, bool value) => Array.Fill(items, value);
    public static void fill(object?[] items, object? value) => Array.Fill(items, value);

    public static string toString(int[] items) => Show(items.Select(JavaString.valueOf));
    public static string toString(long[] items) => Show(items.Select(JavaString.valueOf));
    public static string toString(float[] items) => Show(items.Select(JavaString.valueOf));
    public static string toString(double[] items) => Show(items.Select(JavaString.valueOf));
    public static string toString(char[] items) => Show(items.Select(JavaString.valueOf));
    public static string toString(bool[] items) => Show(items.Select(JavaString.valueOf));
    public static string toString(object?[] items) => Show(items.Select(JavaString.valueOf));

    public static bool equals(int[] a, int[] b) => a.AsSpan().SequenceEqual(b);
    public static bool equals(float[] a, float[] b) => a.AsSpan().SequenceEqual(b);
    public static bool equals(double[] a, double[] b) => a.AsSpan().SequenceEqual(b);
    public static int[] copyOf(int[] items, int length) => Resized(items, length);
    public static float[] copyOf(float[] items, int length) => Resized(items, length);
    public static double[] copyOf(double[] items, int length) => Resized(items, length);

    internal static string Show(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static T[] Resized<T>(T[] items, int length)
    {
        var copy = new T[length];
        Array.Copy(items, copy, Math.Min(length, items.Length));
        return copy;
    }
}
