using Sunlit.Kernels.Physical.Paths;

namespace Sunlit.Rendering.Physical.Film;

/// <summary>Measures noise as it is seen, from how far the two halves of each pixel's paths disagree.</summary>
/// <param name="exposure">Brings the picture's white to about 1.</param>
internal readonly struct NoiseMeter(float exposure)
{
    // The noise of one path in a difficult pixel.
    private const float Difficult = 0.4f;

    // Brightness is seen as log(1 + 8x)/log 9, which keeps 0 and 1.
    private const float Slope = 8f / 2.1972246f;

    /// <summary>
    /// Whether pixels with this many paths, and this variance for one, are clean enough. Easy pixels are taken further than was asked,
    /// since error is cheapest to remove there: the picture's total is least when paths go in proportion to the deviation.
    /// </summary>
    public static bool Suffices(float variance, int count, float noise) =>
        MathF.Sqrt(variance) * Math.Max(MathF.Sqrt(variance), Difficult) <= noise * noise * count;

    /// <summary>The variance of the pixel's mean, times its number of paths.</summary>
    public float Variance(in PixelSums sums)
    {
        int half = sums.HalfCount, rest = sums.Count - half;
        if (half == 0)
            return 1f;

        Rgb apart = (sums.Half / half - (sums.Color - sums.Half) / rest) * (0.5f * exposure * Slope);
        Rgb mean = sums.Color * (exposure / sums.Count);
        float variance = (Seen(apart.R, mean.R) + Seen(apart.G, mean.G) + Seen(apart.B, mean.B)) * (sums.Count / 3f);
        return sums.Caught > 0f ? variance + OfShadow(sums) : variance;
    }

    private static float Seen(float difference, float level)
    {
        float seen = difference / (1f + 8f * Math.Max(level, 0f));
        return seen * seen;
    }

    /// <summary>A caught shadow is about as noisy as a coin that comes up lit that often, on a middle grey.</summary>
    private static float OfShadow(in PixelSums sums)
    {
        float lit = PixelValues.Light(sums);
        return 0.04f * lit * (1f - lit) * sums.Caught / sums.Count;
    }
}
