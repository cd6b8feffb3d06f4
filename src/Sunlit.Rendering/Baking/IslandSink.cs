using System.Numerics;
using System.Runtime.CompilerServices;
using Sunlit.Imaging;
using Sunlit.Rendering.Baking.Texels;

namespace Sunlit.Rendering.Baking;

/// <summary>Makes the islands and their margins opaque, and clears what the filter has spread beyond them.</summary>
internal sealed class IslandSink(IPictureSink output, TexelMap map, Gutters gutters, int margin) : IPictureSink
{
    public void Begin(PictureLayout layout) => output.Begin(layout);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        Vector4[] cut = GC.AllocateUninitializedArray<Vector4>((int)bucket.Area);
        for (int y = bucket.Y, index = 0; y < bucket.Bottom; y++)
        {
            int row = (map.Height - 1 - y) * map.Width;
            for (int x = bucket.X; x < bucket.Right; x++, index++)
                cut[index] = pixels[index].W > 0f && gutters.IsWithin(row + x, margin) ? pixels[index] / pixels[index].W : Vector4.Zero;
        }
        output.Write(bucket, layer, cut);
    }

    public void Finish() => output.Finish();

    /// <summary>The output stays its maker's.</summary>
    public void Dispose()
    {
    }
}
