namespace Sunlit.Java.Library.Util;

/// <summary>Numbers are always written with a point, which is what code names one of these for.</summary>
internal sealed class Locale
{
    public static readonly Locale ROOT = new();
    public static readonly Locale US = new();
    public static readonly Locale ENGLISH = new();

    private Locale() { }
}
