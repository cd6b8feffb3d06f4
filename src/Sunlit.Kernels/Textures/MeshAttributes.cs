using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Textures;

/// <summary>What only some meshes have at a hit.</summary>
internal static class MeshAttributes
{
    [MethodImpl(Inline.Never)]
    public static Vec2 SecondUv<TScene>(TScene scene, in Hit hit, Vec2 otherwise) where TScene : struct, IGeometryView
    {
        ref readonly ShapeData mesh = ref ShapeOf(scene, hit);
        return mesh.SecondUvs.Rate == AttributeRate.None
            ? otherwise
            : At(scene, mesh, mesh.SecondUvs, hit, 0) * (1f - hit.U - hit.V)
                + At(scene, mesh, mesh.SecondUvs, hit, 1) * hit.U + At(scene, mesh, mesh.SecondUvs, hit, 2) * hit.V;
    }

    public static Row Color<TScene>(TScene scene, in Hit hit) where TScene : struct, IGeometryView =>
        Blend(scene, ShapeOf(scene, hit).Colors, hit, new Row(Rgb.White, 1f));

    /// <summary>In object space, or zero.</summary>
    public static Row Tangent<TScene>(TScene scene, in Hit hit) where TScene : struct, IGeometryView =>
        Blend(scene, ShapeOf(scene, hit).Tangents, hit, default);

    [MethodImpl(Inline.Never)]
    private static Row Blend<TScene>(TScene scene, MeshAttribute<Row> rows, in Hit hit, Row otherwise) where TScene : struct, IGeometryView
    {
        if (rows.Rate == AttributeRate.None)
            return otherwise;
        ref readonly ShapeData mesh = ref ShapeOf(scene, hit);
        Row a = At(scene, mesh, rows, hit, 0), b = At(scene, mesh, rows, hit, 1), c = At(scene, mesh, rows, hit, 2);
        float w = 1f - hit.U - hit.V;
        return new Row(a.Vector * w + b.Vector * hit.U + c.Vector * hit.V, a.W * w + b.W * hit.U + c.W * hit.V);
    }

    private static ref readonly ShapeData ShapeOf<TScene>(TScene scene, in Hit hit) where TScene : struct, IGeometryView =>
        ref scene.At(scene.Geometry.Shapes, scene.At(scene.Geometry.Instances, hit.Instance).Shape);

    private static T At<TScene, T>(TScene scene, in ShapeData mesh, MeshAttribute<T> attribute, in Hit hit, int corner)
        where TScene : struct, IGeometryView
        where T : unmanaged =>
        scene.At(attribute.Values, mesh.AttributeIndex(scene, attribute.Rate, hit.Primitive, 3 * hit.Primitive + corner));
}
