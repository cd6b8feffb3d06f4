using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>
/// Adaptive anti-aliasing. Each quarter of a base cell lies between four base samples. If they agree, it is interpolated from them.
/// If not, it is traced at once at the level where their contrast would pass, which Sunflow reaches one halving at a time.
/// </summary>
internal sealed class Refiner(SamplingPlan plan, SampleBatch batch)
{
    private readonly Splatter _splatter = new(plan.Filter, plan.Tiles.Size);
    private readonly int _side = plan.Tiles.Size << plan.BaseLevel;
    private readonly List<Quarters> _quarters = [];
    private readonly Vector4[] _block = new Vector4[1 << 2 * plan.FinestLevel];
    private SampleResult[] _surround = [];
    private byte[] _cornerLevels = [];

    private int QuarterLevel => plan.BaseLevel + 1;

    public void Filter(List<FilteredTile> tiles)
    {
        while (_quarters.Count < tiles.Count)
            _quarters.Add(
                new Quarters(
                    new Vector4[plan.Refines ? 4 * _side * _side : _side * _side], new byte[plan.Refines ? 4 * _side * _side : 0]));
        for (int index = 0; index < tiles.Count; index++)
        {
            _splatter.Start(tiles[index]);
            if (plan.Refines)
                Plan(tiles[index], _quarters[index]);
            else
                FilterAsItIs(tiles[index], _quarters[index].Colors);
        }
        if (!plan.Refines)
            return;
        batch.Trace();
        for (int index = 0; index < tiles.Count; index++)
            Collect(tiles[index], _quarters[index]);
    }

    private void FilterAsItIs(FilteredTile tile, Vector4[] colors)
    {
        SampledTile source = tile.Sources[0];
        SampleResult[] samples = source.Samples!;
        for (int index = 0; index < samples.Length; index++)
            colors[index] = plan.ShowsDensity
                ? Density(source.Traced?[index] == false ? plan.LatticeLevel : plan.BaseLevel)
                : Color(ref samples[index]);
        _splatter.Add(tile, plan.BaseLevel, 0, 0, tile.Area.Width << plan.BaseLevel, colors.AsSpan(0, samples.Length));
        (batch.Spare, source.Samples) = (samples, null);
    }

    private static Vector4 Color(ref SampleResult sample) => Contrast.Channels(ref sample).AsVector4();

    private Vector4 Density(int level) => new(new Vector3(MathF.Pow(4f, level - plan.FinestLevel)), 1f);

    /// <summary>Decides each quarter's level (0 to interpolate), interpolates, and asks for the samples.</summary>
    private void Plan(FilteredTile tile, Quarters result)
    {
        int width = tile.Area.Width << plan.BaseLevel, height = tile.Area.Height << plan.BaseLevel, stride = width + 2;
        Surround(tile, width, height);
        for (int y = 0; y <= height; y++)
        {
            for (int corner = y * stride; corner <= y * stride + width; corner++)
            {
                _cornerLevels[corner] = LevelFor(Contrast.Among(
                    ref _surround[corner], ref _surround[corner + 1], ref _surround[corner + stride], ref _surround[corner + stride + 1]));
            }
        }
        for (int index = 0; index < _side * _side; index++)
        {
            int x = ZOrder.X(index), y = ZOrder.Y(index), own = (y + 1) * stride + x + 1;
            for (int quarter = 0; quarter < 4 && x < width && y < height; quarter++)
            {
                int right = quarter & 1, lower = quarter >> 1, slot = (2 * y + lower) * 2 * width + 2 * x + right;
                int level = result.Levels[slot] = _cornerLevels[(y + lower) * stride + x + right];
                if (level == 0)
                    result.Colors[slot] = Interpolate(own, 2 * right - 1, (2 * lower - 1) * stride);
                else
                    Ask(level, (tile.Area.X << QuarterLevel) + 2 * x + right, (tile.Area.Y << QuarterLevel) + 2 * y + lower);
            }
        }
    }

