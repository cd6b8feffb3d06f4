namespace Sunlit.Kernels.Sampling;

/// <summary>A point of the unit square in each lane.</summary>
internal struct SquareLanes<TLane> where TLane : struct, ILanes<TLane>
{
    public TLane X;
    public TLane Y;

    [MethodImpl(Inline.Always)]
    public Vec2 Get(int lane) => new(TLane.At(ref X, lane), TLane.At(ref Y, lane));
}

/// <summary><see cref="Sequence"/>, with another seed and index in each lane.</summary>
internal static class SequenceLanes<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>The largest float under 1.</summary>
    public const float AlmostOne = 0.99999994f;

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> Hash(WordLanes<TLane> seed, uint value)
    {
        WordLanes<TLane> bits = seed + (value * 0x9E3779B9u);
        bits = (bits ^ (bits >> 16)) * 0x7FEB352Du;
        bits = (bits ^ (bits >> 15)) * 0x846CA68Bu;
        return bits ^ (bits >> 16);
    }

    /// <param name="dimension">What the point is for. Each has a sequence of its own.</param>
    /// <param name="reversedIndex">The number of the point, with its bits reversed.</param>
    [MethodImpl(Inline.Never)]
    public static void Point(in WordLanes<TLane> seed, uint dimension, in WordLanes<TLane> reversedIndex, out SquareLanes<TLane> point)
    {
        WordLanes<TLane> order = Hash(seed, dimension);
        WordLanes<TLane> shuffled = Permute(reversedIndex, order).Reversed(), second = Pascal(shuffled);
        Scramble(shuffled, order * 0x2C1B3C6Du, out point.X);
        Scramble(second, order * 0x297A2D39u, out point.Y);
    }

    /// <summary>The very numbers of <see cref="Sequence.Hash"/>.</summary>
    [MethodImpl(Inline.Never)]
    public static WordLanes<TLane> Mix(in WordLanes<TLane> seed, uint value) => Hash((seed ^ 0x9E3779B9u) * 0x85EBCA6Bu + value, 0);

    /// <summary>The very points of <see cref="Sequence.Point"/>.</summary>
    [MethodImpl(Inline.Never)]
    public static void Point(in WordLanes<TLane> seed, in WordLanes<TLane> index, out SquareLanes<TLane> point)
    {
        WordLanes<TLane> first = Hash((seed ^ 0x9E3779B9u) * 0x85EBCA6Bu + 1u, 0), shuffled = Permute(index.Reversed(), seed).Reversed();
        Fractions(shuffled, first, (first ^ (first >> 15) ^ seed) * 0x2C1B3C6Du, out point);
    }

    [MethodImpl(Inline.Always)]
    private static WordLanes<TLane> Pascal(WordLanes<TLane> digits)
    {
        digits ^= digits >> 16;
        digits ^= (digits & 0xFF00FF00u) >> 8;
        digits ^= (digits & 0xF0F0F0F0u) >> 4;
        digits ^= (digits & 0xCCCCCCCCu) >> 2;
        return digits ^ ((digits & 0xAAAAAAAAu) >> 1);
    }

    [MethodImpl(Inline.Never)]
    private static void Fractions(
        in WordLanes<TLane> digits, in WordLanes<TLane> first, in WordLanes<TLane> second, out SquareLanes<TLane> point)
    {
        point.X = (Permute(digits, first).Reversed() >> 9).ToFloat() * (1f / (1 << 23));
        point.Y = (Permute(Pascal(digits), second).Reversed() >> 9).ToFloat() * (1f / (1 << 23));
    }

    [MethodImpl(Inline.Never)]
    private static void Scramble(in WordLanes<TLane> digits, in WordLanes<TLane> seed, out TLane fraction) =>
        fraction = (Permute(digits, seed ^ (seed >> 15)).Reversed() >> 8).ToFloat() * (1f / (1 << 24));

    [MethodImpl(Inline.Always)]
    private static WordLanes<TLane> Permute(WordLanes<TLane> bits, WordLanes<TLane> seed)
    {
        bits = ((bits ^ (bits * 0x3D20ADEAu)) + seed) * ((seed >> 16) | 1u);
        bits ^= bits * 0x05526C56u;
        return bits ^ (bits * 0x53A22864u);
    }
}
