namespace Sunlit.Rendering.Physical.Compiling;

internal static class Tuning
{
    public static float Get(string name, float usual) =>
        Environment.GetEnvironmentVariable("T_" + name) is { } text ? float.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : usual;
}
