namespace Sunlit.Java.Library.Lang;

internal static class JavaMath
{
    public const double PI = Math.PI;
    public const double E = Math.E;

    public static double sin(double a) => Math.Sin(a);
    public static double cos(double a) => Math.Cos(a);
    public static double tan(double a) => Math.Tan(a);
    public static double asin(double a) => Math.Asin(a);
    public static double acos(double a) => Math.Acos(a);
    public static double atan(double a) => Math.Atan(a);
    public static double sinh(double a) => Math.Sinh(a);
    public static double cosh(double a) => Math.Cosh(a);
    public static double tanh(double a) => Math.Tanh(a);
    public static double exp(double a) => Math.Exp(a);
    public static double log(double a) => Math.Log(a);
    public static double log10(double a) => Math.Log10(a);
    public static double sqrt(double a) => Math.Sqrt(a);
    public static double cbrt(double a) => Math.Cbrt(a);
    public static double floor(double a) => Math.Floor(a);
    public static double ceil(double a) => Math.Ceiling(a);
    public static double rint(double a) => Math.Round(a);
    public static double atan2(double y, double x) => Math.Atan2(y, x);
    public static double pow(double a, double b) => double.IsNaN(b) ? b : Math.Pow(a, b);
    public static double hypot(double a, double b) => double.Hypot(a, b);
    public static double toRadians(double degrees) => degrees * (PI / 180);
    public static double toDegrees(double radians) => radians * (180 / PI);
    public static double random() => (Chance.Next() >> 11) / (double)(1L << 53);

    // Halves go up, even below zero.
    public static long round(double a) => (long)(a - Math.Floor(a) >= 0.5 ? Math.Ceiling(a) : Math.Floor(a));
    public static int round(float a) => (int)(double)round((double)a);

    public static int abs(int a) => a < 0 ? -a : a;
    public static long abs(long a) => a < 0 ? -a : a;
    public static float abs(float a) => Math.Abs(a);
    public static double abs(double a) => Math.Abs(a);
    public static float signum(float a) => a > 0 ? 1 : a < 0 ? -1 : a;
    public static double signum(double a) => a > 0 ? 1 : a < 0 ? -1 : a;
    public static float ulp(float a) => MathF.BitIncrement(Math.Abs(a)) - Math.Abs(a);
    public static int floorMod(int a, int b) => (int)((a % (long)b + b) % b);
    public static int floorDiv(int a, int b) => (int)(((long)a - floorMod(a, b)) / b);

    public static int min(int a, int b) => Math.Min(a, b);
    public static long min(long a, long b) => Math.Min(a, b);
    public static float min(float a, float b) => Math.Min(a, b);
    public static double min(double a, double b) => Math.Min(a, b);
    public static int max(int a, int b) => Math.Max(a, b);
    public static long max(long a, long b) => Math.Max(a, b);
    public static float max(float a, float b) => Math.Max(a, b);
    public static double max(double a, double b) => Math.Max(a, b);
}
