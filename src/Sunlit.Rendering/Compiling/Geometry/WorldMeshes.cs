using System.Runtime.CompilerServices;
using Sunlit.Rendering.Acceleration;
using Sunlit.Scenes.Shapes;
using Triangle = Sunlit.Kernels.Shapes.Triangle;

namespace Sunlit.Rendering.Compiling.Geometry;

internal readonly record struct WorldMesh(TriangleMesh Mesh, Transform ToWorld, int Instance);

/// <summary>Placed meshes as one list of triangles. Two are equal if they place the same meshes alike, so their tree can be kept.</summary>
internal sealed class WorldMeshes : IBoxSource
{
    private readonly WorldMesh[] _meshes;

    // The number of the first triangle of each mesh, and then the total.
    private readonly int[] _starts;

    public WorldMeshes(WorldMesh[] meshes)
    {
        _meshes = meshes;
        _starts = new int[meshes.Length + 1];
        for (int index = 0; index < meshes.Length; index++)
            _starts[index + 1] = checked(_starts[index] + meshes[index].Mesh.FaceCount);
    }

    public int Count => _starts[^1];

    public bool IsInWorldSpace => _meshes is not [{ Instance: Triangle.AnyInstance }];

    private bool IsMapped { get; init; } = true;

    /// <summary>One mesh, for all its instances to share.</summary>
    public static WorldMeshes InObjectSpace(TriangleMesh mesh, in Transform turn) =>
        new([new WorldMesh(mesh, turn, Triangle.AnyInstance)]) { IsMapped = turn != Transform.Identity };

    public void Fill(int first, Span<WideBox> boxes)
    {
        int mesh = 0;
        for (int index = 0; index < boxes.Length; index++)
        {
            Corners(first + index, ref mesh, out Vec3 a, out Vec3 b, out Vec3 c);
            boxes[index] = WideBox.Around(a, b, c, first + index);
        }
    }

    public void Prepare(ReadOnlySpan<int> triangles, Span<Triangle> prepared)
    {
        int mesh = 0;
        for (int index = 0; index < triangles.Length; index++)
        {
            Corners(triangles[index], ref mesh, out Vec3 a, out Vec3 b, out Vec3 c);
            prepared[index] = Triangle.Through(a, b, c, _meshes[mesh].Instance, triangles[index] - _starts[mesh]);
        }
    }

    public override bool Equals(object? obj) => obj is WorldMeshes other && _meshes.AsSpan().SequenceEqual(other._meshes);

    public override int GetHashCode() => Count;

    /// <param name="mesh">The mesh that the last triangle was in, which is most likely this one's too.</param>
    [MethodImpl(Inline.Always)]
    public void Corners(int triangle, ref int mesh, out Vec3 a, out Vec3 b, out Vec3 c)
    {
        if (triangle < _starts[mesh] || triangle >= _starts[mesh + 1])
        {
            mesh = 0;
            for (int span = _meshes.Length; span > 1; span -= span >> 1)
                mesh += _starts[mesh + (span >> 1)] <= triangle ? span >> 1 : 0;
        }
        ref WorldMesh placed = ref _meshes[mesh];
        ReadOnlySpan<Vec3> points = placed.Mesh.Points.AsSpan();
        ReadOnlySpan<int> indices = placed.Mesh.Indices.AsSpan().Slice(3 * (triangle - _starts[mesh]), 3);
        (a, b, c) = (points[indices[0]], points[indices[1]], points[indices[2]]);
        if (IsMapped)
            (a, b, c) = (placed.ToWorld.Point(a), placed.ToWorld.Point(b), placed.ToWorld.Point(c));
    }
}
