namespace Sunlit.Kernels.Textures;

internal readonly record struct FloatTexel(Rgb Color, float Alpha);

/// <summary>An image, top row first, with either four bytes or four linear floats for a texel.</summary>
internal struct ImageData
{
    /// <summary>Where the sRGB half of <see cref="TextureTables.ByteLevels"/> begins.</summary>
    public const int ColorLevels = 256;

    public Table<uint> Bytes;
    public Table<FloatTexel> Floats;
    public int Width;
    public int Height;

    /// <summary>0 to read bytes as data, or <see cref="ColorLevels"/>.</summary>
    public int Levels;

    /// <summary>Not 0 to read the alpha, as grey.</summary>
    public int ReadsAlpha;

    /// <summary>Blends four texels as Sunflow does: the image spans one texel less than its size, and the fractions are eased.</summary>
    [MethodImpl(Inline.Never)]
    public readonly Rgb Sample<TScene>(TScene scene, Vec2 uv) where TScene : struct, ITextureView
    {
        float x = Scalar.Saturate(Scalar.Fraction(uv.X)) * (Width - 1), y = Scalar.Saturate(Scalar.Fraction(uv.Y)) * (Height - 1);
        int left = (int)x, row = (int)y;
        int right = left + 1 < Width ? left + 1 : left;
        int below = (Height - 1 - row) * Width, above = below >= Width ? below - Width : below;
        float across = Ease(x - left), up = Ease(y - row);
        return Rgb.Mix(
            Rgb.Mix(Texel(scene, below + left), Texel(scene, below + right), across),
            Rgb.Mix(Texel(scene, above + left), Texel(scene, above + right), across),
            up);
    }

    [MethodImpl(Inline.Always)]
    private static float Ease(float fraction) => fraction * fraction * (3f - 2f * fraction);

    [MethodImpl(Inline.Always)]
    public readonly Rgb Texel<TScene>(TScene scene, int index) where TScene : struct, ITextureView
    {
        if (Floats.Length > 0)
            return ReadsAlpha != 0 ? Rgb.Grey(scene.At(Floats, index).Alpha) : scene.At(Floats, index).Color;
        uint texel = scene.At(Bytes, index);
        if (ReadsAlpha != 0)
            return Rgb.Grey((int)(texel >> 24) * (1f / 255f));
        Table<float> levels = scene.Texturing.ByteLevels;
        return new Rgb(
            scene.At(levels, Levels + (int)(texel & 255)),
            scene.At(levels, Levels + (int)(texel >> 8 & 255)),
            scene.At(levels, Levels + (int)(texel >> 16 & 255)));
    }
}
