using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Textures;

internal enum ModifierKind
{
    Bump,
    NormalMap,
    Perlin,
}

internal struct ModifierData
{
    public ModifierKind Kind;
    public ColorSource Map;

    /// <summary>The size of a texel, over which a bump map is differenced.</summary>
    public Vec2 Step;

    public float Scale;
    public NoiseField Noise;
}

internal static class Modifier
{
    /// <summary>Turns the shading normal, and rebuilds the frame from it alone.</summary>
    [MethodImpl(Inline.Never)]
    public static void Apply<TScene>(TScene scene, in ModifierData modifier, ref SurfacePoint point) where TScene : struct, ITextureView
    {
        Vec3 normal;
        if (modifier.Kind == ModifierKind.Perlin)
        {
            // The object-space normal is left at the length that the transpose gives it, so scaling an instance softens its bumps.
            Transform toObject = scene.At(scene.Geometry.Instances, point.Hit.Instance).ToObjectAt(scene, point.Time);
            normal = point.Normal - toObject.TransposedVector(modifier.Noise.Slope(scene, point.ObjectPosition));
        }
        else if (modifier.Map.Texture == ColorSource.NoTexture)
        {
            return;
        }
        else
        {
            Vec3 local = modifier.Kind == ModifierKind.Bump ? Bump(scene, modifier, point) : NormalMap(modifier.Map.At(scene, point));
            normal = new Frame(point.U, point.V, point.Normal).ToWorld(local);
        }
        point.Normal = normal.NormalizedOr(point.Normal);
        var frame = Frame.About(point.Normal);
        point.U = frame.U;
        point.V = frame.V;
    }

    private static Vec3 NormalMap(Rgb color) => new(2f * color.R - 1f, 2f * color.G - 1f, 2f * color.B - 1f);

    private static Vec3 Bump<TScene>(TScene scene, in ModifierData bump, in SurfacePoint point) where TScene : struct, ITextureView
    {
        float here = TextureChain.Evaluate(scene, bump.Map, point, point.Uv).Luminance;
        float alongU = TextureChain.Evaluate(scene, bump.Map, point, point.Uv + new Vec2(bump.Step.X, 0f)).Luminance;
        float alongV = TextureChain.Evaluate(scene, bump.Map, point, point.Uv + new Vec2(0f, bump.Step.Y)).Luminance;
        return new Vec3(bump.Scale * (here - alongU), bump.Scale * (here - alongV), 1f);
    }
}
