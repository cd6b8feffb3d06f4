namespace Sunlit.Bench.Generated;

/// <summary>
/// An organic mesh of any fineness: a ball of about unit radius with lobes, folds and wrinkles that shadow one another.
/// Its six sides are grids on a blown-up cube, so its triangles are of even size, as a scan's are.
/// </summary>
internal sealed class Coral
{
    private const int Sides = 6;

    private readonly int _cells;

    /// <param name="triangles">The mesh has at least this many, and few more.</param>
    public Coral(int triangles) => _cells = (int)Math.Ceiling(Math.Sqrt(triangles / (2.0 * Sides)));

    public int PointCount => Sides * (_cells + 1) * (_cells + 1);

    public int TriangleCount => 2 * Sides * _cells * _cells;

    public IEnumerable<Vec3> Points()
    {
        for (int side = 0; side < Sides; side++)
        {
            for (int row = 0; row <= _cells; row++)
            {
                for (int column = 0; column <= _cells; column++)
                    yield return Surface(OnCube(side, (2f * column - _cells) / _cells, (2f * row - _cells) / _cells).Normalized());
            }
        }
    }

    public IEnumerable<(int A, int B, int C)> Triangles()
    {
        int stride = _cells + 1;
        for (int cell = 0; cell < Sides * _cells * _cells; cell++)
        {
            (int side, int place) = Math.DivRem(cell, _cells * _cells);
            int corner = (side * stride + place / _cells) * stride + place % _cells;
            yield return (corner, corner + 1, corner + stride + 1);
            yield return (corner, corner + stride + 1, corner + stride);
        }
    }

    private static Vec3 OnCube(int side, float u, float v) => side switch
    {
        0 => new Vec3(1f, u, v),
        1 => new Vec3(-1f, v, u),
        2 => new Vec3(v, 1f, u),
        3 => new Vec3(u, -1f, v),
        4 => new Vec3(u, v, 1f),
        _ => new Vec3(v, u, -1f),
    };

    private static Vec3 Surface(Vec3 direction) =>
        direction * (1f + 0.2f * Gyroid(direction * 3.7f) + 0.07f * Gyroid(direction * 11f) + 0.012f * Gyroid(direction * 31f));

    private static float Gyroid(Vec3 p) =>
        MathF.Sin(p.X) * MathF.Cos(p.Y) + MathF.Sin(p.Y) * MathF.Cos(p.Z) + MathF.Sin(p.Z) * MathF.Cos(p.X);
}
