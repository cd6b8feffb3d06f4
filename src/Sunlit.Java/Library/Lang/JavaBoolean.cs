namespace Sunlit.Java.Library.Lang;

internal sealed class JavaBoolean(bool flag)
{
    public static readonly JavaBoolean TRUE = new(true);
    public static readonly JavaBoolean FALSE = new(false);

    internal bool Value => flag;

    public static JavaBoolean valueOf(bool value) => value ? TRUE : FALSE;
    public static JavaBoolean valueOf(string? text) => valueOf(parseBoolean(text));
    public static bool parseBoolean(string? text) => "true".equalsIgnoreCase(text);
    public static string toString(bool value) => JavaString.valueOf(value);
    public bool booleanValue() => Value;
    public override bool Equals(object? obj) => obj is JavaBoolean other && other.Value == Value;
    public override int GetHashCode() => Value ? 1231 : 1237;
    public override string ToString() => toString(Value);
}
