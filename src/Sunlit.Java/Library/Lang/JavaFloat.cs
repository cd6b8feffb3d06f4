namespace Sunlit.Java.Library.Lang;

internal sealed class JavaFloat(float number) : Number, Comparable
{
    public const float MAX_VALUE = float.MaxValue;
    public const float MIN_VALUE = float.Epsilon;
    public const float POSITIVE_INFINITY = float.PositiveInfinity;
    public const float NEGATIVE_INFINITY = float.NegativeInfinity;
    public const float NaN = float.NaN;

    public JavaFloat(string text) : this(parseFloat(text)) { }

    internal float Value => number;

    public static JavaFloat valueOf(float value) => new(value);
    public static JavaFloat valueOf(string text) => valueOf(parseFloat(text));
    public static string toString(float value) => NumberText.Of(value);
    public static int compare(float a, float b) => JavaDouble.compare(a, b);
    public static float parseFloat(string text) => NumberText.ParseReal<float>(text);
    public static bool isNaN(float value) => float.IsNaN(value);
    public static bool isInfinite(float value) => float.IsInfinity(value);
    public static int floatToIntBits(float value) => float.IsNaN(value) ? 0x7FC00000 : BitConverter.SingleToInt32Bits(value);
    public static float intBitsToFloat(int bits) => BitConverter.Int32BitsToSingle(bits);

    public override int intValue() => (int)Value;
    public override long longValue() => (long)Value;
    public override float floatValue() => Value;
    public override double doubleValue() => Value;
    public int compareTo(object? other) => compare(Value, ((JavaFloat)other!).Value);
    public override bool Equals(object? obj) => obj is JavaFloat other && compare(Value, other.Value) == 0;
    public override int GetHashCode() => floatToIntBits(Value);
    public override string ToString() => toString(Value);
}
