namespace Sunlit.Java.Library.Lang;

internal sealed class JavaLong(long number) : Number, Comparable
{
    public const long MAX_VALUE = long.MaxValue;
    public const long MIN_VALUE = long.MinValue;

    public JavaLong(string text) : this(parseLong(text)) { }

    internal long Value => number;

    public static JavaLong valueOf(long value) => new(value);
    public static JavaLong valueOf(string text) => valueOf(parseLong(text));
    public static string toString(long value) => JavaString.valueOf(value);
    public static int compare(long a, long b) => a.CompareTo(b);
    public static long parseLong(string text) => NumberText.ParseWhole(text, 10, MIN_VALUE, MAX_VALUE);
    public static string toHexString(long value) => Convert.ToString(value, 16);

    public override int intValue() => (int)Value;
    public override long longValue() => Value;
    public override float floatValue() => Value;
    public override double doubleValue() => Value;
    public int compareTo(object? other) => compare(Value, ((JavaLong)other!).Value);
    public override bool Equals(object? obj) => obj is JavaLong other && compare(Value, other.Value) == 0;
    public override int GetHashCode() => (int)(Value ^ (Value >>> 32));
    public override string ToString() => toString(Value);
}
