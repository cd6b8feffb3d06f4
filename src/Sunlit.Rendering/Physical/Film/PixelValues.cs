using System.Numerics;
using Sunlit.Kernels.Physical.Paths;

namespace Sunlit.Rendering.Physical.Film;

/// <summary>What a pixel's sums come to.</summary>
internal static class PixelValues
{
    /// <param name="transparent">A catcher then covers the pixel only as far as it is in shadow.</param>
    public static Vector4 Color(in PixelSums sums, bool transparent)
    {
        Rgb light = Light(sums);
        float lost = transparent ? sums.Caught * light.Mean : 0f;
        return Mean(sums, sums.Color + sums.Behind * light) with { W = Scalar.Saturate((sums.Alpha - lost) / Total(sums)) };
    }

    public static Vector4 Mean(in PixelSums sums, Rgb sum) => new Vector4(sum.R, sum.G, sum.B, Total(sums)) / Total(sums);

    /// <summary>The share of its light that a catcher keeps.</summary>
    public static Rgb Light(in PixelSums sums)
    {
        static float Share(float lit, float unshadowed) => unshadowed > 0f ? Math.Min(lit / unshadowed, 1f) : 1f;
        return new Rgb(Share(sums.Lit.R, sums.Unshadowed.R), Share(sums.Lit.G, sums.Unshadowed.G), Share(sums.Lit.B, sums.Unshadowed.B));
    }

    /// <summary>A few paths under a filter with negative lobes may have no weight at all.</summary>
    private static float Total(in PixelSums sums) => sums.Weight > 0f ? sums.Weight : Math.Max(sums.Count, 1);
}
