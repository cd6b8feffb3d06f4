namespace Sunlit.Scenes.Meshes;

/// <summary>Cuts polygons into triangles. One instance serves a whole file, to keep its lists.</summary>
internal sealed class Polygons
{
    /// <summary>Clipping ears takes cubic time at worst, so larger polygons are always fans.</summary>
    private const int MostCornersToClip = 1024;

    private readonly List<int> _corners = [];
    private readonly List<int> _left = [];
    private readonly List<Vec2> _flat = [];

    /// <summary>
    /// Gives positions in <paramref name="polygon"/>, three a triangle. The result is a fan about the first corner, as Sunflow makes
    /// of a quad, unless there are five corners or more and that fan would fold over itself.
    /// </summary>
    public List<int> Triangulate(ReadOnlySpan<int> polygon, ReadOnlySpan<Vec3> points)
    {
        _corners.Clear();
        _left.Clear();
        for (int corner = 0; corner < polygon.Length; corner++)
            _left.Add(corner);
        if (polygon.Length is > 4 and <= MostCornersToClip && TryFlatten(polygon, points) && FanFolds())
            ClipEars();
        for (int corner = 2; corner < _left.Count; corner++)
            Add(_left[0], _left[corner - 1], _left[corner]);
        return _corners;
    }

    private void Add(int first, int second, int third)
    {
        _corners.Add(first);
        _corners.Add(second);
        _corners.Add(third);
    }

    private bool TryFlatten(ReadOnlySpan<int> polygon, ReadOnlySpan<Vec3> points)
    {
        if (polygon.ContainsAnyExceptInRange(0, points.Length - 1) || points.IsEmpty)
            return false;
        Vec3 origin = points[polygon[0]], normal = Vec3.Zero;
        for (int corner = 2; corner < polygon.Length; corner++)
            normal += Vec3.Cross(points[polygon[corner - 1]] - origin, points[polygon[corner]] - origin);
        var frame = Frame.About(Smoothing.Direction(normal));
        _flat.Clear();
        foreach (int point in polygon)
        {
            Vec3 local = frame.ToLocal(points[point] - origin);
            _flat.Add(new Vec2(local.X, local.Y));
        }
        return true;
    }

    private float Turn(int first, int second, int third) => Vec2.Cross(_flat[second] - _flat[first], _flat[third] - _flat[first]);

    private bool FanFolds()
    {
        float forwards = 0f, backwards = 0f;
        for (int corner = 2; corner < _flat.Count; corner++)
        {
            float area = Turn(0, corner - 1, corner);
            forwards += Scalar.Max(area, 0f);
            backwards += Scalar.Max(-area, 0f);
        }
        return backwards > 1e-5f * forwards;
    }

    /// <summary>Stops early on an outline that crosses itself, and leaves the rest to the fan.</summary>
    private void ClipEars()
    {
        int at = 0;
        for (int failures = 0; _left.Count > 3 && failures < _left.Count; at %= _left.Count)
        {
            int before = _left[(at + _left.Count - 1) % _left.Count], after = _left[(at + 1) % _left.Count];
            if (IsEar(before, _left[at], after))
            {
                Add(before, _left[at], after);
                _left.RemoveAt(at);
                failures = 0;
            }
            else
            {
                failures++;
                at++;
            }
        }
    }

    private bool IsEar(int before, int tip, int after)
    {
        if (Turn(before, tip, after) <= 0f)
            return false;
        foreach (int other in _left)
        {
            // Corners are compared by position, since an outline with a hole visits the ends of its bridge twice.
            bool isCorner = _flat[other] == _flat[before] || _flat[other] == _flat[tip] || _flat[other] == _flat[after];
            if (!isCorner && Turn(before, tip, other) >= 0f && Turn(tip, after, other) >= 0f && Turn(after, before, other) >= 0f)
                return false;
        }
        return true;
    }
}
