using System.Numerics;

namespace Sunlit.Imaging.Tests;

/// <summary>Pictures to test with, and ways to feed them to a sink.</summary>
internal static class Samples
{
    public static readonly PictureLayer[] AllLayers =
        [PictureLayer.Depth, PictureLayer.Normal, PictureLayer.Albedo, PictureLayer.Uv, PictureLayer.Id];

    /// <summary>Gradients with noise and flat patches, lamps, and every coverage; it depends only on its arguments.</summary>
    public static Vector4 Pixel(int x, int y, int layer = 0)
    {
        if ((x / 16 + y / 16) % 5 == 0)
            return new Vector4(0.25f, 0.5f, 0.75f + layer, 1);
        uint hash = (uint)(x * 73856093 ^ y * 19349663 ^ layer * 83492791) * 2654435761;
        float noise = (hash >> 8) / (float)(1 << 24);
        float alpha = y % 7 == 0 ? x % 5 / 4f : 1;
        return new Vector4(x % 100 / 100f, noise * noise, x % 31 == 0 ? 40 * noise : y % 64 / 64f, 1) * alpha;
    }

    public static Picture Make(int width, int height, Func<int, int, Vector4>? pixel = null) =>
        new(width, height, PixelsOf(new PixelRect(0, 0, width, height), pixel ?? ((x, y) => Pixel(x, y))));

    public static Picture Flat(Vector4 color, int width = 1, int height = 1) => Make(width, height, (_, _) => color);

    public static Vector4[] PixelsOf(PixelRect area, Func<int, int, Vector4> pixel) =>
        [.. Enumerable.Range(0, (int)area.Area).Select(i => pixel(area.X + i % area.Width, area.Y + i / area.Width))];

    /// <summary>Plays the renderer: shuffled buckets from several threads. It finishes and disposes the sink.</summary>
    public static void Render(IPictureSink sink, PictureLayout layout, int bucketSide = 32, Func<int, int, int, Vector4>? pixel = null)
    {
        pixel ??= Pixel;
        var grid = new Imaging.Sinks.TileGrid(layout.Region, bucketSide, bucketSide);
        int[] order = [.. Enumerable.Range(0, grid.Count * (layout.Layers.Count + 1))];
        new Random(bucketSide).Shuffle(order);
        using (sink)
        {
            sink.Begin(layout);
            Parallel.ForEach(order, new ParallelOptions { MaxDegreeOfParallelism = 4 }, job =>
            {
                (int layer, int index) = Math.DivRem(job, grid.Count);
                sink.Write(grid[index], layer, PixelsOf(grid[index], (x, y) => pixel(x, y, layer)));
            });
            sink.Finish();
        }
    }

    /// <summary>The sRGB curve in double precision, straight from its definition.</summary>
    public static double Encoded(double linear) =>
        !(linear > 0) ? 0 : linear <= 0.00304 ? 12.923057 * linear : 1.0550005 * Math.Pow(Math.Min(linear, 1), 1 / 2.4) - 0.0550005;

    public static Vector4 AsHalves(Vector4 pixel) =>
        new((float)(Half)pixel.X, (float)(Half)pixel.Y, (float)(Half)pixel.Z, (float)(Half)pixel.W);

    public static void AssertClose(Picture actual, Picture expected, float tolerance, bool withAlpha = true)
    {
        Assert.That((actual.Width, actual.Height), Is.EqualTo((expected.Width, expected.Height)));
        for (int i = 0; i < actual.Pixels.Length; i++)
        {
            Vector4 wanted = expected.Pixels[i];
            Vector4 error = (actual.Pixels[i] - wanted) * new Vector4(1, 1, 1, withAlpha ? 1 : 0);
            if (!(error.Length() <= tolerance * Math.Max(1, wanted.Length())))
                Assert.Fail($"Pixel {i % actual.Width}, {i / actual.Width} is {actual.Pixels[i]}, not {wanted}.");
        }
    }
}
