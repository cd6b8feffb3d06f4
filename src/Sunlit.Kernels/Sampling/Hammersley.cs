namespace Sunlit.Kernels.Sampling;

/// <summary>
/// The nets that <see cref="Strata{TLane}"/> moves, one for each power of two. A count is known beforehand, so it can have a set
/// of its own: at the edge of a shadow, these give about an eighth less noise than the first points of a scrambled Sobol sequence.
/// </summary>
internal static class Hammersley
{
    /// <summary>Where a point of the set of 2^<paramref name="power"/> lies in the table.</summary>
    [MethodImpl(Inline.Always)]
    public static int Slot(int power, int number) => (1 << power) + number;

    public static NetPoint[] Tabulate(int highestPower)
    {
        var table = new NetPoint[2 << highestPower];
        for (int power = 1; power <= highestPower; power++)
        {
            for (int number = 0; number < 1 << power; number++)
            {
                // Half of the points mirror the offset within their strata, so that the errors of a smooth integrand cancel.
                uint x = (uint)number << (32 - power), y = Sequence.Reverse((uint)number), finer = uint.MaxValue >> power;
                table[Slot(power, number)] = new NetPoint(x | (y >> 31) * finer, y | (x >> 31) * finer);
            }
        }

        return table;
    }
}

/// <summary>A point of the unit square, as two binary fractions of 32 digits.</summary>
internal readonly record struct NetPoint(uint X, uint Y);
