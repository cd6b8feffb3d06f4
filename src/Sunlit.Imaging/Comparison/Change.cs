namespace Sunlit.Imaging.Comparison;

/// <summary>
/// Tells a change from noise. Noise differs from one pixel to the next and averages out, and a change does neither. So in windows of
/// every size, the mean difference is held against what the roughness of the difference could leave there by chance.
/// </summary>
/// <param name="Score">Under 1, noise explains the difference everywhere.</param>
/// <param name="Place">The window with the highest score.</param>
internal readonly record struct Change(double Score, PixelRect Place)
{
    public const double Limit = 1;

    private const int CellSide = 4;

    /// <summary>A pixel filter makes the noise of touching pixels alike.</summary>
    private const int NeighborStep = 2;

    /// <summary>The most that a window's summed difference reaches by chance, in units of the root of its summed roughness.</summary>
    private const double ByChance = 12;

    /// <summary>
    /// Photon maps and denoisers leave blotches, which are smooth, but many. So the smallest windows may also differ by this many times
    /// what is typical around them. A change that is wide enough to hide in that shows in the larger windows.
    /// </summary>
    private const double Blotches = 3;

    /// <summary>A share of the brightness, with that of <see cref="Dark"/> added, under which nobody would see a change.</summary>
    private const double Unseen = 0.03;

    private const double Dark = 0.125;

    public static Change Between(Picture first, Picture second, bool withAlpha)
    {
        var worst = new Change(0, new PixelRect(0, 0, first.Width, first.Height));
        for (int channel = 0; channel < (withAlpha ? 4 : 3); channel++)
        {
            Sums[,] cells = SumCells(first, second, channel);
            for (int side = CellSide; ; side *= 2)
            {
                Change found = WorstWindow(cells, side);
                if (found.Score > worst.Score)
                    worst = found with { Place = found.Place.Intersect(new PixelRect(0, 0, first.Width, first.Height)) };
                if (cells.Length == 1)
                    break;
                cells = Halve(cells);
            }
        }
        return worst;
    }

    private static Sums[,] SumCells(Picture first, Picture second, int channel)
    {
        (int width, int height) = (first.Width, first.Height);
        double Difference(int x, int y) =>
            first[x, y][channel].Equals(second[x, y][channel]) ? 0 : Finite(first[x, y][channel]) - Finite(second[x, y][channel]);

        var cells = new Sums[(height + CellSide - 1) / CellSide, (width + CellSide - 1) / CellSide];
        Work.InParallel(cells.GetLength(0), row =>
        {
            for (int y = row * CellSide; y < Math.Min(height, (row + 1) * CellSide); y++)
            {
                for (int x = 0; x < width; x++)
                {
                    double level = Math.Min(Math.Abs(Finite(first[x, y][channel])), Math.Abs(Finite(second[x, y][channel])));
                    double difference = Difference(x, y);
                    double roughness = difference == 0 ? 0 : Roughness(x, y);
                    cells[row, x / CellSide] += new Sums(difference, roughness, double.IsNaN(level) ? 0 : level + Dark);
                }
            }
        });
        return cells;

        // The step to the second most alike of eight neighbours. The rim of a changed object has two like itself, and a speck has none.
        double Roughness(int x, int y)
        {
            double own = Difference(x, y);
            (double least, double next) = (double.PositiveInfinity, double.PositiveInfinity);
            for (int neighbor = 0; neighbor < 9; neighbor++)
            {
                (int u, int v) = (x + (neighbor % 3 - 1) * NeighborStep, y + (neighbor / 3 - 1) * NeighborStep);
                if (neighbor == 4 || (uint)u >= width || (uint)v >= height)
                    continue;
                double step = Math.Abs(own - Difference(u, v));
                (least, next) = (Math.Min(least, step), Math.Min(next, Math.Max(least, step)));
            }
            return double.IsFinite(next) ? next * next : 0;
        }
    }

    private static double Finite(float value) => Math.Clamp(value, float.MinValue, float.MaxValue);

    /// <summary>A window is two cells by two, so that windows overlap.</summary>
    private static Change WorstWindow(Sums[,] cells, int side)
    {
        Change worst = default;
        for (int row = 0; row < Math.Max(1, cells.GetLength(0) - 1); row++)
        {
            for (int column = 0; column < Math.Max(1, cells.GetLength(1) - 1); column++)
            {
                Sums sums = Four(cells, row, column);
                double allowed = ByChance * Math.Sqrt(sums.Roughness) + Unseen * sums.Level;
                if (side == CellSide && Math.Abs(sums.Difference) > worst.Score * allowed)
                    allowed += Blotches * TypicalAround(cells, row, column);
                double score = Math.Abs(sums.Difference) / allowed;
                score = double.IsNaN(score) ? double.PositiveInfinity : score;
                if (score > worst.Score)
                    worst = new Change(score, new PixelRect(column * side, row * side, 2 * side, 2 * side));
            }
        }
        return worst;
    }

    /// <summary>The median size of the difference in the windows that border on one.</summary>
    private static double TypicalAround(Sums[,] cells, int row, int column)
    {
        Span<double> sizes = stackalloc double[8];
        int count = 0;
        for (int neighbor = 0; neighbor < 9; neighbor++)
        {
            (int y, int x) = (row + 2 * (neighbor / 3 - 1), column + 2 * (neighbor % 3 - 1));
            if (neighbor != 4 && y >= 0 && x >= 0 && y < cells.GetLength(0) - 1 && x < cells.GetLength(1) - 1)
                sizes[count++] = Math.Abs(Four(cells, y, x).Difference);
        }
        sizes[..count].Sort();
        return count == 0 ? 0 : sizes[(count - 1) / 2];
    }

    private static Sums[,] Halve(Sums[,] cells)
    {
        var larger = new Sums[(cells.GetLength(0) + 1) / 2, (cells.GetLength(1) + 1) / 2];
        for (int row = 0; row < larger.GetLength(0); row++)
        {
            for (int column = 0; column < larger.GetLength(1); column++)
                larger[row, column] = Four(cells, 2 * row, 2 * column);
        }
        return larger;
    }

    private static Sums Four(Sums[,] cells, int row, int column)
    {
        Sums At(int y, int x) => y < cells.GetLength(0) && x < cells.GetLength(1) ? cells[y, x] : default;
        return At(row, column) + At(row, column + 1) + At(row + 1, column) + At(row + 1, column + 1);
    }

    private readonly record struct Sums(double Difference, double Roughness, double Level)
    {
        public static Sums operator +(Sums a, Sums b) => new(a.Difference + b.Difference, a.Roughness + b.Roughness, a.Level + b.Level);
    }
}
