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
        {
            Fetch(scene, material.Alpha.Image, mesh, face, u, v, out TexelLanes<SingleLane> texels);
            texels.Number(material.Alpha.Channel, out SingleLane texel);
            alpha += material.Alpha.Source.Gain.R * texel.Value;
        }

        if (material.Has(Parts.VertexColors) && mesh.Colors.Rate != AttributeRate.None)
        {
            Corners(scene, mesh, mesh.Colors, face, default, out Row a, out Row b, out Row c);
            alpha *= a.W + (b.W - a.W) * u + (c.W - a.W) * v;
        }

        return material.Has(Parts.Blend) ? alpha : alpha >= material.AlphaCutoff ? 1f : 0f;
    }

    /// <summary>For an input that is an image or a constant.</summary>
    [MethodImpl(Inline.Never)]
    public static Rgb Color<TScene>(TScene scene, in Input input, in ShapeData mesh, int face, float u, float v) where TScene : struct, IPhysicalView
    {
        if (input.Image == 0)
            return input.Source.Base;

        Fetch(scene, input.Image, mesh, face, u, v, out TexelLanes<SingleLane> texels);
        texels.Color(input.Channel, out RgbLanes<SingleLane> texel);
        return input.Source.Base + input.Source.Gain * texel.Get(0);
    }

    [MethodImpl(Inline.Always)]
    private static void Fetch<TScene>(TScene scene, int image, in ShapeData mesh, int face, float u, float v, out TexelLanes<SingleLane> texels)
        where TScene : struct, IPhysicalView
    {
        Corners(scene, mesh, UvSet(mesh, scene.At(scene.Data.Images, image).UvSet), face, default, out Vec2 a, out Vec2 b, out Vec2 c);
        Vec2 uv = a * (1f - u - v) + b * u + c * v;
        ImageLookup<TScene, SingleLane>.Fetch(scene, image, uv.X, uv.Y, out texels);
    }
}
