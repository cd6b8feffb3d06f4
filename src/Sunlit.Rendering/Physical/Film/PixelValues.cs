using System.Numerics;
using Sunlit.Kernels.Physical.Paths;

namespace Sunlit.Rendering.Physical.Film;

/// <summary>What a pixel's sums come to.</summary>
internal static class PixelValues
{
    /// <param name="transparent">A catcher then covers the pixel only as far as it is in shadow.</param>
    public static Vector4 Color(in PixelSums sums, bool transparent)
    {
        float light = Light(sums);
        float lost = transparent ? sums.Caught * light : 0f;
        return Mean(sums, sums.Color + sums.Behind * light) with { W = Scalar.Saturate((sums.Alpha - lost) / Total(sums)) };
    }

    public static Vector4 Mean(in PixelSums sums, Rgb sum) => new Vector4(sum.R, sum.G, sum.B, Total(sums)) / Total(sums);

    /// <summary>
    /// That of the mean, in each channel, as if the paths were independent. Being stratified, they do somewhat better.
    /// In alpha it is that of a caught shadow.
    /// </summary>
    public static Vector4 Variance(in PixelSums sums)
    {
        Rgb mean = sums.Color / Total(sums), spread = sums.Squares / Math.Max(sums.Count, 1) - mean * mean;
        Rgb behind = sums.Behind / Total(sums);
        float ofLight = SpreadOfLight(sums), caught = sums.Caught / Total(sums);
        spread = sums.Count < 2 ? mean * mean : spread + behind * behind * ofLight;
        float ofShadow = caught * caught * (sums.Count < 2 ? 0.25f : ofLight);
        return Vector4.Max(new Vector4(spread.R, spread.G, spread.B, ofShadow) / Math.Max(sums.Count - 1, 1), Vector4.Zero);
    }

    /// <summary>The picture that half of the paths would give, or the whole picture while that half has none.</summary>
    public static Vector4 Half(in PixelSums sums) =>
        Mean(sums, (sums.HalfCount > 0 ? sums.Half * (Total(sums) / sums.HalfCount) : sums.Color) + sums.Behind * Light(sums));

    /// <summary>
    /// The share of its light that a catcher keeps. It is grey, or a shadow would take the opposite hue of the light lost.
    /// </summary>
    public static float Light(in PixelSums sums) => sums.Unshadowed.Mean > 0f ? Math.Min(sums.Lit.Mean / sums.Unshadowed.Mean, 1f) : 1f;

    /// <summary>
    /// The variance of that share for one path. Its shadow is a coin that comes up lit so often, and glass adds rare bright paths.
    /// The share lies between 0 and 1, which bounds what those can do.
    /// </summary>
    private static float SpreadOfLight(in PixelSums sums)
    {
        float lit = Light(sums), open = sums.Unshadowed.Mean;
        float glints = open > 0f ? Math.Min(sums.IndirectSquares / open / open, 0.25f) * sums.Count : 0f;
        return lit * (1f - lit) + glints;
    }

    private static float Total(in PixelSums sums) => Math.Max(sums.Count, 1);
}
