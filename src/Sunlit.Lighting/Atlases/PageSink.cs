using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Rendering;
using Sunlit.Rendering.Baking.Texels;

namespace Sunlit.Lighting.Atlases;

/// <summary>Gathers a whole page, fills the gaps between its charts and stitches its seams. It owns the output.</summary>
internal sealed class PageSink(IPictureSink output, BakeTarget[] targets, int margin, bool holdsColors) : IPictureSink
{
    /// <summary>Filling costs no room, and keeps black out of the first mip levels.</summary>
    private const int LeastFill = 16;

    private readonly MemorySink _page = new();

    public void Begin(PictureLayout layout) => _page.Begin(layout);

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels) => _page.Write(bucket, layer, pixels);

    public void Finish()
    {
        Picture picture = _page.Picture;
        var map = new TexelMap(targets, picture.Width, picture.Height);
        var gutters = new Gutters(map, Math.Max(margin, LeastFill));
        ref Vector4 At(int texel) => ref picture[texel % map.Width, map.Height - 1 - texel / map.Width];
        for (int texel = 0; texel < map.Width * map.Height; texel++)
        {
            if (gutters.SourceOf(texel) is var source and not Gutters.None)
                At(texel) = At(source);
        }
        new Stitcher(picture, map).Stitch(Seams.Find(targets, map, holdsColors));
        picture.WriteTo(output);
    }

    public void Dispose()
    {
        _page.Dispose();
        output.Dispose();
    }
}
