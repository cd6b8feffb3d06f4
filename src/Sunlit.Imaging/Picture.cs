using System.Numerics;
using Sunlit.Imaging.Formats;

namespace Sunlit.Imaging;

/// <summary>A picture in memory: premultiplied linear RGBA, top row first.</summary>
public sealed class Picture
{
    private const int RowsWrittenAtOnce = 64;

    private readonly Vector4[] _pixels;

    /// <summary>Makes a picture that is transparent black.</summary>
    public Picture(int width, int height)
        : this(width, height, new Vector4[CountPixels(width, height)])
    {
    }

    /// <summary>Wraps the pixels without copying them.</summary>
    public Picture(int width, int height, Vector4[] pixels)
    {
        ArgumentNullException.ThrowIfNull(pixels);
        ArgumentOutOfRangeException.ThrowIfNotEqual(pixels.Length, CountPixels(width, height));
        Width = width;
        Height = height;
        _pixels = pixels;
    }

    internal Picture(TextureImage stored)
        : this(stored.Width, stored.Height, stored.ToLinear())
    {
    }

    public int Width { get; }

    public int Height { get; }

    public Span<Vector4> Pixels => _pixels;

    public ref Vector4 this[int x, int y] => ref Row(y)[x];

    /// <summary>Reads a PNG, JPEG, WebP, BMP, TGA, GIF, Radiance HDR, IGI or OpenEXR file.</summary>
    /// <exception cref="PictureReadException">It is missing, damaged, too large or of another kind.</exception>
    public static Picture Load(string path) => new(PictureReader.Read(path, ReadAs.Picture));

    public Span<Vector4> Row(int y)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)y, (uint)Height, nameof(y));
        return _pixels.AsSpan(y * Width, Width);
    }

    /// <summary>Writes a file, whole or not at all, in the format that its extension names.</summary>
    /// <exception cref="PictureWriteException">It cannot be written.</exception>
    public void Save(string path, OutputOptions? options = null)
    {
        using IPictureSink sink = PictureFile.Create(path, options);
        WriteTo(sink);
    }

    /// <summary>Begins the sink, gives it every pixel and finishes it.</summary>
    internal void WriteTo(IPictureSink sink)
    {
        sink.Begin(new PictureLayout(Width, Height));
        Work.InParallel((Height + RowsWrittenAtOnce - 1) / RowsWrittenAtOnce, band =>
        {
            int top = band * RowsWrittenAtOnce;
            int rows = Math.Min(RowsWrittenAtOnce, Height - top);
            sink.Write(new PixelRect(0, top, Width, rows), 0, _pixels.AsSpan(top * Width, rows * Width));
        });
        sink.Finish();
    }

    private static int CountPixels(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)width * height, Array.MaxLength, nameof(height));
        return width * height;
    }
}
