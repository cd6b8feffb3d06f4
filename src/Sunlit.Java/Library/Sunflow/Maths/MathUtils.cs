namespace Sunlit.Java.Library.Sunflow.Maths;

internal static class MathUtils
{
    public static int clamp(int x, int lowest, int highest) => x > highest ? highest : x > lowest ? x : lowest;
    public static float clamp(float x, float lowest, float highest) => x > highest ? highest : x > lowest ? x : lowest;
    public static double clamp(double x, double lowest, double highest) => x > highest ? highest : x > lowest ? x : lowest;
    public static int min(int a, int b, int c) => Math.Min(Math.Min(a, b), c);
    public static float min(float a, float b, float c) => Math.Min(Math.Min(a, b), c);
    public static double min(double a, double b, double c) => Math.Min(Math.Min(a, b), c);
    public static float min(float a, float b, float c, float d) => Math.Min(min(a, b, c), d);
    public static int max(int a, int b, int c) => Math.Max(Math.Max(a, b), c);
    public static float max(float a, float b, float c) => Math.Max(Math.Max(a, b), c);
    public static double max(double a, double b, double c) => Math.Max(Math.Max(a, b), c);
    public static float max(float a, float b, float c, float d) => Math.Max(max(a, b, c), d);
    public static float frac(float x) => x < 0 ? x - (int)x + 1 : x - (int)x;
    public static float fastPow(float a, float b) => MathF.Pow(a, b);

    public static float smoothStep(float from, float to, float x)
    {
        float share = x <= from ? 0 : x >= to ? 1 : (x - from) / (to - from);
        return share * share * (3 - 2 * share);
    }
}
