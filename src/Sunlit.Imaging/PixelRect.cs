namespace Sunlit.Imaging;

/// <summary>A rectangle of pixels, counted from the top left corner of the whole picture.</summary>
public readonly record struct PixelRect(int X, int Y, int Width, int Height)
{
    /// <summary>The first column past the rectangle.</summary>
    public int Right => X + Width;

    /// <summary>The first row past the rectangle.</summary>
    public int Bottom => Y + Height;

    public long Area => IsEmpty ? 0 : (long)Width * Height;

    public bool IsEmpty => Width <= 0 || Height <= 0;

    public bool Contains(PixelRect other) =>
        other.X >= X && other.Y >= Y && (long)other.X + other.Width <= Right && (long)other.Y + other.Height <= Bottom;

    /// <summary>The pixels that are in both rectangles, which may be none.</summary>
    public PixelRect Intersect(PixelRect other)
    {
        int x = Math.Max(X, other.X);
        int y = Math.Max(Y, other.Y);
        return new(x, y, Math.Max(0, Math.Min(Right, other.Right) - x), Math.Max(0, Math.Min(Bottom, other.Bottom) - y));
    }

    /// <summary>Where a pixel of the picture lies among this rectangle's pixels, taken row by row.</summary>
    internal int IndexOf(int x, int y) => (y - Y) * Width + (x - X);

    /// <summary>The four numbers as <c>--region</c> takes them.</summary>
    public override string ToString() => FormattableString.Invariant($"{X} {Y} {Width} {Height}");
}
