using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Textures;

/// <summary>Follows a texture from node to node, in a loop since kernels cannot recurse.</summary>
internal static class TextureChain
{
    [MethodImpl(Inline.Never)]
    public static Rgb Evaluate<TScene>(TScene scene, in ColorSource source, in SurfacePoint point, Vec2 uv)
        where TScene : struct, ITextureView
    {
        ref readonly TextureData first = ref scene.At(scene.Texturing.Textures, source.Texture);
        if (Features.Has(TextureKind.Image) && first.Kind == TextureKind.Image)
            return source.Base + source.Gain * first.Image.Sample(scene, uv);

        // A triplanar node takes the chain once for each axis; without one, the first time has all the weight.
        Rgb sum = Rgb.Black;
        bool isTriplanar = true;
        for (int axis = 0; axis < 3 && isTriplanar; axis++)
            sum += Follow(scene, source, point, uv, axis, out isTriplanar);
        return sum;
    }

    [MethodImpl(Inline.Never)]
    private static Rgb Follow<TScene>(TScene scene, ColorSource source, in SurfacePoint point, Vec2 uv, int axis, out bool isTriplanar)
        where TScene : struct, ITextureView
    {
        Rgb color = Rgb.Black, gain = Rgb.White;
        float weight = 1f;
        isTriplanar = false;
        while (true)
        {
            color += gain * source.Base;
            gain *= source.Gain;
            if (source.Texture == ColorSource.NoTexture)
                return color * weight;
            ref readonly TextureData node = ref scene.At(scene.Texturing.Textures, source.Texture);
            source = node.Inner;
            switch (node.Kind)
            {
                case TextureKind.Image when Features.Has(TextureKind.Image):
                    source = ColorSource.Plain(node.Image.Sample(scene, uv));
                    break;
                case TextureKind.Sampled when Features.Has(TextureKind.Sampled):
                    source = ColorSource.Plain(SampledImage.Read(scene, node, point, uv));
                    break;
                case TextureKind.Placement when Features.Has(TextureKind.Placement):
                    Vec3 placed = node.Map.Point(new Vec3(uv.X, uv.Y, 0f));
                    uv = new Vec2(placed.X, placed.Y);
                    if (IsOutside(uv.X, node.Options & TextureOptions.WrapU) || IsOutside(uv.Y, node.Options & TextureOptions.WrapV))
                        source = node.Outer;
                    break;
                case TextureKind.Wireframe when Features.Has(TextureKind.Wireframe):
                    if (Wireframe.IsOnLine(scene, point, node.Amount, (node.Options & TextureOptions.PatchesOnly) != 0))
                        source = node.Outer;
                    break;
                case TextureKind.Veins when Features.Has(TextureKind.Veins):
                case TextureKind.ColorMap when Features.Has(TextureKind.ColorMap):
                    source = ColorSource.Plain(SolidTexture.ColorAt(scene, node, point.ObjectPosition));
                    break;
                case TextureKind.Plugin:
                    source = ColorSource.Plain(scene.ColorByPlugin(node.Number, point, uv));
                    break;
                default:
                    if (!Features.Has(Feature.Projections))
                        break;
                    uv = Project(node, point, axis);
                    if (node.Kind == TextureKind.Triplanar && !isTriplanar)
                        weight = TriplanarWeight(node, point, axis);
                    isTriplanar |= node.Kind == TextureKind.Triplanar;
                    break;
            }
        }
    }

    private static bool IsOutside(float coordinate, TextureOptions wraps) =>
        wraps == TextureOptions.None && (coordinate < 0f || coordinate > 1f);

    private static Vec2 Project(in TextureData node, in SurfacePoint point, int axis)
    {
        Vec3 p = node.Map.Point((node.Options & TextureOptions.InWorldSpace) != 0 ? point.Position : point.ObjectPosition);
        if (node.Kind == TextureKind.Cylindrical)
            return new Vec2(ShapePoint.Longitude(p), 0.5f * (p.Z + 1f));
        if (node.Kind == TextureKind.Spherical)
            return Sphere.UvOf(p);
        return node.Kind == TextureKind.Planar || axis == 2 ? new Vec2(p.X, p.Y) : new Vec2(axis == 0 ? p.Y : p.X, p.Z);
    }

    private static float TriplanarWeight(in TextureData node, in SurfacePoint point, int axis)
    {
        Vec3 normal = node.Map.NormalImage((node.Options & TextureOptions.InWorldSpace) != 0 ? point.Normal : point.ObjectNormal);
        normal /= Scalar.Max(normal.LargestMagnitude, 1e-30f);
        Vec3 weights = new(
            MathF.Pow(MathF.Abs(normal.X) + 1e-9f, node.Amount),
            MathF.Pow(MathF.Abs(normal.Y) + 1e-9f, node.Amount),
            MathF.Pow(MathF.Abs(normal.Z) + 1e-9f, node.Amount));
        return weights[axis] / Scalar.Max(weights.X + weights.Y + weights.Z, 1e-30f);
    }
}
