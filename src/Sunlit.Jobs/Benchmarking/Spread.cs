namespace Sunlit.Jobs.Benchmarking;

/// <summary>Repeated timings of one thing, in seconds.</summary>
internal sealed record Spread(double Median, double Minimum, double Maximum)
{
    public double Range => Maximum - Minimum;

    public static Spread Of(IEnumerable<double> seconds)
    {
        double[] sorted = [.. seconds];
        Array.Sort(sorted);
        return new Spread((sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2, sorted[0], sorted[^1]);
    }
}
