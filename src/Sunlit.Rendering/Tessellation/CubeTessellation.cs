using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tessellation;

/// <summary>
/// Makes the boundary of a grid's solid cells. Faces are not merged, so that no corner lies on another face's edge and leaks.
/// </summary>
internal sealed class CubeTessellation
{
    private readonly List<Vec3> _points = [];
    private readonly List<int> _indices = [];
    private readonly (int X, int Y, int Z) _cells;
    private readonly Bounds _bounds;

    /// <summary>For the lattice planes under and over the present layer of cells, each point's number plus one.</summary>
    private readonly int[][] _planes;

    private CubeTessellation((int X, int Y, int Z) cells, Bounds bounds)
    {
        _cells = cells;
        _bounds = bounds;
        _planes = [new int[(cells.X + 1) * (cells.Y + 1)], new int[(cells.X + 1) * (cells.Y + 1)]];
    }

    private static Bounds Cube => Bounds.Around(Vec3.Zero, 1f);

    /// <summary>The corners of the faces −x, +x, −y, +y, −z and +z, anticlockwise from outside; bits 0, 1 and 2 are x, y and z.</summary>
    private static ReadOnlySpan<byte> FaceCorners => [0, 4, 6, 2, 1, 3, 7, 5, 0, 1, 5, 4, 2, 6, 7, 3, 0, 2, 3, 1, 4, 5, 7, 6];

    public static TriangleMesh Build(CubeGrid grid) =>
        new CubeTessellation((grid.ResolutionX, grid.ResolutionY, grid.ResolutionZ), Cube).Boundary(grid.IsSolid, grid.Location);

    public static TriangleMesh Build(MengerSponge sponge)
    {
        int side = (int)Math.Round(Math.Pow(3, sponge.Depth));
        return new CubeTessellation((side, side, side), Cube).Boundary(MengerSponge.IsSolid, sponge.Location);
    }

    public static TriangleMesh Build(Box box) => new CubeTessellation((1, 1, 1), box.Bounds).Boundary((_, _, _) => true, box.Location);

    /// <summary>Each run of solid cells, along each axis, has a square at either end.</summary>
    public static long CountTriangles(CubeGrid grid)
    {
        (long x, long y, long z) = (grid.ResolutionX, grid.ResolutionY, grid.ResolutionZ);
        if (grid.Cells.IsEmpty)
            return 4 * (x * y + y * z + z * x);
        long runs = 0;
        for (int cell = 0; cell < grid.Cells.Length; cell++)
        {
            int Starts(long step, long cells) => cell / step % cells == 0 || grid.Cells[(int)(cell - step)] == 0 ? 1 : 0;
            runs += grid.Cells[cell] == 0 ? 0 : Starts(1, x) + Starts(x, y) + Starts(x * y, z);
        }
        return 4 * runs;
    }

    private TriangleMesh Boundary(Func<int, int, int, bool> isSolid, SourceLocation location)
    {
        // Layers have an empty border, so that every cell has neighbours.
        int stride = _cells.X + 2;
        bool[] Layer(int z)
        {
            var layer = new bool[stride * (_cells.Y + 2)];
            for (int y = 0; y < _cells.Y && z >= 0 && z < _cells.Z; y++)
            {
                for (int x = 0; x < _cells.X; x++)
                    layer[(y + 1) * stride + x + 1] = isSolid(x, y, z);
            }
            return layer;
        }

        bool[] under = Layer(-1), here = Layer(0);
        for (int z = 0; z < _cells.Z; z++)
        {
            bool[] over = Layer(z + 1);
            Array.Clear(_planes[(z + 1) % 2]);
            for (int cell = stride; cell < here.Length - stride; cell++)
            {
                if (!here[cell])
                    continue;
                ReadOnlySpan<bool> hidden =
                    [here[cell - 1], here[cell + 1], here[cell - stride], here[cell + stride], under[cell], over[cell]];
                AddCell(cell % stride - 1, cell / stride - 1, z, hidden);
                if (_indices.Count / 3 > Limits.Elements)
                    throw new SceneException($"the grid's surface has more than the limit of {Limits.Elements:N0} triangles", location);
            }
            (under, here) = (here, over);
        }
        return new TriangleMesh { Points = [.. _points], Indices = [.. _indices] };
    }

    private void AddCell(int x, int y, int z, ReadOnlySpan<bool> hidden)
    {
        for (int face = 0; face < 6; face++)
        {
            if (hidden[face])
                continue;
            foreach (int corner in (ReadOnlySpan<int>)[0, 1, 2, 0, 2, 3])
            {
                int bits = FaceCorners[4 * face + corner];
                _indices.Add(Point(x + (bits & 1), y + (bits >> 1 & 1), z + (bits >> 2)));
            }
        }
    }

    private int Point(int x, int y, int z)
    {
        ref int number = ref _planes[z % 2][y * (_cells.X + 1) + x];
        if (number == 0)
        {
            float Along(int axis, int step, int steps) => (float)double.Lerp(_bounds.Min[axis], _bounds.Max[axis], (double)step / steps);
            _points.Add(new Vec3(Along(0, x, _cells.X), Along(1, y, _cells.Y), Along(2, z, _cells.Z)));
            number = _points.Count;
        }
        return number - 1;
    }
}
