using Sunlit.Imaging;

namespace Sunlit.Rendering.Buckets;

/// <summary>Squares counted from the top left of a region, those at its right and bottom cut short. They are numbered row by row.</summary>
internal readonly record struct BucketGrid(PixelRect Region, int Size)
{
    public int Columns => (Region.Width + Size - 1) / Size;
    public int Rows => (Region.Height + Size - 1) / Size;
    public int Count => Columns * Rows;

    public PixelRect this[int number] =>
        new PixelRect(Region.X + number % Columns * Size, Region.Y + number / Columns * Size, Size, Size).Intersect(Region);

    /// <summary>The columns and rows of the squares that an area touches.</summary>
    public PixelRect Touching(PixelRect area)
    {
        area = area.Intersect(Region);
        if (area.Area <= 0)
            return default;
        int left = (area.X - Region.X) / Size, top = (area.Y - Region.Y) / Size;
        return new PixelRect(left, top, (area.Right - 1 - Region.X) / Size - left + 1, (area.Bottom - 1 - Region.Y) / Size - top + 1);
    }

    /// <summary>The numbers of the squares that an area touches, in rising order.</summary>
    public int[] NumbersTouching(PixelRect area)
    {
        PixelRect cells = Touching(area);
        int[] numbers = new int[cells.Width * cells.Height];
        for (int index = 0; index < numbers.Length; index++)
            numbers[index] = (cells.Y + index / cells.Width) * Columns + cells.X + index % cells.Width;
        return numbers;
    }
}
