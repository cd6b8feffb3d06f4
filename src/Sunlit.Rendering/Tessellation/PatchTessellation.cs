using Sunlit.Scenes.Shapes;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Sunlit.Rendering.Tessellation;

/// <summary>
/// Samples Bézier patches on a grid. The order of the faces and the lengths of the normals show in pictures, so they are Sunflow's.
/// </summary>
internal static class PatchTessellation
{
    public static PolygonMesh Build(PatchShape shape)
    {
        ReadOnlySpan<Vec3> controls = shape.ControlPoints().AsSpan();
        int patches = controls.Length / 16, cells = shape.Subdivisions, side = cells + 1;
        var points = new Vec3[patches * side * side];
        var normals = new Vec3[shape.Smooth ? points.Length : 0];
        var uvs = new Vec2[points.Length];
        for (int patch = 0, point = 0; patch < patches; patch++)
        {
            ReadOnlySpan<Vec3> net = controls.Slice(16 * patch, 16);
            for (int k = 0; k < side; k++)
            {
                // The curve along v at this u, and the curve of its slopes in u.
                float u = (float)k / cells;
                Cubic row0 = new(net), row1 = new(net[4..]), row2 = new(net[8..]), row3 = new(net[12..]);
                var curve = new Cubic(row0.At(u), row1.At(u), row2.At(u), row3.At(u));
                var slopes = new Cubic(row0.Slope(u), row1.Slope(u), row2.Slope(u), row3.Slope(u));
                for (int l = 0; l < side; l++, point++)
                {
                    float v = (float)l / cells;
                    points[point] = curve.At(v);
                    uvs[point] = new Vec2(u, v);
                    if (shape.Smooth)
                        normals[point] = Vec3.Cross(slopes.At(v), curve.Slope(v));
                }
            }
        }
        PolygonMesh mesh = shape.Quads ? new QuadMesh() : new TriangleMesh();
        return mesh with
        {
            Points = AsImmutableArray(points),
            Indices = AsImmutableArray(Faces(patches, cells, shape.Quads)),
            Normals = shape.Smooth ? new(AsImmutableArray(normals), Interpolation.Vertex) : default,
            Uvs = new(AsImmutableArray(uvs), Interpolation.Vertex),
        };
    }

    private static int[] Faces(int patches, int cells, bool quads)
    {
        int side = cells + 1;
        ReadOnlySpan<int> offsets = quads ? [1, 0, side, side + 1] : [0, side, 1, side, side + 1, 1];
        var indices = new int[patches * cells * cells * offsets.Length];
        for (int patch = 0, corner = 0; patch < patches; patch++)
        {
            for (int k = 0; k < cells; k++)
            {
                for (int l = 0; l < cells; l++)
                {
                    foreach (int offset in offsets)
                        indices[corner++] = (patch * side + k) * side + l + offset;
                }
            }
        }
        return indices;
    }
}
