namespace Sunlit.Java.Library.Lang;

internal abstract class Number
{
    public abstract int intValue();
    public abstract long longValue();
    public abstract float floatValue();
    public abstract double doubleValue();
}
