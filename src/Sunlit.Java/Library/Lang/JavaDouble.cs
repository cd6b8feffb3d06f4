namespace Sunlit.Java.Library.Lang;

internal sealed class JavaDouble(double number) : Number, Comparable
{
    public const double MAX_VALUE = double.MaxValue;
    public const double MIN_VALUE = double.Epsilon;
    public const double POSITIVE_INFINITY = double.PositiveInfinity;
    public const double NEGATIVE_INFINITY = double.NegativeInfinity;
    public const double NaN = double.NaN;

    public JavaDouble(string text) : this(parseDouble(text)) { }

    internal double Value => number;

    public static JavaDouble valueOf(double value) => new(value);
    public static JavaDouble valueOf(string text) => valueOf(parseDouble(text));
    public static string toString(double value) => NumberText.Of(value);
    public static int compare(double a, double b) => a < b ? -1 : a > b ? 1 : doubleToLongBits(a).CompareTo(doubleToLongBits(b));
    public static double parseDouble(string text) => NumberText.ParseReal<double>(text);
    public static bool isNaN(double value) => double.IsNaN(value);
    public static bool isInfinite(double value) => double.IsInfinity(value);
    public static long doubleToLongBits(double value) => double.IsNaN(value) ? 0x7FF8L << 48 : BitConverter.DoubleToInt64Bits(value);
    public static double longBitsToDouble(long bits) => BitConverter.Int64BitsToDouble(bits);

    public override int intValue() => (int)Value;
    public override long longValue() => (long)Value;
    public override float floatValue() => (float)Value;
    public override double doubleValue() => Value;
    public int compareTo(object? other) => compare(Value, ((JavaDouble)other!).Value);
    public override bool Equals(object? obj) => obj is JavaDouble other && compare(Value, other.Value) == 0;
    public override int GetHashCode() => new JavaLong(doubleToLongBits(Value)).GetHashCode();
    public override string ToString() => toString(Value);
}
