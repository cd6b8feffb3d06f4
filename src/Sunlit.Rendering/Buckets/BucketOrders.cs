using Sunlit.Kernels.Sampling;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Buckets;

internal static class BucketOrders
{
    // A shuffle leaves borders everywhere, which have to be held in memory; a huge picture is shuffled a part at a time.
    private const int LongestShuffle = 4096;

    /// <summary>The numbers of all buckets, in the order in which they are rendered.</summary>
    public static int[] Of(BucketOrder order, bool reversed, int columns, int rows)
    {
        List<int> path = new(columns * rows);
        void Visit(int x, int y)
        {
            if (x >= 0 && y >= 0 && x < columns && y < rows)
                path.Add(y * columns + x);
        }

        switch (order)
        {
            case BucketOrder.Row:
                Snake(columns, rows, Visit);
                break;
            case BucketOrder.Column:
                Snake(rows, columns, (y, x) => Visit(x, y));
                break;
            case BucketOrder.Diagonal:
                Diagonals(columns, rows, Visit);
                break;
            case BucketOrder.Spiral:
                Spiral(columns, rows, Visit);
                break;
            default:
                int side = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Max(columns, rows));
                Hilbert(new Square(0, 0, side, 0, 0, side), columns, rows, Visit);
                break;
        }
        int[] numbers = [.. path];
        if (order == BucketOrder.Random)
            Shuffle(numbers);
        if (reversed)
            Array.Reverse(numbers);
        return numbers;
    }

    private static void Snake(int length, int lines, Action<int, int> visit)
    {
        for (int line = 0; line < lines; line++)
        {
            for (int step = 0; step < length; step++)
                visit(line % 2 == 0 ? step : length - 1 - step, line);
        }
    }

    private static void Diagonals(int columns, int rows, Action<int, int> visit)
    {
        for (int sum = 0; sum < columns + rows - 1; sum++)
        {
            for (int y = Math.Max(0, sum - columns + 1); y <= Math.Min(sum, rows - 1); y++)
                visit(sum - y, y);
        }
    }

    private static void Spiral(int columns, int rows, Action<int, int> visit)
    {
        int x = (columns - 1) / 2, y = (rows - 1) / 2, dx = 1, dy = 0;
        for (int leg = 0; leg / 2 <= Math.Max(columns, rows); leg++, (dx, dy) = (-dy, dx))
        {
            for (int step = 0; step <= leg / 2; step++, x += dx, y += dy)
                visit(x, y);
        }
    }

    private static void Hilbert(Square square, int columns, int rows, Action<int, int> visit)
    {
        (int x, int y, int alongX, int alongY, int acrossX, int acrossY) = square;
        int left = x + Math.Min(0, alongX + acrossX), top = y + Math.Min(0, alongY + acrossY);
        if (left >= columns || top >= rows)
            return;
        if (Math.Abs(alongX + alongY) == 1)
        {
            visit(left, top);
            return;
        }
        (alongX, alongY, acrossX, acrossY) = (alongX / 2, alongY / 2, acrossX / 2, acrossY / 2);
        Hilbert(new Square(x, y, acrossX, acrossY, alongX, alongY), columns, rows, visit);
        Hilbert(new Square(x + acrossX, y + acrossY, alongX, alongY, acrossX, acrossY), columns, rows, visit);
        Hilbert(new Square(x + acrossX + alongX, y + acrossY + alongY, alongX, alongY, acrossX, acrossY), columns, rows, visit);
        Hilbert(new Square(x + acrossX + 2 * alongX, y + acrossY + 2 * alongY, -acrossX, -acrossY, -alongX, -alongY), columns, rows, visit);
    }

    private static void Shuffle(int[] numbers)
    {
        for (int index = 1; index < numbers.Length; index++)
        {
            int other = index - (int)(Sequence.Hash(0, (uint)index) % (uint)(index % LongestShuffle + 1));
            (numbers[index], numbers[other]) = (numbers[other], numbers[index]);
        }
    }

    /// <summary>A square of the curve: the corner where it enters, the side to the corner where it leaves, and the other side.</summary>
    private readonly record struct Square(int X, int Y, int AlongX, int AlongY, int AcrossX, int AcrossY);
}
