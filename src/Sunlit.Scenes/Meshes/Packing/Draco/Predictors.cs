using static Sunlit.Scenes.Meshes.Packing.Draco.CornerTable;

namespace Sunlit.Scenes.Meshes.Packing.Draco;

/// <summary>Guesses a value from those before it. The file holds only the error, so the arithmetic must be exact.</summary>
internal delegate void Predictor(int index, Span<int> guess);

/// <summary>Draco's ways to guess the values of one attribute, each of which first reads whatever hints it needs.</summary>
/// <param name="values">Those before the one that is asked for are already decoded.</param>
internal sealed class Predictors(int[] values, int width, ValueOrder? order, Func<int, WholeVector>? positionAt)
{
    private readonly List<int> _fan = [];

    private ValueOrder Order => order ?? throw new InvalidDataException("predicts from faces that it does not have");

    public void Preceding(int index, Span<int> guess)
    {
        if (index == 0)
            guess.Clear();
        else
            Value(index - 1).CopyTo(guess);
    }

    public void Parallelogram(int index, Span<int> guess)
    {
        guess.Clear();
        if (HasParallelogram(index, Order.Corners[index]))
            AddParallelogram(Order.Corners[index], guess);
        else
            Preceding(index, guess);
    }

    /// <summary>The mean of up to four parallelograms, without those that are flagged as lying over a crease.</summary>
    public Predictor Parallelograms(PackedBytes data)
    {
        const int Most = 4;
        CodedFlags?[] creasesByCount = [.. Enumerable.Range(0, Most).Select(_ => data.Varying() > 0 ? new CodedFlags(data) : null)];
        return (index, guess) =>
        {
            Order.Table.Around(Order.Corners[index], _fan);
            int count = 0, used = 0;
            for (int place = 0; place < _fan.Count && count < Most; place++)
            {
                if (HasParallelogram(index, _fan[place]))
                    _fan[count++] = _fan[place];
            }
            guess.Clear();
            for (int place = 0; place < count; place++)
            {
                if ((creasesByCount[count - 1] ?? throw new InvalidDataException("lacks its creases")).Next())
                    continue;
                AddParallelogram(_fan[place], guess);
                used++;
            }
            if (used == 0)
                Preceding(index, guess);
            for (int part = 0; used > 1 && part < width; part++)
                guess[part] /= used;
        };
    }

    /// <summary>A triangle has about the same shape in the texture as in space. A flag says on which side of its base it lies.</summary>
    public Predictor SimilarTriangle(PackedBytes data)
    {
        int count = data.Fixed(4);
        PackedBytes.Require(width == 2 && count >= 0 && count <= values.Length, "has damaged texture coordinates");
        var sameAsBefore = new CodedFlags(data);
        var sides = new Stack<bool>(count);
        for (bool side = true; sides.Count < count;)
            sides.Push(side = side == sameAsBefore.Next());
        return (index, guess) =>
        {
            int corner = Order.Corners[index], from = Order.ValueAt(Next(corner)), to = Order.ValueAt(Previous(corner));
            if (from >= index)
            {
                Preceding(index, guess);
                return;
            }
            Value(from).CopyTo(guess);
            if (to >= index || Value(to).SequenceEqual(guess))
                return;
            WholeVector origin = Position(Next(corner)), edge = Position(Previous(corner)) - origin, tip = Position(corner) - origin;
            long square = edge.Dot(edge), along = edge.Dot(tip);
            if (square == 0)
                return;
            WholeVector height = tip - edge * along / square;
            PackedBytes.Require(sides.TryPop(out bool onRight), "has damaged texture coordinates");
            long across = WholeRoot((ulong)(height.Dot(height) * square)) * (onRight ? 1 : -1);
            long u = (long)Value(to)[0] - guess[0], v = (long)Value(to)[1] - guess[1];
            guess[0] = (int)((guess[0] * square + u * along + v * across) / square);
            guess[1] = (int)((guess[1] * square + v * along - u * across) / square);
        };
    }

    /// <summary>The normal of the faces round the vertex, weighed by their areas. A flag turns it over.</summary>
    public Predictor FaceNormals(PackedBytes data, NormalGrid grid)
    {
        const long Longest = 1 << 29;
        var isFlipped = new CodedFlags(data);
        return (index, guess) =>
        {
            Order.Table.Around(Order.Corners[index], _fan);
            WholeVector centre = Position(_fan[0]), sum = default;
            foreach (int corner in _fan)
                sum += (Position(Next(corner)) - centre).Cross(Position(Previous(corner)) - centre);
            (guess[0], guess[1]) = grid.Cell(sum.Steps > Longest ? sum / (sum.Steps / Longest) : sum, isFlipped.Next());
        };
    }

    private static long WholeRoot(ulong square)
    {
        ulong root = Math.Min((ulong)Math.Sqrt(square) + 1, uint.MaxValue);
        while (root * root > square)
            root--;
        return (long)root;
    }

    private ReadOnlySpan<int> Value(int index) => values.AsSpan(index * width, width);

    private WholeVector Position(int corner) =>
        (positionAt ?? throw new InvalidDataException("predicts from positions that it lacks"))(corner);

    private bool HasParallelogram(int index, int corner) => Order.Table.Opposite(corner) is not None and var far
        && Order.ValueAt(far) < index && Order.ValueAt(Next(far)) < index && Order.ValueAt(Previous(far)) < index;

    private void AddParallelogram(int corner, Span<int> sum)
    {
        int far = Order.Table.Opposite(corner);
        ReadOnlySpan<int> across = Value(Order.ValueAt(far));
        ReadOnlySpan<int> left = Value(Order.ValueAt(Next(far))), right = Value(Order.ValueAt(Previous(far)));
        for (int part = 0; part < sum.Length; part++)
            sum[part] += left[part] + right[part] - across[part];
    }
}

/// <summary>A quantised position, or what is made of several.</summary>
internal readonly record struct WholeVector(long X, long Y, long Z)
{
    /// <summary>Its length along the axes.</summary>
    public long Steps => Math.Abs(X) + Math.Abs(Y) + Math.Abs(Z);

    public static WholeVector operator +(WholeVector a, WholeVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static WholeVector operator -(WholeVector a, WholeVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static WholeVector operator *(WholeVector a, long factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static WholeVector operator /(WholeVector a, long divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    public long Dot(WholeVector other) => X * other.X + Y * other.Y + Z * other.Z;

    public WholeVector Cross(WholeVector other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
