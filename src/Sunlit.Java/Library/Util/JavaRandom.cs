using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Library.Util;

/// <summary>The generator that Java's specification lays down, so that a seed gives the scene that it gave there.</summary>
internal class JavaRandom
{
    private const long Multiplier = 0x5DEECE66D;
    private const long Mask = (1L << 48) - 1;

    private bool _isSeeded;
    private long _state;
    private double _spareGaussian = double.NaN;

    public JavaRandom() { }
    public JavaRandom(long seed) => setSeed(seed);

    public void setSeed(long seed) => (_isSeeded, _state, _spareGaussian) = (true, (seed ^ Multiplier) & Mask, double.NaN);
    public int nextInt() => Next(32);
    public long nextLong() => ((long)Next(32) << 32) + Next(32);
    public bool nextBoolean() => Next(1) != 0;
    public float nextFloat() => Next(24) / (float)(1 << 24);
    public double nextDouble() => (((long)Next(26) << 27) + Next(27)) / (double)(1L << 53);

    public int nextInt(int bound)
    {
        if (bound <= 0)
            throw new IllegalArgumentException("bound must be positive");
        if (int.IsPow2(bound))
            return (int)(bound * (long)Next(31) >> 31);
        while (true)
        {
            int bits = Next(31), value = bits % bound;
            if (bits - value + (bound - 1) >= 0)
                return value;
        }
    }

    /// <summary>Marsaglia's polar method, which makes two at a time.</summary>
    public double nextGaussian()
    {
        (double spare, _spareGaussian) = (_spareGaussian, double.NaN);
        while (double.IsNaN(spare))
        {
            double x = 2 * nextDouble() - 1, y = 2 * nextDouble() - 1, squared = x * x + y * y;
            if (squared is >= 1 or 0)
                continue;
            double scale = Math.Sqrt(-2 * Math.Log(squared) / squared);
            (spare, _spareGaussian) = (x * scale, _isSeeded ? y * scale : double.NaN);
        }
        return spare;
    }

    private int Next(int bits) =>
        (int)(_isSeeded ? (_state = (_state * Multiplier + 11) & Mask) >> (48 - bits) : (long)(Chance.Next() >> (64 - bits)));
}
