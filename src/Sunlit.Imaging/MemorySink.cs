using System.Numerics;

namespace Sunlit.Imaging;

/// <summary>Collects a render in memory, cropped to its region. The pictures stay usable after it is disposed.</summary>
public sealed class MemorySink : IPictureSink
{
    private PictureLayout? _layout;
    private Picture[] _pictures = [];

    public PictureLayout Layout => _layout ?? throw new InvalidOperationException("The sink has not begun.");

    /// <summary>The picture itself, which is layer 0.</summary>
    public Picture Picture => Layer(0);

    public Picture Layer(int layer)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)layer, (uint)Layout.Layers.Count, nameof(layer));
        return _pictures[layer];
    }

    public void Begin(PictureLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        _layout = layout;
        _pictures = new Picture[layout.Layers.Count + 1];
        for (int layer = 0; layer < _pictures.Length; layer++)
            _pictures[layer] = new Picture(layout.Region.Width, layout.Region.Height);
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        Layout.CheckBucket(bucket, layer, pixels.Length);
        for (int row = 0; row < bucket.Height; row++)
        {
            int start = Layout.Region.IndexOf(bucket.X, bucket.Y + row);
            pixels.Slice(row * bucket.Width, bucket.Width).CopyTo(_pictures[layer].Pixels[start..]);
        }
    }

    public void Finish()
    {
    }

    public void Dispose()
    {
    }
}
