namespace Sunlit.Kernels.Tests.Sampling;

internal static class ChiSquare
{
    private const int Samples = 60_000;
    private const int Side = 12;
    private const int Fine = 40;

    /// <summary>
    /// Checks that independent points of the unit square are warped to a density, which is given on the unit square too,
    /// need not be normalised, and is integrated over each bin by the midpoint rule.
    /// </summary>
    public static void Check(Func<Vec2, Vec2> warp, Func<double, double, double> density)
    {
        double[] expected = new double[Side * Side];
        for (int y = 0; y < Side * Fine; y++)
        {
            for (int x = 0; x < Side * Fine; x++)
                expected[y / Fine * Side + x / Fine] += density((x + 0.5) / (Side * Fine), (y + 0.5) / (Side * Fine));
        }

        int[] observed = new int[Side * Side];
        var random = new Random(1);
        for (int sample = 0; sample < Samples; sample++)
        {
            Vec2 point = warp(new Vec2(random.NextSingle(), random.NextSingle()));
            observed[Bin(point.Y) * Side + Bin(point.X)]++;
        }

        Compare(observed, expected);
    }

    /// <summary>Checks directions against a density by solid angle, in bins of equal area.</summary>
    public static void CheckDirections(Func<Vec2, Vec3> warp, Func<Vec3, double> density) => Check(
        square =>
        {
            Vec3 direction = warp(square);
            return Math.Abs(direction.Length - 1f) < 1e-4f
                ? new Vec2(0.5f + MathF.Atan2(direction.Y, direction.X) / MathF.Tau, 0.5f + 0.5f * direction.Z)
                : throw new AssertionException($"{direction} is not of unit length");
        },
        (x, y) =>
        {
            double angle = (x - 0.5) * Math.Tau, z = 2 * y - 1, across = Math.Sqrt(1 - z * z);
            return density(new Vec3((float)(across * Math.Cos(angle)), (float)(across * Math.Sin(angle)), (float)z));
        });

    private static int Bin(float fraction) =>
        fraction is >= -1e-5f and <= 1.00001f
            ? Math.Min(Side - 1, (int)(fraction * Side))
            : throw new AssertionException($"{fraction} is outside");

    private static void Compare(int[] observed, double[] weights)
    {
        // Bins that expect too few for the statistic are pooled.
        double scale = Samples / weights.Sum(), statistic = 0, pooledExpected = 0, pooledObserved = 0;
        int bins = 0;
        for (int bin = 0; bin < weights.Length; bin++)
        {
            double expected = weights[bin] * scale;
            if (expected < 10)
            {
                (pooledExpected, pooledObserved) = (pooledExpected + expected, pooledObserved + observed[bin]);
                continue;
            }

            statistic += Math.Pow(observed[bin] - expected, 2) / expected;
            bins++;
        }

        statistic += Math.Pow(pooledObserved - pooledExpected, 2) / Math.Max(pooledExpected, 1);

        // Wilson and Hilferty's approximation of the quantile 1 − 10⁻⁴.
        double spread = 2.0 / (9 * bins), limit = bins * Math.Pow(1 - spread + 3.72 * Math.Sqrt(spread), 3);
        Assert.That(statistic, Is.LessThan(limit), $"chi-square over {bins} bins");
    }
}
