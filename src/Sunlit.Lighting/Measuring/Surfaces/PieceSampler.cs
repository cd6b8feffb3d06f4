using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Lighting.Measuring.Surfaces;

/// <summary>For a shape made of pieces that are each a map from the unit square. Pieces are picked by their area in object space.</summary>
internal abstract class PieceSampler : SurfaceSampler
{
    private const double PerDigit = 1.0 / (1L << 32);

    // The running sum of the pieces' areas, from 0.
    private double[] _sums = [0];

    /// <summary>Midpoints along each side of the square that are enough to find a piece's area under any transform.</summary>
    protected abstract (int Across, int Along) Quadrature { get; }

    private int Pieces => _sums.Length - 1;

    public override double? Area(Transform toWorld)
    {
        if (AreaScale(toWorld) is { } scale)
            return _sums[^1] * scale;
        double area = 0;
        for (int piece = 0; piece < Pieces; piece++)
            area += AreaOf(piece, toWorld);
        return area;
    }

    public override List<Spot> Draw(Placement placed, uint seed, int count, CpuWorker worker)
    {
        var spots = new List<Spot>(count);
        for (int index = 0; index < count && _sums[^1] > 0; index++)
        {
            // All 32 digits, since the first number picks a piece and what is left of it goes on to place the point.
            NetPoint digits = Sequence.Digits(Sequence.Hash(seed, Dimension.Jitter), (uint)index);
            double target = (digits.X + 0.5) * PerDigit * _sums[^1];
            int piece = 0;
            for (int span = Pieces; span > 1; span -= span >> 1)
                piece += _sums[piece + (span >> 1)] <= target ? span >> 1 : 0;
            double size = _sums[piece + 1] - _sums[piece];
            Element element = At(piece, new Vec2((float)((target - _sums[piece]) / size), (float)((digits.Y + 0.5) * PerDigit)));
            Vec3 spread = placed.ToWorld.NormalImage(element.Spread) * Math.Sign(placed.ToWorld.Determinant);
            spots.Add(new Spot(
                placed.ToWorld.Point(element.Position),
                spread.NormalizedOr(Vec3.UnitZ),
                (float)(Length(spread) * _sums[^1] / size / count),
                new Hit(0f, element.InHit.X, element.InHit.Y, placed.Instance, piece)));
        }
        return spots;
    }

    protected abstract Element At(int piece, Vec2 square);

    protected virtual double AreaOf(int piece, in Transform toWorld)
    {
        (int across, int along) = Quadrature;
        double sum = 0;
        for (int cell = 0; cell < across * along; cell++)
            sum += Length(toWorld.NormalImage(At(piece, new Vec2((cell % across + 0.5f) / across, (cell / across + 0.5f) / along)).Spread));
        return sum / (across * along);
    }

    /// <summary>The last thing that a constructor does.</summary>
    protected void Weigh(int pieces, Func<int, double> area)
    {
        _sums = new double[pieces + 1];
        for (int piece = 0; piece < pieces; piece++)
            _sums[piece + 1] = _sums[piece] + area(piece);
    }

    protected static double Length(Vec3 vector) =>
        Math.Sqrt((double)vector.X * vector.X + (double)vector.Y * vector.Y + (double)vector.Z * vector.Z);

    /// <summary>What a transform multiplies every area by, if that is the same for all.</summary>
    private static double? AreaScale(in Transform toWorld)
    {
        // Three lengths have the mean square of a cube with their volume only if they are equal and at right angles.
        double scale = Math.Pow(Math.Abs(toWorld.Determinant), 2.0 / 3);
        double meanSquare = (Math.Pow(Length(toWorld.X), 2) + Math.Pow(Length(toWorld.Y), 2) + Math.Pow(Length(toWorld.Z), 2)) / 3;
        return meanSquare <= scale * (1 + 1e-11) ? scale : null;
    }

    /// <summary>A point in object space.</summary>
    /// <param name="Spread">The normal, as long as the area that the unit square would have if it were all like this point.</param>
    /// <param name="InHit">The U and V that a hit there has.</param>
    protected readonly record struct Element(Vec3 Position, Vec3 Spread, Vec2 InHit = default);
}
