using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Threading;

namespace Sunlit.Rendering.Classic.Lights;

/// <summary>A sky cut into cells of longitude and latitude, from which directions are drawn in proportion to brightness.</summary>
internal sealed class SkyDistribution
{
    private const double GoldenRatio = 0.6180339887498949;

    private readonly Frame _axes;
    private readonly int _columns;
    private readonly int _rows;
    private readonly Func<Vec2, Rgb> _radiance;
    private readonly bool _favoursZenith;

    // Running sums: of the cells up each column, and of the columns. Each starts with a 0.
    private readonly float[] _upColumns;
    private readonly float[] _acrossColumns;

    /// <param name="radiance">At an image's coordinates; see <see cref="Direction"/>.</param>
    /// <param name="favoursZenith">Draws more from overhead, which suits the ground, and whose rays are the cheapest to trace.</param>
    public SkyDistribution(Frame axes, int columns, int rows, Func<Vec2, Rgb> radiance, bool favoursZenith, Workers workers)
    {
        (_axes, _columns, _rows, _radiance, _favoursZenith) = (axes, columns, rows, radiance, favoursZenith);
        _upColumns = new float[checked(columns * (rows + 1))];
        _acrossColumns = new float[columns + 1];
        float[] sines = new float[rows];
        for (int row = 0; row < rows; row++)
            sines[row] = float.SinPi((row + 0.5f) / rows) * Favour(row);
        workers.ForPieces(columns, 128, (first, end) =>
        {
            for (int row = 0; row < rows; row++)
            {
                for (int column = first, slot = first * (rows + 1) + row; column < end; column++, slot += rows + 1)
                    _upColumns[slot + 1] = _upColumns[slot] + Brightness(Cell(column, row)) * sines[row];
            }
        });
        for (int column = 0; column < columns; column++)
            _acrossColumns[column + 1] = _acrossColumns[column] + _upColumns[column * (rows + 1) + rows];
    }

    public bool IsBlack => _acrossColumns[^1] is not (> 0f and < float.MaxValue);

    /// <summary>The direction that a latitude-longitude image shows at a coordinate.</summary>
    public static Vec3 Direction(in Frame axes, Vec2 uv)
    {
        Vec2 longitude = Warp.Circle(0.5f - uv.X), colatitude = Warp.Circle(0.5f * uv.Y);
        return axes.ToWorld(new Vec3(longitude.X * colatitude.Y, longitude.Y * colatitude.Y, -colatitude.X));
    }

    /// <summary>
    /// One sample for each cell of the unit square, column by column. They lie on a lattice, so that no two share a longitude.
    /// </summary>
    public DomeSample[] Tabulate(int side, Vec2 shift, Workers workers)
    {
        var samples = new DomeSample[side * side];
        workers.ForPieces(side, 64, (first, end) =>
        {
            for (int x = first; x < end; x++)
            {
                for (int y = 0; y < side; y++)
                {
                    double across = ((y + 0.5) * GoldenRatio + shift.X) % 1, up = ((x + 0.5) * GoldenRatio + shift.Y) % 1;
                    samples[x * side + y] = Sample((float)((x + across) / side), (float)((y + up) / side));
                }
            }
        });
        return samples;
    }

    /// <summary>Sunflow's directions for a locked image light: the Hammersley points.</summary>
    public DomeSample[] Lock(int count, float weight)
    {
        var samples = new DomeSample[count];
        for (int index = 0; index < count; index++)
        {
            DomeSample sample = Sample((float)index / count, Sequence.ToFraction(Scalar.ReverseBits((uint)index)));
            samples[index] = sample with { Weight = sample.Weight * weight };
        }
        return samples;
    }

    private static float Brightness(Rgb color) => new Rgb(Math.Abs(color.R), Math.Abs(color.G), Math.Abs(color.B)).Luminance;

    /// <summary>Finds the cell in which a share of a running sum falls, and how far through it.</summary>
    private static int Invert(ReadOnlySpan<float> sums, float share, out float within)
    {
        float target = Math.Min(share, 0.9999998f) * sums[^1];
        int cell = 0;
        for (int span = sums.Length - 1; span > 1; span -= span >> 1)
            cell += sums[cell + (span >> 1)] <= target ? span >> 1 : 0;
        within = Scalar.Saturate((target - sums[cell]) / Math.Max(sums[cell + 1] - sums[cell], 1e-30f));
        return cell;
    }

    private float Favour(int row) => _favoursZenith ? 1f + Math.Max(0f, -float.CosPi((row + 0.5f) / _rows)) : 1f;

    private Rgb Cell(int column, int row) => _radiance(new Vec2((column + 0.5f) / _columns, (row + 0.5f) / _rows));

    private DomeSample Sample(float x, float y)
    {
        int column = Invert(_acrossColumns, x, out float across);
        int row = Invert(_upColumns.AsSpan(column * (_rows + 1), _rows + 1), y, out float up);
        Rgb color = Cell(column, row);
        float total = _acrossColumns[^1] * (2f * Scalar.Pi * Scalar.Pi / _columns / _rows);
        return new DomeSample(
            Direction(_axes, new Vec2((column + across) / _columns, (row + up) / _rows)),
            color * (total / Math.Max(Brightness(color) * Favour(row), 1e-30f)));
    }
}
