using System.Numerics;

namespace Sunlit.Imaging.FalseColor;

/// <summary>
/// Shows the luminance of a picture of irradiance through a colour map, and adds a colour bar below, which makes the picture taller.
/// A region gets its share of the picture, and the bar's too if it reaches the bottom, so that regions still merge. It owns the output.
/// </summary>
/// <param name="range">The values at the ends of the map. By default, from zero to a round number that 99% of the pixels are under.</param>
internal sealed class FalseColorSink(IPictureSink output, ColorMap map, (float Lowest, float Highest)? range = null) : IPictureSink
{
    private const double ShareInRange = 0.99;

    private PictureLayout? _layout;

    /// <summary>Luminance and coverage, which wait for the range to be known.</summary>
    private Vector2[][] _rows = [];

    public string Title { get; init; } = ColorBar.UsualTitle;

    /// <summary>False keeps the picture's size, for a bake that goes back on its mesh.</summary>
    public bool HasBar { get; init; } = true;

    /// <summary>The range that was used, once finished.</summary>
    public (float Lowest, float Highest) Range { get; private set; }

    private PictureLayout Layout => _layout ?? throw new InvalidOperationException("The sink has not begun.");

    public void Begin(PictureLayout layout)
    {
        if (range is var (lowest, highest) && !(lowest < highest && float.IsFinite(highest - lowest)))
            throw new InvalidOperationException("The range must run from a lower value to a higher one.");
        _layout = layout;
        PixelRect region = layout.Region;
        int barHeight = HasBar ? ColorBar.HeightFor(layout.Width) : 0;
        PixelRect taller = region.Bottom == layout.Height ? region with { Height = region.Height + barHeight } : region;
        output.Begin(new PictureLayout(layout.Width, layout.Height + barHeight, taller, layout.Layers));
        _rows = new Vector2[region.Height][];
        for (int row = 0; row < _rows.Length; row++)
            _rows[row] = new Vector2[region.Width];
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        Layout.CheckBucket(bucket, layer, pixels.Length);
        if (layer != 0)
        {
            output.Write(bucket, layer, pixels);
            return;
        }
        for (int y = bucket.Y; y < bucket.Bottom; y++)
        {
            for (int x = bucket.X; x < bucket.Right; x++)
            {
                Vector4 pixel = pixels[bucket.IndexOf(x, y)];
                float luminance = 0.2989f * pixel.X + 0.5866f * pixel.Y + 0.1145f * pixel.Z;
                if (pixel.W > 0)
                    _rows[y - Layout.Region.Y][x - Layout.Region.X] = new Vector2(luminance / pixel.W, Math.Min(pixel.W, 1));
            }
        }
    }

    public void Finish()
    {
        PixelRect region = Layout.Region;
        (float lowest, float highest) = Range = range ?? (0, FindTop());
        Vector4 Show(Vector2 value) => new Vector4(map.At((value.X - lowest) / (highest - lowest)), 1) * value.Y;
        Work.InParallel(_rows.Length, row =>
            output.Write(region with { Y = region.Y + row, Height = 1 }, 0, Array.ConvertAll(_rows[row], Show)));
        if (HasBar && region.Bottom == Layout.Height)
        {
            Picture bar = ColorBar.Draw(Layout.Width, map, lowest, highest, Title);
            for (int row = 0; row < bar.Height; row++)
                output.Write(region with { Y = region.Bottom + row, Height = 1 }, 0, bar.Row(row).Slice(region.X, region.Width));
        }
        output.Finish();
    }

    public void Dispose() => output.Dispose();

    /// <summary>The brightest 1% are left out, since beside a lamp irradiance has no bound.</summary>
    private float FindTop()
    {
        float[] lit = [.. _rows.SelectMany(row => row).Select(value => value.X).Where(value => value is > 1e-30f and < 1e30f)];
        if (lit.Length == 0)
            return 1;
        Array.Sort(lit);
        double top = lit[(int)(ShareInRange * (lit.Length - 1))];
        double decade = Math.Pow(10, Math.Floor(Math.Log10(top)));

        // The allowance keeps a value that is round but for the last bit from moving up a step.
        double[] roundNumbers = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];
        return (float)(decade * Array.Find(roundNumbers, round => round * decade >= top * 0.99999));
    }
}
