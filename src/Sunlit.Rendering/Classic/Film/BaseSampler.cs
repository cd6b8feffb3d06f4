using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>Gives every cell of the base level its sample.</summary>
internal sealed class BaseSampler(SamplingPlan plan, SampleBatch batch)
{
    public void Sample(List<SampledTile> tiles)
    {
        if (plan.LatticeLevel < 0)
            InterpolateFromLattice(tiles);
        foreach (SampledTile tile in tiles)
            Exchange(tile, adding: true);
        batch.Trace();
        foreach (SampledTile tile in tiles)
        {
            int count = (int)tile.Area.Area << 2 * plan.BaseLevel;
            if (tile.Samples is null && batch.Spare?.Length == count)
                (tile.Samples, batch.Spare) = (batch.Spare, null);
            tile.Samples ??= GC.AllocateUninitializedArray<SampleResult>(count);
            Exchange(tile, adding: false);
        }
    }

    /// <summary>Goes through a tile's cells, either asking for their samples or reading them.</summary>
    private void Exchange(SampledTile tile, bool adding)
    {
        int level = plan.BaseLevel, side = plan.Tiles.Size << level;
        int width = tile.Area.Width << level, height = tile.Area.Height << level, left = tile.Area.X << level, top = tile.Area.Y << level;
        SampleResult[]? samples = tile.Samples;
        bool[]? traced = tile.Traced;
        for (int index = 0; index < side * side; index++)
        {
            int x = ZOrder.X(index), y = ZOrder.Y(index);
            if (x >= width || y >= height || (traced is not null && !traced[y * width + x]))
                continue;
            if (adding)
                batch.Add(plan.Request(level, left + x, top + y));
            else
                samples![y * width + x] = batch.Next();
        }
    }

    /// <summary>Fills the tiles from a coarse lattice, and marks the pixels that lie on its edges and need tracing after all.</summary>
    private void InterpolateFromLattice(List<SampledTile> tiles)
    {
        int stride = 1 << -plan.LatticeLevel;
        (int Columns, int Rows) Lattice(PixelRect area) => ((area.Width - 1) / stride + 2, (area.Height - 1) / stride + 2);
        foreach (SampledTile tile in tiles)
        {
            (int columns, int rows) = Lattice(tile.Area);
            for (int index = 0; index < columns * rows; index++)
                batch.Add(plan.Request(0, tile.Area.X + index % columns * stride, tile.Area.Y + index / columns * stride));
        }
        batch.Trace();
        foreach (SampledTile tile in tiles)
        {
            (int columns, int rows) = Lattice(tile.Area);
            var lattice = new SampleResult[columns * rows];
            foreach (ref SampleResult point in lattice.AsSpan())
                point = batch.Next();
            tile.Traced = Interpolate(tile, lattice, columns, stride);
        }
    }

    private bool[] Interpolate(SampledTile tile, SampleResult[] lattice, int columns, int stride)
    {
        int width = tile.Area.Width;
        tile.Samples = new SampleResult[tile.Area.Area];
        bool[] traced = new bool[tile.Area.Area];
        for (int pixel = 0; pixel < traced.Length; pixel++)
        {
            int x = pixel % width, y = pixel / width, corner = y / stride * columns + x / stride;
            float across = (float)(x % stride) / stride, down = (float)(y % stride) / stride;
            ref SampleResult a =
                ref lattice[corner], b = ref lattice[corner + 1], c = ref lattice[corner + columns], d = ref lattice[corner + columns + 1];
            traced[pixel] = plan.RefinesLattice && across + down > 0f
                && Contrast.Among(ref a, ref b, ref c, ref d) > plan.Contrast / stride;
            tile.Samples[pixel] = a with
            {
                Color = Rgb.Mix(Rgb.Mix(a.Color, b.Color, across), Rgb.Mix(c.Color, d.Color, across), down),
                Alpha = Scalar.Mix(Scalar.Mix(a.Alpha, b.Alpha, across), Scalar.Mix(c.Alpha, d.Alpha, across), down),
            };
        }
        return traced;
    }
}
