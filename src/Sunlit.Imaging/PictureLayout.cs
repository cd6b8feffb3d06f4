namespace Sunlit.Imaging;

/// <summary>What a sink is about to receive.</summary>
public sealed class PictureLayout
{
    /// <param name="region">The part that is rendered; all of the picture by default.</param>
    /// <param name="layers">Extra layers. Layer 0 is the picture itself, and these are layers 1, 2 and so on.</param>
    public PictureLayout(int width, int height, PixelRect? region = null, IReadOnlyList<PictureLayer>? layers = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        Width = width;
        Height = height;
        Region = region ?? Whole;
        Layers = layers ?? [];
        if (Region.IsEmpty || !Whole.Contains(Region))
            throw new ArgumentOutOfRangeException(nameof(region), "The region must lie inside the picture.");
        for (int i = 1; i < Layers.Count; i++)
        {
            for (int earlier = 0; earlier < i; earlier++)
            {
                if (Layers[i].Name == Layers[earlier].Name)
                    throw new ArgumentException($"Two layers are called '{Layers[i].Name}'.", nameof(layers));
            }
        }
    }

    public int Width { get; }

    public int Height { get; }

    public PixelRect Region { get; }

    /// <summary>The extra layers: <c>Layers[i]</c> is written as layer <c>i + 1</c>.</summary>
    public IReadOnlyList<PictureLayer> Layers { get; }

    /// <summary>What a header should say of the picture. Only a format that has room for it asks.</summary>
    internal Func<IEnumerable<PictureAttribute>>? Attributes { get; init; }

    internal PixelRect Whole => new(0, 0, Width, Height);

    internal PictureLayout WithoutLayers() => new(Width, Height, Region);

    internal void CheckBucket(PixelRect bucket, int layer, int pixelCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(layer);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(layer, Layers.Count);
        if (!Region.Contains(bucket))
            throw new ArgumentOutOfRangeException(nameof(bucket), $"The bucket {bucket} is not inside the region {Region}.");
        if (pixelCount < bucket.Area)
            throw new ArgumentException($"The bucket {bucket} needs more than {pixelCount} pixels.", nameof(pixelCount));
    }
}
