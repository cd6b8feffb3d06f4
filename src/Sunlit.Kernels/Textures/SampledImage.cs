using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Textures;

/// <summary>Reads an image as glTF does, with texel centres half a texel in from the edges, and always at its full size.</summary>
internal static class SampledImage
{
    // Further out than this, a float cannot tell one texel from the next, and an int could overflow.
    private const float Furthest = 1e9f;

    [MethodImpl(Inline.Never)]
    public static Rgb Read<TScene>(TScene scene, in TextureData node, in SurfacePoint point, Vec2 uv) where TScene : struct, ITextureView
    {
        if ((node.Options & TextureOptions.SecondUvs) != 0)
            uv = MeshAttributes.SecondUv(scene, point.Hit, uv);
        Vec3 placed = node.Map.Point(new Vec3(uv.X, uv.Y, 0f));
        Rgb color = Blend(scene, node.Image, node.Options, new Vec2(placed.X, placed.Y)), picked = color * node.Pick;
        return Rgb.Grey(node.Lift) + (node.Pick.IsBlack ? color : Rgb.Grey(picked.R + picked.G + picked.B)) * node.Gain;
    }

    [MethodImpl(Inline.Never)]
    public static Rgb Blend<TScene>(TScene scene, in ImageData image, TextureOptions options, Vec2 uv) where TScene : struct, ITextureView
    {
        float x = Scalar.Clamp(uv.X * image.Width - 0.5f, -Furthest, Furthest);
        float y = Scalar.Clamp((1f - uv.Y) * image.Height - 0.5f, -Furthest, Furthest);
        if ((options & TextureOptions.Nearest) != 0)
        {
            x = MathF.Floor(x + 0.5f);
            y = MathF.Floor(y + 0.5f);
        }
        float left = MathF.Floor(x), top = MathF.Floor(y);
        Rgb color = Rgb.Black;
        for (int corner = 0; corner < 4; corner++)
        {
            int right = corner & 1, down = corner >> 1;
            int column = Wrap((int)left + right, image.Width, options & (TextureOptions.WrapU | TextureOptions.MirrorU));
            int row = Wrap((int)top + down, image.Height, options & (TextureOptions.WrapV | TextureOptions.MirrorV));
            float weight = (right == 0 ? 1f - (x - left) : x - left) * (down == 0 ? 1f - (y - top) : y - top);
            color += image.Texel(scene, row * image.Width + column) * weight;
        }
        return color;
    }

    private static int Wrap(int texel, int size, TextureOptions edge)
    {
        if (edge == TextureOptions.None)
            return texel < 0 ? 0 : texel >= size ? size - 1 : texel;
        int period = (edge & (TextureOptions.MirrorU | TextureOptions.MirrorV)) != 0 ? 2 * size : size;
        int within = (texel % period + period) % period;
        return within < size ? within : period - 1 - within;
    }
}
