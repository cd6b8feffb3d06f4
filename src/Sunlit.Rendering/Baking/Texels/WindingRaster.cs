using System.Numerics;

namespace Sunlit.Rendering.Baking.Texels;

/// <summary>
/// Counts how many times anticlockwise outlines go round the centre of each cell of a grid, at a cost that follows their length.
/// </summary>
internal static class WindingRaster
{
    /// <summary>Marks where an edge crosses each row. The sum along a row, up to and with a cell, is then that cell's count.</summary>
    public static void AddEdge(Span<int> steps, int width, Vector2 from, Vector2 to)
    {
        // Both faces at an edge see its ends in the same order, so their marks cancel exactly.
        (Vector2 low, Vector2 high, int step) = from.Y < to.Y ? (from, to, -1) : (to, from, 1);
        double slope = ((double)high.X - low.X) / ((double)high.Y - low.Y);
        int height = steps.Length / width, end = (int)Math.Clamp(Math.Ceiling(high.Y - 0.5), 0, height);
        for (int row = (int)Math.Clamp(Math.Ceiling(low.Y - 0.5), 0, height); row < end; row++)
        {
            double column = Math.Ceiling(low.X + (row + 0.5 - low.Y) * slope - 0.5);
            if (column < width)
                steps[row * width + (column > 0 ? (int)column : 0)] += step;
        }
    }
}
