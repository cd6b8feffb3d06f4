using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Rendering.Buckets;

namespace Sunlit.Rendering.Physical.Film;

/// <summary>Collects finished patches, and writes each bucket as soon as it has all of its own. Thread-safe.</summary>
/// <param name="readers">For each layer, the picture first; null for one that <paramref name="finished"/> writes.</param>
internal sealed class BucketAssembler(BucketGrid grid, IPictureSink sink, PixelReader?[] readers, Action<PixelRect> finished)
{
    private readonly Bucket?[] _buckets = new Bucket?[grid.Count];

    public void Expect(int number) => _buckets[number] = new Bucket(grid[number]);

    public void Add(PixelRect area, ReadOnlySpan<PixelSums> sums)
    {
        foreach (int number in grid.NumbersTouching(area))
        {
            if (_buckets[number] is not { } bucket)
                continue;

            PixelRect shared = bucket.Area.Intersect(area);
            int size = (int)bucket.Area.Area;
            Vector4[] pixels = LazyInitializer.EnsureInitialized(ref bucket.Pixels, () => new Vector4[size * readers.Length]);
            for (int layer = 0; layer < readers.Length; layer++)
            {
                if (readers[layer] is { } reader)
                    Copy(reader, area, sums, shared, bucket.Area, pixels.AsSpan(layer * size, size));
            }

            if (Interlocked.Add(ref bucket.Filled, shared.Area) < size)
                continue;

            _buckets[number] = null;
            for (int layer = 0; layer < readers.Length; layer++)
            {
                if (readers[layer] is not null)
                    sink.Write(bucket.Area, layer, pixels.AsSpan(layer * size, size));
            }

            finished(bucket.Area);
        }
    }

    public static void Copy(
        PixelReader reader, PixelRect from, ReadOnlySpan<PixelSums> sums, PixelRect shared, PixelRect to, Span<Vector4> pixels)
    {
        for (int y = shared.Y; y < shared.Bottom; y++)
        {
            for (int x = shared.X; x < shared.Right; x++)
                pixels[(y - to.Y) * to.Width + x - to.X] = reader(sums[(y - from.Y) * from.Width + x - from.X]);
        }
    }

    private sealed class Bucket(PixelRect area)
    {
        public long Filled;
        public Vector4[]? Pixels;

        public PixelRect Area => area;
    }
}
