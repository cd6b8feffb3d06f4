namespace Sunlit.Imaging.Sinks;

/// <summary>A region cut into tiles from its top left corner, numbered row by row. Those at the far edges may be smaller.</summary>
internal readonly struct TileGrid(PixelRect region, int tileWidth, int tileHeight)
{
    public PixelRect Region => region;

    public int TileWidth => tileWidth;

    public int TileHeight => tileHeight;

    public int Columns => (region.Width - 1) / tileWidth + 1;

    public int Rows => (region.Height - 1) / tileHeight + 1;

    public int Count => Columns * Rows;

    public PixelRect this[int index] =>
        region.Intersect(new(region.X + index % Columns * tileWidth, region.Y + index / Columns * tileHeight, tileWidth, tileHeight));

    /// <summary>Full-width bands of about the given number of pixels.</summary>
    public static TileGrid Bands(PixelRect region, int pixels) => new(region, region.Width, Math.Max(1, pixels / region.Width));

    public int ColumnOf(int x) => (x - region.X) / tileWidth;

    public int RowOf(int y) => (y - region.Y) / tileHeight;
}
