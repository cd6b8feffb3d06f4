using System.Numerics;
using Sunlit.Rendering.Filters;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>Adds blocks of samples to a tile's pixels, filtering along the rows and then down the columns.</summary>
internal sealed class Splatter(FilterWeights filter, int tileSize)
{
    private readonly Vector4[] _line = new Vector4[tileSize + 2 * filter.Radius];

    public void Start(FilteredTile tile) => tile.Pixels = new Vector4[SamplingPlan.Grown(tile.Area, filter.Radius).Area];

    /// <param name="left">The block's first column, in cells of the level from the tile's edge.</param>
    /// <param name="samples">Row by row.</param>
    public void Add(FilteredTile tile, int level, int left, int top, int width, ReadOnlySpan<Vector4> samples)
    {
        if (filter.Radius == 0 && level == 0 && samples.Length == tile.Pixels.Length && filter.Of(0, 0)[0] == 1f)
        {
            // One sample in each pixel of a box filter.
            samples.CopyTo(tile.Pixels);
            return;
        }
        int firstPixel = left >> level, pixels = ((left + width - 1) >> level) - firstPixel + filter.Span;
        int stride = tile.Area.Width + 2 * filter.Radius;
        Span<Vector4> sums = _line.AsSpan(0, pixels);
        for (int y = top; !samples.IsEmpty; y++, samples = samples[width..])
        {
            sums.Clear();
            for (int x = left; x < left + width; x++)
            {
                ReadOnlySpan<float> across = filter.Of(level, x);
                Span<Vector4> reached = sums.Slice((x >> level) - firstPixel, across.Length);
                Vector4 sample = samples[x - left];
                for (int tap = 0; tap < across.Length; tap++)
                    reached[tap] += sample * across[tap];
            }
            ReadOnlySpan<float> down = filter.Of(level, y);
            for (int tap = 0; tap < down.Length; tap++)
            {
                Span<Vector4> row = tile.Pixels.AsSpan(((y >> level) + tap) * stride + firstPixel, sums.Length);
                for (int pixel = 0; pixel < row.Length; pixel++)
                    row[pixel] += sums[pixel] * down[tap];
            }
        }
    }
}
