namespace Sunlit.Bench.Report;

/// <summary>Writes numbers with no more digits than a timing can bear.</summary>
internal static class Figures
{
    public const double Million = 1e6;

    public static string Rounded(double value) => value >= 100 ? $"{value:N0}" : value >= 10 ? $"{value:0.0}" : $"{value:0.00}";

    public static string Seconds(double seconds) => seconds < 1 ? $"{Rounded(1000 * seconds)} ms" : $"{Rounded(seconds)} s";

    public static string Megabytes(double bytes) => $"{Rounded(bytes / Million)} MB";
}
