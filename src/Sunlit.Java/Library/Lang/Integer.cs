namespace Sunlit.Java.Library.Lang;

internal sealed class Integer(int number) : Number, Comparable
{
    public const int MAX_VALUE = int.MaxValue;
    public const int MIN_VALUE = int.MinValue;

    // Java shares the boxes of small numbers, which shows when two are compared with ==.
    private static readonly Integer[] Small = [.. Enumerable.Range(-128, 256).Select(number => new Integer(number))];

    public Integer(string text) : this(parseInt(text)) { }

    internal int Value => number;

    public static Integer valueOf(int value) => value is >= -128 and < 128 ? Small[value + 128] : new(value);
    public static Integer valueOf(string text) => valueOf(parseInt(text));
    public static string toString(int value) => JavaString.valueOf(value);
    public static int compare(int a, int b) => a.CompareTo(b);
    public static int parseInt(string text) => parseInt(text, 10);
    public static int parseInt(string text, int radix) => (int)NumberText.ParseWhole(text, radix, MIN_VALUE, MAX_VALUE);
    public static string toHexString(int value) => Convert.ToString(value, 16);
    public static string toBinaryString(int value) => Convert.ToString(value, 2);
    public static int bitCount(int value) => int.PopCount(value);

    public override int intValue() => Value;
    public override long longValue() => Value;
    public override float floatValue() => Value;
    public override double doubleValue() => Value;
    public int compareTo(object? other) => compare(Value, ((Integer)other!).Value);
    public override bool Equals(object? obj) => obj is Integer other && compare(Value, other.Value) == 0;
    public override int GetHashCode() => Value;
    public override string ToString() => toString(Value);
}
