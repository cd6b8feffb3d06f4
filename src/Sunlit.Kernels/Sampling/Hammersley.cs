namespace Sunlit.Kernels.Sampling;

/// <summary>
/// The nets that <see cref="Strata{TLane}"/> moves, one for each power of two. A count is known beforehand, so it can have a set
/// of its own: at the edge of a shadow, these give about an eighth less noise than the first points of a scrambled Sobol sequence.
/// </summary>
internal static class Hammersley
{
    /// <summary>Where a point of the set of 2^<paramref name="doublings"/> lies in the table.</summary>
    [MethodImpl(Inline.Always)]
    public static int Slot(int doublings, int number) => (1 << doublings) + number;

    public static NetPoint[] Tabulate(int mostDoublings)
    {
        var table = new NetPoint[2 << mostDoublings];
        for (int doublings = 1; doublings <= mostDoublings; doublings++)
        {
            for (int number = 0; number < 1 << doublings; number++)
            {
                // Half of the points mirror the offset within their strata, so that the errors of a smooth integrand cancel.
                uint x = (uint)number << (32 - doublings), y = Scalar.ReverseBits((uint)number), finer = uint.MaxValue >> doublings;
                table[Slot(doublings, number)] = new NetPoint(x | (y >> 31) * finer, y | (x >> 31) * finer);
            }
        }

        return table;
    }
}

/// <summary>A point of the unit square, as two binary fractions of 32 digits.</summary>
internal readonly record struct NetPoint(uint X, uint Y);
