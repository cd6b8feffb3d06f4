using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Textures;

internal static class Wireframe
{
    /// <summary>Whether the angle at the eye between the point and an edge of its face is within <paramref name="width"/>.</summary>
    /// <param name="patchesOnly">Counts only edges along the border of the UV square, which on a tessellated patch are its own.</param>
    [MethodImpl(Inline.Never)]
    public static bool IsOnLine<TScene>(TScene scene, in SurfacePoint point, float width, bool patchesOnly)
        where TScene : struct, ITextureView
    {
        ref readonly InstanceData instance = ref scene.At(scene.Geometry.Instances, point.Hit.Instance);
        ref readonly ShapeData mesh = ref scene.At(scene.Geometry.Shapes, instance.Shape);
        int corners = mesh.Kind == ShapeKind.Triangles ? 3 : mesh.Kind == ShapeKind.Quads ? 4 : 0, face = point.Hit.Primitive;
        Transform toObject = instance.ToObjectAt(scene, point.Time);
        Vec3 sight = point.Position - scene.Texturing.Eye;
        for (int corner = 0; corner < corners; corner++)
        {
            int from = corners * face + corner, to = corners * face + (corner + 1) % corners;
            if (patchesOnly && mesh.UvRate != AttributeRate.None
                && !IsBorder(TriangleMesh.UvAt(scene, mesh, face, from), TriangleMesh.UvAt(scene, mesh, face, to)))
            {
                continue;
            }
            Vec3 start = scene.At(mesh.Points, scene.At(mesh.Indices, from));
            Vec3 edge = toObject.InverseVector(scene.At(mesh.Points, scene.At(mesh.Indices, to)) - start);
            Vec3 offset = toObject.InverseVector(start - point.ObjectPosition);
            Vec3 toEdge = offset + edge * Scalar.Saturate(-Vec3.Dot(offset, edge) / Scalar.Max(edge.LengthSquared, 1e-30f));
            if (Vec3.Cross(sight.Normalized(), toEdge).Length <= width * (sight + toEdge).Length)
                return true;
        }
        return false;
    }

    private static bool IsBorder(Vec2 from, Vec2 to) =>
        (from.X == to.X && from.X == MathF.Floor(from.X)) || (from.Y == to.Y && from.Y == MathF.Floor(from.Y));
}