    private byte LevelFor(float contrast)
    {
        float threshold = plan.Contrast * (1 << plan.BaseLevel);
        if (contrast <= threshold)
            return 0;
        return (byte)(
            contrast >= 32f * threshold
                ? plan.FinestLevel
                : Math.Min(plan.FinestLevel, QuarterLevel + SampleCount.Log2(contrast / threshold)));
    }

    private Vector4 Interpolate(int own, int sideways, int upOrDown) => plan.ShowsDensity
        ? Density(plan.BaseLevel)
        : (9f * Color(ref _surround[own]) + 3f * (Color(ref _surround[own + sideways]) + Color(ref _surround[own + upOrDown]))
            + Color(ref _surround[own + sideways + upOrDown])) * (1f / 16f);

    private void Ask(int level, int column, int row)
    {
        int depth = level - QuarterLevel;
        for (int index = 0; index < 1 << 2 * depth; index++)
            batch.Add(plan.Request(level, (column << depth) + ZOrder.X(index), (row << depth) + ZOrder.Y(index)));
    }

    private void Collect(FilteredTile tile, Quarters result)
    {
        int width = tile.Area.Width << QuarterLevel, height = tile.Area.Height << QuarterLevel;
        for (int cell = 0; cell < 4 * _side * _side; cell++)
        {
            int x = ZOrder.X(cell), y = ZOrder.Y(cell), level = x < width && y < height ? result.Levels[y * width + x] : 0;
            if (level == 0)
                continue;
            int depth = level - QuarterLevel, count = 1 << 2 * depth;
            for (int index = 0; index < count; index++)
            {
                Vector4 color = Color(ref batch.Next());
                _block[(ZOrder.Y(index) << depth) + ZOrder.X(index)] = plan.ShowsDensity ? Density(level) : color;
            }
            result.Colors[y * width + x] = depth == 0 ? _block[0] : Vector4.Zero;
            if (depth > 0)
                _splatter.Add(tile, level, x << depth, y << depth, 1 << depth, _block.AsSpan(0, count));
        }
        _splatter.Add(tile, QuarterLevel, 0, 0, width, result.Colors.AsSpan(0, width * height));
    }

    /// <summary>
    /// Copies the tile's base samples with a border of its neighbours'. At the edge of the picture, the border repeats its own.
    /// </summary>
    private void Surround(FilteredTile tile, int width, int height)
    {
        if (_surround.Length == 0)
            (_surround, _cornerLevels) = (new SampleResult[(_side + 2) * (_side + 2)], new byte[(_side + 2) * (_side + 2)]);
        int level = plan.BaseLevel, stride = width + 2;
        int firstColumn = stride, endColumn = 0, firstRow = height + 2, endRow = 0;
        foreach (SampledTile source in tile.Sources)
        {
            int left = ((source.Area.X - tile.Area.X) << level) + 1, top = ((source.Area.Y - tile.Area.Y) << level) + 1;
            int sourceWidth = source.Area.Width << level;
            int from = Math.Max(left, 0), to = Math.Min(left + sourceWidth, stride);
            int fromRow = Math.Max(top, 0), toRow = Math.Min(top + (source.Area.Height << level), height + 2);
            for (int y = fromRow; y < toRow; y++)
                source.Samples.AsSpan((y - top) * sourceWidth + from - left, to - from).CopyTo(_surround.AsSpan(y * stride + from));
            (firstColumn, endColumn) = (Math.Min(firstColumn, from), Math.Max(endColumn, to));
            (firstRow, endRow) = (Math.Min(firstRow, fromRow), Math.Max(endRow, toRow));
        }
        for (int y = firstRow; y < endRow; y++)
        {
            _surround[y * stride] = _surround[y * stride + firstColumn];
            _surround[y * stride + stride - 1] = _surround[y * stride + endColumn - 1];
        }
        Array.Copy(_surround, firstRow * stride, _surround, 0, stride);
        Array.Copy(_surround, (endRow - 1) * stride, _surround, (height + 1) * stride, stride);
    }

    /// <summary>A colour and a level for each quarter of a tile's base cells, row by row.</summary>
    private sealed record Quarters(Vector4[] Colors, byte[] Levels);
}
