using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tessellation;

/// <summary>Cuts bilinear quads into triangles, the more finely the further they are from parallelograms.</summary>
internal static class QuadTessellation
{
    private const int MostCells = 16;
    private const int TriangleBudget = 2_000_000;

    /// <summary>How far a triangle may stray from its quad, as a share of the quad's size.</summary>
    private const float Tolerance = 1e-3f;

    public static TriangleMesh Build(QuadMesh mesh)
    {
        // All quads are cut alike, since neighbours must agree along their edges.
        float twist = 0f;
        for (int face = 0; face < mesh.FaceCount; face++)
            twist = Scalar.Max(twist, Scalar.Max(Twist(Positions(mesh, face)), Twist(Uvs(mesh, face))));
        int affordable = Math.Clamp((int)Math.Sqrt(TriangleBudget / (2.0 * Math.Max(mesh.FaceCount, 1))), 1, MostCells);
        int cells = (int)Scalar.Clamp(MathF.Ceiling(MathF.Sqrt(twist / (4f * Tolerance))), 1f, affordable);

        var surface = new SurfaceBuilder();
        List<int> faceShaders = [];
        for (int face = 0; face < mesh.FaceCount; face++)
        {
            Vec3[] points = Positions(mesh, face), normals = Corners(mesh, face, mesh.Normals, normal => normal);
            Vec3[] uvs = Uvs(mesh, face);
            surface.AddGrid(cells, cells, (column, row) =>
            {
                Vec3 Along(Vec3 from, Vec3 to, int step) =>
                    from == to ? from : from * ((float)(cells - step) / cells) + to * ((float)step / cells);
                Vec3 Blend(Vec3[] corners) => Along(Along(corners[0], corners[1], column), Along(corners[3], corners[2], column), row);
                Vec3 normal = mesh.Normals.Interpolation != Interpolation.None ? Blend(normals) : Vec3.Cross(
                    Along(points[1] - points[0], points[2] - points[3], row), Along(points[3] - points[0], points[2] - points[1], column));
                Vec3 uv = Blend(uvs);
                return new SurfacePoint(Blend(points), normal, new Vec2(uv.X, uv.Y));
            });
            while (!mesh.FaceShaders.IsEmpty && faceShaders.Count < surface.FaceCount)
                faceShaders.Add(mesh.FaceShaders[face]);
        }
        TriangleMesh result = surface.ToMesh();
        return result with { Uvs = mesh.Uvs.Interpolation == Interpolation.None ? default : result.Uvs, FaceShaders = [.. faceShaders] };
    }

    private static Vec3[] Positions(QuadMesh mesh, int face) =>
        Corners(mesh, face, new MeshValues<Vec3>(mesh.Points, Interpolation.Vertex), point => point);

    private static Vec3[] Uvs(QuadMesh mesh, int face) => Corners(mesh, face, mesh.Uvs, uv => new Vec3(uv.X, uv.Y, 0f));

    private static Vec3[] Corners<T>(QuadMesh mesh, int face, MeshValues<T> values, Func<T, Vec3> widen)
    {
        var corners = new Vec3[4];
        for (int corner = 0; corner < 4 && values.Interpolation != Interpolation.None; corner++)
        {
            int index = values.Interpolation switch
            {
                Interpolation.Vertex => mesh.Indices[4 * face + corner],
                Interpolation.Face => face,
                _ => 4 * face + corner,
            };
            corners[corner] = widen(values.Values[index]);
        }
        return corners;
    }

    private static float Twist(Vec3[] corners)
    {
        float size = Scalar.Max((corners[2] - corners[0]).Length, (corners[3] - corners[1]).Length);
        return size > 0f ? (corners[0] - corners[1] + corners[2] - corners[3]).Length / size : 0f;
    }
}
