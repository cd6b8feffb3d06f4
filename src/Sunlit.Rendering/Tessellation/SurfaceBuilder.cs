using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tessellation;

internal readonly record struct SurfacePoint(Vec3 Position, Vec3 Normal, Vec2 Uv);

/// <summary>Gathers grids of points into one triangle mesh.</summary>
internal sealed class SurfaceBuilder
{
    private readonly List<Vec3> _points = [];
    private readonly List<Vec3> _normals = [];
    private readonly List<Vec2> _uvs = [];
    private readonly List<int> _indices = [];

    public int FaceCount => _indices.Count / 3;

    /// <summary>A step of the unit circle. The last is exactly the first, which closes a seam.</summary>
    public static Vec3 Around(int step, int steps)
    {
        (double sine, double cosine) = double.SinCosPi(2.0 * (step % steps) / steps);
        return new Vec3((float)cosine, (float)sine, 0f);
    }

    /// <summary>Adds cells that face along column × row. Triangles with two corners at one place, as at a pole, are left out.</summary>
    public SurfaceBuilder AddGrid(int columns, int rows, Func<int, int, SurfacePoint> pointAt)
    {
        int first = _points.Count, stride = columns + 1;
        for (int row = 0; row <= rows; row++)
        {
            for (int column = 0; column <= columns; column++)
            {
                SurfacePoint point = pointAt(column, row);
                _points.Add(point.Position);
                _normals.Add(point.Normal);
                _uvs.Add(point.Uv);
            }
        }
        for (int row = 0; row < rows; row++)
        {
            for (int corner = first + row * stride, end = corner + columns; corner < end; corner++)
            {
                AddTriangle(corner, corner + 1, corner + stride + 1);
                AddTriangle(corner, corner + stride + 1, corner + stride);
            }
        }
        return this;
    }

    /// <summary>
    /// Closes a rim that runs anticlockwise about the normal, or clockwise if reversed. Its UVs are a disc in the unit square.
    /// </summary>
    public SurfaceBuilder AddCap(int sides, Vec3 centre, Vec3 normal, bool reversed, Func<int, Vec3> rimAt) =>
        AddGrid(sides, 1, (column, row) =>
        {
            Vec3 around = Around(column, sides) * (0.5f * (1 - row));
            Vec3 position = row == 0 ? rimAt(reversed ? sides - column : column) : centre;
            return new SurfacePoint(position, normal, new Vec2(0.5f + around.X, 0.5f + around.Y));
        });

    public TriangleMesh ToMesh() => new()
    {
        Points = [.. _points],
        Indices = [.. _indices],
        Normals = new([.. _normals], Interpolation.Vertex),
        Uvs = new([.. _uvs], Interpolation.Vertex),
    };

    private void AddTriangle(int first, int second, int third)
    {
        if (_points[first] != _points[second] && _points[second] != _points[third] && _points[third] != _points[first])
            _indices.AddRange(first, second, third);
    }
}
