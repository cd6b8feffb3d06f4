using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Lanes;

namespace Sunlit.Rendering.Tests.Physical;

/// <summary>Pearson's test of directions against the density that they claim, in cells of equal solid angle.</summary>
internal sealed class SphereHistogram
{
    private const int Side = 12;
    private const int Steps = 48;

    private readonly double[] _counts = new double[Side * Side];

    public void Add(Vec3 direction)
    {
        int row = Math.Clamp((int)((direction.Z + 1) / 2 * Side), 0, Side - 1);
        int column = Math.Clamp((int)((Math.Atan2(direction.Y, direction.X) / Math.Tau + 0.5) * Side), 0, Side - 1);
        _counts[row * Side + column]++;
    }

    /// <param name="tries">With those that gave no direction.</param>
    public void ShouldFollow(Func<Vec3Lanes<VectorLanes>, VectorLanes> density, int tries)
    {
        double statistic = 0, thinCount = 0, thinExpected = 0;
        int freedom = 1;
        for (int cell = 0; cell < _counts.Length; cell++)
        {
            double expected = tries * Integral(density, cell);
            if (expected < 10)
                (thinCount, thinExpected) = (thinCount + _counts[cell], thinExpected + expected);
            else
                (statistic, freedom) = (statistic + Math.Pow(_counts[cell] - expected, 2) / expected, freedom + 1);
        }

        statistic += Math.Pow(thinCount - thinExpected, 2) / Math.Max(thinExpected, 1);
        Assert.That(freedom, Is.GreaterThan(4), "too few cells to judge by");
        Assert.That(statistic, Is.LessThan(freedom + 5 * Math.Sqrt(2 * freedom)));
    }

    private static double Integral(Func<Vec3Lanes<VectorLanes>, VectorLanes> density, int cell)
    {
        double sum = 0;
        Vec3Lanes<VectorLanes> directions = default;
        for (int point = 0; point < Steps * Steps; point++)
        {
            double height = (cell / Side + (point / Steps + 0.5) / Steps) / Side,
                turn = (cell % Side + (point % Steps + 0.5) / Steps) / Side;
            directions.Set(point % VectorLanes.Width, Specimen.Towards(2 * height - 1, Math.Tau * (turn - 0.5)));
            if ((point + 1) % VectorLanes.Width == 0)
                sum += System.Numerics.Vector.Sum(density(directions).Value);
        }

        return sum / (Steps * Steps) * 4 * Math.PI / (Side * Side);
    }
}
