namespace Sunlit.Kernels.Cpu;
internal static class Tune { public static int Get(string n, int d) => int.TryParse(Environment.GetEnvironmentVariable(n), out int v) ? v : d; }
