using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>The mean brightness of a sky, and the mean of its square, over the cells of each level of a quadtree.</summary>
internal sealed class SkyPyramid
{
    // Brighter than any sun, and small enough to square.
    private const float Brightest = 1e15f;

    private readonly Vec2[][] _levels;

    public SkyPyramid(ReadOnlySpan<Row> texels, int width, int height, int finest)
    {
        _levels = new Vec2[finest + 1][];
        _levels[finest] = Resample(texels, width, height, SkyMap.RootRows << finest);
        for (int level = finest - 1; level >= 0; level--)
        {
            int columns = Columns(level);
            Vec2[] fine = _levels[level + 1], coarse = _levels[level] = new Vec2[columns * columns / 2];
            for (int y = 0; y < columns / 2; y++)
            {
                for (int x = 0, at = 4 * y * columns; x < columns; x++, at += 2)
                    coarse[y * columns + x] = (fine[at] + fine[at + 1] + fine[at + 2 * columns] + fine[at + 2 * columns + 1]) * 0.25f;
            }
        }

        for (int root = 0; root < _levels[0].Length; root++)
            Mean += _levels[0][root].X * Sine(0, root / Columns(0)) * (Scalar.Pi / 2f) / _levels[0].Length;
    }

    /// <summary>Over the whole sphere.</summary>
    public float Mean { get; }

    /// <summary>The density that gives a cell the least variance is in proportion to this.</summary>
    public float RootMeanSquare(int level, int x, int y) => MathF.Sqrt(_levels[level][y * Columns(level) + x].Y);

    /// <summary>About how much deviation dividing a cell could take away.</summary>
    public float Unevenness(int level, int x, int y) =>
        (RootMeanSquare(level, x, y) - 1.001f * _levels[level][y * Columns(level) + x].X) * Sine(level, y) / (1 << 2 * level);

    private static int Columns(int level) => 2 * SkyMap.RootRows << level;

    private static float Sine(int level, int y) => float.SinPi((y + 0.5f) / (SkyMap.RootRows << level));

    /// <summary>Averages the sky as it is read, so that the bilinear skirt of a sun is not left to a dim cell.</summary>
    private static Vec2[] Resample(ReadOnlySpan<Row> texels, int width, int height, int rows)
    {
        (int First, float[] Weights)[] across = Footprints(width, 2 * rows), down = Footprints(height, rows);
        var cells = new Vec2[2 * rows * rows];
        float[] line = new float[width];
        for (int y = 0; y < rows; y++)
        {
            Array.Clear(line);
            for (int tap = 0; tap < down[y].Weights.Length; tap++)
            {
                ReadOnlySpan<Row> source = texels.Slice(Math.Clamp(down[y].First + tap, 0, height - 1) * width, width);
                float weight = down[y].Weights[tap] / 3f;
                for (int x = 0; x < line.Length; x++)
                    line[x] += (source[x].X + source[x].Y + source[x].Z) * weight;
            }

            for (int x = 0; x < 2 * rows; x++)
            {
                float mean = 0f;
                int column = across[x].First < 0 ? across[x].First + width : across[x].First;
                foreach (float weight in across[x].Weights)
                {
                    mean += line[column] * weight;
                    column = column + 1 == width ? 0 : column + 1;
                }

                mean = mean > 0f ? Scalar.Min(mean, Brightest) : 0f;
                cells[y * 2 * rows + x] = new Vec2(mean, mean * mean);
            }
        }

        return cells;
    }

    /// <summary>For each cell along one axis, how much of it each texel's tent covers.</summary>
    private static (int First, float[] Weights)[] Footprints(int texels, int cells)
    {
        static double Area(double x) => x <= -1 ? 0 : x >= 1 ? 1 : x < 0 ? 0.5 * (1 + x) * (1 + x) : 1 - 0.5 * (1 - x) * (1 - x);
        var footprints = new (int, float[])[cells];
        double size = (double)texels / cells;
        for (int cell = 0; cell < cells; cell++)
        {
            double start = cell * size - 0.5;
            int first = (int)Math.Floor(start);
            float[] weights = new float[(int)Math.Ceiling(start + size) - first + 1];
            for (int tap = 0; tap < weights.Length; tap++)
                weights[tap] = (float)((Area(start + size - first - tap) - Area(start - first - tap)) / size);
            footprints[cell] = (first, weights);
        }

        return footprints;
    }
}
