namespace Sunlit.Java.Library.Sunflow.Services;

internal static class UI
{
    public static void printDetailed(Module module, string pattern, params object?[] values) { }
    public static void printInfo(Module module, string pattern, params object?[] values) => Print("", pattern, values);
    public static void printWarning(Module module, string pattern, params object?[] values) => Print("warning: ", pattern, values);
    public static void printError(Module module, string pattern, params object?[] values) => Print("error: ", pattern, values);

    private static void Print(string level, string pattern, object?[] values) =>
        Console.Error.WriteLine(level + Formatting.Format(pattern, values));

    public sealed class Module
    {
        public static readonly Module API = new();
        public static readonly Module GEOM = new();
        public static readonly Module LIGHT = new();
        public static readonly Module SCENE = new();
        public static readonly Module TEX = new();
        public static readonly Module USER = new();
    }
}
