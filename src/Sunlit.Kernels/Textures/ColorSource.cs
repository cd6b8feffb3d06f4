using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Textures;

/// <summary>The colour <c>Base + Gain·texture</c>, which covers a plain colour, a texture and any blend of the two.</summary>
internal readonly record struct ColorSource(Rgb Base, Rgb Gain, int Texture)
{
    /// <summary>Textures are numbered from 1, so that the default source is black.</summary>
    public const int NoTexture = 0;

    public static ColorSource Plain(Rgb color) => new(color, Rgb.Black, NoTexture);

    public bool IsBlack
    {
        [MethodImpl(Inline.Always)]
        get => Base.IsBlack && Gain.IsBlack;
    }

    public ColorSource Scaled(float factor) => new(Base * factor, Gain * factor, Texture);

    [MethodImpl(Inline.Always)]
    public Rgb At<TScene>(TScene scene, in SurfacePoint point) where TScene : struct, ITextureView =>
        !Features.Has(Feature.Textures) || Texture == NoTexture ? Base : TextureChain.Evaluate(scene, this, point, point.Uv);
}
