namespace Sunlit.Kernels.Textures;

/// <summary>Colours made from the slope of a noise field.</summary>
internal static class SolidTexture
{
    [MethodImpl(Inline.Never)]
    public static Rgb ColorAt<TScene>(TScene scene, in TextureData texture, Vec3 position) where TScene : struct, ITextureView
    {
        Vec3 slope = texture.Noise.Slope(scene, position);
        if (texture.Kind == TextureKind.ColorMap)
            return ReadMap(scene, texture.Stops, Scalar.Saturate(0.5f + (slope.X + slope.Y + slope.Z) / 6f));
        float offset = 2f * Scalar.Saturate((MathF.Abs(slope.X) + MathF.Abs(slope.Y) + MathF.Abs(slope.Z)) / 3f) - 1f;
        Rgb color = Rgb.Mix(texture.Inner.Base, texture.Outer.Base, 0.1f / (0.1f + offset * offset));
        return new Rgb(Scalar.Saturate(color.R), Scalar.Saturate(color.G), Scalar.Saturate(color.B));
    }

    private static Rgb ReadMap<TScene>(TScene scene, Table<MapStop> stops, float position) where TScene : struct, ITextureView
    {
        int index = 0;
        for (int span = stops.Length; span > 1; span -= span >> 1)
            index += scene.At(stops, index + (span >> 1)).Position <= position ? span >> 1 : 0;
        MapStop from = scene.At(stops, index), to = scene.At(stops, index + 1 < stops.Length ? index + 1 : index);
        return Rgb.Mix(from.Color, to.Color, Scalar.Saturate((position - from.Position) / Scalar.Max(to.Position - from.Position, 1e-20f)));
    }
}
