using Sunlit.Imaging;

namespace Sunlit.Jobs.Farm;

/// <summary>Cuts a picture into a given number of regions.</summary>
internal static class Tiling
{
    /// <summary>
    /// They are near to square, since the samples along each edge are taken by both its neighbours. There are fewer only if there are
    /// fewer pixels.
    /// </summary>
    public static List<PixelRect> Cut(int width, int height, int count)
    {
        count = (int)Math.Min(count, (long)width * height);
        int fewestRows = (count + width - 1) / width;
        int rows = Math.Clamp((int)Math.Round(Math.Sqrt((double)count * height / width)), fewestRows, Math.Min(count, height));
        var tiles = new List<PixelRect>();
        for (int row = 0; row < rows; row++)
        {
            (int top, int bottom) = Share(height, row, rows);
            (int first, int end) = Share(count, row, rows);
            for (int column = 0; column < end - first; column++)
            {
                (int left, int right) = Share(width, column, end - first);
                tiles.Add(new PixelRect(left, top, right - left, bottom - top));
            }
        }
        return tiles;
    }

    /// <summary>One of several shares that differ by one at most.</summary>
    public static (int Start, int End) Share(int total, int index, int shares) =>
        ((int)((long)total * index / shares), (int)((long)total * (index + 1) / shares));
}
