using System.Runtime.InteropServices;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes;

/// <summary>
/// Gathers a file's points. A survey has millimetres at millions of metres from the origin, where floats are half a metre apart, so
/// points far out are measured from the first one before they are rounded.
/// </summary>
/// <param name="mayRecentre">False where a Sunflow scene places the mesh, and may texture it by its own coordinates.</param>
internal sealed class PointList(bool mayRecentre)
{
    private const float Far = 1000f;

    /// <summary>A mesh that lies less than so many times its size from the origin loses nothing by staying there.</summary>
    private const float FarInSizes = 20f;

    private readonly List<Vec3> _points = [];
    private Vec3 _origin;

    public int Count => _points.Count;

    public ReadOnlySpan<Vec3> Span => CollectionsMarshal.AsSpan(_points);

    /// <summary>Whether more digits than a float's would count.</summary>
    public bool WantsDoubles => mayRecentre && (Count == 0 || _origin != Vec3.Zero);

    public double Coordinate(ref Line line) => WantsDoubles ? line.PreciseNumber() : line.Number();

    /// <summary>Gives false if the point is not finite.</summary>
    public bool TryAdd(double x, double y, double z)
    {
        if (Count == 0 && mayRecentre && new Vec3((float)x, (float)y, (float)z) is { LargestMagnitude: > Far and < Far * 1e9f } first)
            _origin = first;
        _points.Add(new Vec3((float)(x - _origin.X), (float)(y - _origin.Y), (float)(z - _origin.Z)));
        return _points[^1].IsFinite;
    }

    public MeshData ToMesh(int[] triangles)
    {
        Vec3[] points = [.. _points];
        if (_origin == Vec3.Zero || _origin.LargestMagnitude > FarInSizes * Bounds.Of(points).Size.LargestMagnitude)
            return new MeshData(points, triangles) { Origin = _origin };
        foreach (ref Vec3 point in points.AsSpan())
            point += _origin;
        return new MeshData(points, triangles);
    }
}
