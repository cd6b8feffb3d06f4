using System.Numerics;

namespace Sunlit.Gpu.Classic;

/// <summary>
/// One launch's part of a batch. The batch is cut into runs of neighbouring samples, which are taken in a shuffled order: so every
/// launch gets its share of the easy and the hard parts of the picture, and the time of one foretells that of the next.
/// </summary>
internal struct Launch
{
    public const int RunLength = 256;

    /// <summary>In the whole batch.</summary>
    public int Samples;

    /// <summary>From one run to the next. It has no factor in common with the number of runs, so each is taken once.</summary>
    public int Stride;

    /// <summary>The launch takes the places of the shuffled order from this one, up to <see cref="End"/>.</summary>
    public int First;
    public int End;
    public int Threads;
    public int PendingCapacity;
    public int HasProbes;

    public readonly int Runs => (Samples + RunLength - 1) / RunLength;

    /// <summary>Near the golden section, which spreads any number of consecutive runs evenly.</summary>
    public static int StrideFor(int runs)
    {
        int stride = Math.Max(1, (int)(runs * 0.618));
        while (BigInteger.GreatestCommonDivisor(stride, runs) != 1)
            stride++;
        return stride;
    }

    /// <summary>The last run may be short, so this can be past the end of the batch.</summary>
    public readonly int SampleAt(int place) => (int)((long)(place / RunLength) * Stride % Runs) * RunLength + place % RunLength;
}
