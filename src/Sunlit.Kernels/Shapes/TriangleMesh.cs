using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

internal static class TriangleMesh
{
    [MethodImpl(Inline.Always)]
    public static void Corners<TScene>(TScene scene, in ShapeData mesh, int face, out Vec3 a, out Vec3 b, out Vec3 c)
        where TScene : struct, IGeometryView
    {
        a = scene.At(mesh.Points, scene.At(mesh.Indices, 3 * face));
        b = scene.At(mesh.Points, scene.At(mesh.Indices, 3 * face + 1));
        c = scene.At(mesh.Points, scene.At(mesh.Indices, 3 * face + 2));
    }

    [MethodImpl(Inline.Never)]
    public static void Describe<TScene>(TScene scene, in ShapeData mesh, in Hit hit, bool detailed, ref ShapePoint point)
        where TScene : struct, IGeometryView
    {
        int face = hit.Primitive, corner = 3 * face;
        float w = 1f - hit.U - hit.V;
        Corners(scene, mesh, face, out Vec3 a, out Vec3 b, out Vec3 c);
        point.Geometric = Vec3.Cross(b - a, c - a);
        if (mesh.NormalRate != AttributeRate.None)
        {
            point.Normal = NormalAt(scene, mesh, face, corner) * w
                + NormalAt(scene, mesh, face, corner + 1) * hit.U
                + NormalAt(scene, mesh, face, corner + 2) * hit.V;
        }
        if (!detailed || mesh.UvRate == AttributeRate.None)
            return;
        Vec2 uvA = UvAt(scene, mesh, face, corner), uvB = UvAt(scene, mesh, face, corner + 1), uvC = UvAt(scene, mesh, face, corner + 2);
        point.Uv = uvA * w + uvB * hit.U + uvC * hit.V;
        point.Tangent = AlongV(a - c, b - c, uvA - uvC, uvB - uvC);
    }

    [MethodImpl(Inline.Always)]
    public static Vec3 NormalAt<TScene>(TScene scene, in ShapeData mesh, int face, int corner) where TScene : struct, IGeometryView =>
        scene.At(mesh.Normals, mesh.AttributeIndex(scene, mesh.NormalRate, face, corner));

    [MethodImpl(Inline.Always)]
    public static Vec2 UvAt<TScene>(TScene scene, in ShapeData mesh, int face, int corner) where TScene : struct, IGeometryView =>
        scene.At(mesh.Uvs, mesh.AttributeIndex(scene, mesh.UvRate, face, corner));

    /// <summary>∂p/∂v from two edges and their spans in UV, or zero where the UVs have no area.</summary>
    [MethodImpl(Inline.Always)]
    public static Vec3 AlongV(Vec3 first, Vec3 second, Vec2 firstUv, Vec2 secondUv)
    {
        float area = Vec2.Cross(firstUv, secondUv);
        return area == 0f ? Vec3.Zero : (second * firstUv.X - first * secondUv.X) / area;
    }
}
