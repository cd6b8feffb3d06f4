using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Physical.Surfaces;

/// <summary>Reads a material at one place on a triangle, for the callers that cannot wait for a block: cut-outs and emitters.</summary>
internal static class MeshSpot
{
    /// <summary>A mesh with no second set has its first read instead.</summary>
    [MethodImpl(Inline.Always)]
    public static MeshAttribute<Vec2> UvSet(in ShapeData mesh, int set) =>
        set != 0 && mesh.SecondUvs.Rate != AttributeRate.None ? mesh.SecondUvs : new MeshAttribute<Vec2>(mesh.Uvs, mesh.UvRate);

    [MethodImpl(Inline.Always)]
    public static void Corners<TScene, T>(
        TScene scene, in ShapeData mesh, in MeshAttribute<T> attribute, int face, in T absent, out T a, out T b, out T c)
        where TScene : struct, IPhysicalView where T : unmanaged
    {
        if (attribute.Rate == AttributeRate.None)
        {
            a = b = c = absent;
            return;
        }

        if (attribute.Rate == AttributeRate.PerPoint)
        {
            a = scene.At(attribute.Values, scene.At(mesh.Indices, 3 * face));
            b = scene.At(attribute.Values, scene.At(mesh.Indices, 3 * face + 1));
            c = scene.At(attribute.Values, scene.At(mesh.Indices, 3 * face + 2));
            return;
        }

        a = scene.At(attribute.Values, mesh.AttributeIndex(scene, attribute.Rate, face, 3 * face));
        b = scene.At(attribute.Values, mesh.AttributeIndex(scene, attribute.Rate, face, 3 * face + 1));
        c = scene.At(attribute.Values, mesh.AttributeIndex(scene, attribute.Rate, face, 3 * face + 2));
    }

    /// <summary>For a mesh that has no tangents: the way in which u rises over a face, and the sign of the bitangent.</summary>
    [MethodImpl(Inline.Never)]
    public static Row Tangent<TScene>(TScene scene, in ShapeData mesh, int face) where TScene : struct, IPhysicalView
    {
        TriangleMesh.Corners(scene, mesh, face, out Vec3 a, out Vec3 b, out Vec3 c);
        Corners(scene, mesh, UvSet(mesh, 0), face, default, out Vec2 first, out Vec2 second, out Vec2 third);
        float sign = Vec2.Cross(second - first, third - first) < 0f ? -1f : 1f;
        return new Row(((b - a) * (third.Y - first.Y) - (c - a) * (second.Y - first.Y)).NormalizedOr(Vec3.Zero) * sign, sign);
    }

    /// <summary>How much of the surface is there, for a material whose alpha is <see cref="Parts.CutInLeaf"/>.</summary>
    [MethodImpl(Inline.Never)]
    public static float Coverage<TScene>(TScene scene, in PrincipledData material, in ShapeData mesh, int face, float u, float v)
        where TScene : struct, IPhysicalView
    {
        float alpha = material.Alpha.Source.Base.R;
        if (material.Alpha.Image != 0)
            alpha += material.Alpha.Source.Gain.R * Alpha(scene, material.Alpha, mesh, face, u, v);

        if (material.Has(Parts.VertexColors) && mesh.Colors.Rate != AttributeRate.None)
        {
            Corners(scene, mesh, mesh.Colors, face, default, out Row a, out Row b, out Row c);
            alpha *= a.W + (b.W - a.W) * u + (c.W - a.W) * v;
        }

        // From the sign of the difference, since a branch on it would be a coin toss.
        return material.Has(Parts.Blend) ? alpha : 1 + (BitConverter.SingleToInt32Bits(alpha - material.AlphaCutoff + 0f) >> 31);
    }

    /// <summary>For an input that is an image or a constant.</summary>
    [MethodImpl(Inline.Never)]
    public static Rgb Color<TScene>(TScene scene, in Input input, in ShapeData mesh, int face, float u, float v)
        where TScene : struct, IPhysicalView
    {
        if (input.Image == 0)
            return input.Source.Base;

        Vec2 uv = Uv(scene, scene.At(scene.Data.Images, input.Image), mesh, face, u, v);
        ImageLookup<TScene, SingleLane>.Fetch(scene, input.Image, uv.X, uv.Y, out TexelLanes<SingleLane> texels);
        texels.Color(input.Channel, out RgbLanes<SingleLane> texel);
        return input.Source.Base + input.Source.Gain * texel.Get(0);
    }

    /// <summary>
    /// A ray through foliage asks this many times, so the usual case, of bytes away from the image's edges, is spelt out.
    /// </summary>
    [MethodImpl(Inline.Always)]
    private static float Alpha<TScene>(TScene scene, in Input input, in ShapeData mesh, int face, float u, float v)
        where TScene : struct, IPhysicalView
    {
        ref readonly ImageUse image = ref scene.At(scene.Data.Images, input.Image);
        Vec2 uv = Uv(scene, image, mesh, face, u, v);
        float x = uv.X * image.AlongU.X + uv.Y * image.AlongV.X + image.Offset.X - 0.5f;
        float y = uv.X * image.AlongU.Y + uv.Y * image.AlongV.Y + image.Offset.Y - 0.5f;
        bool isInside = x >= 0f && y >= 0f && x < image.Width - 1 && y < image.Height - 1;
        if (!isInside || input.Channel != Channel.Alpha || (image.Floats.Length | image.Nearest) != 0)
            return Number(scene, input, uv);

        int column = (int)x, row = (int)y, at = row * image.Width + column;
        int a = (int)(scene.At(image.Bytes, at) >> 24), b = (int)(scene.At(image.Bytes, at + 1) >> 24);
        int c = (int)(scene.At(image.Bytes, at + image.Width) >> 24), d = (int)(scene.At(image.Bytes, at + image.Width + 1) >> 24);
        return Scalar.Mix(Scalar.Mix(a, b, x - column), Scalar.Mix(c, d, x - column), y - row) / 255f;
    }

    [MethodImpl(Inline.Never)]
    private static float Number<TScene>(TScene scene, in Input input, Vec2 uv) where TScene : struct, IPhysicalView
    {
        ImageLookup<TScene, SingleLane>.Fetch(scene, input.Image, uv.X, uv.Y, out TexelLanes<SingleLane> texels);
        texels.Number(input.Channel, out SingleLane texel);
        return texel.Value;
    }

    [MethodImpl(Inline.Always)]
    private static Vec2 Uv<TScene>(TScene scene, in ImageUse image, in ShapeData mesh, int face, float u, float v)
        where TScene : struct, IPhysicalView
    {
        Corners(scene, mesh, UvSet(mesh, image.UvSet), face, default, out Vec2 a, out Vec2 b, out Vec2 c);
        return new Vec2(a.X + (b.X - a.X) * u + (c.X - a.X) * v, a.Y + (b.Y - a.Y) * u + (c.Y - a.Y) * v);
    }
}
