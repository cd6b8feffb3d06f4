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
    /// of a quad, unless that fan would fold over itself.
    /// </summary>
    public List<int> Triangulate(ReadOnlySpan<int> polygon, ReadOnlySpan<Vec3> points)
    {
        _corners.Clear();
        _left.Clear();
        for (int corner = 0; corner < polygon.Length; corner++)
            _left.Add(corner);
        bool isKnown = polygon.Length > 3 && !points.IsEmpty && !polygon.ContainsAnyExceptInRange(0, points.Length - 1);
        if (isKnown && polygon.Length == 4 && QuadFolds(polygon, points, 0) && !QuadFolds(polygon, points, 1))
            (_left[0], _left[1], _left[2], _left[3]) = (1, 2, 3, 0);
        else if (isKnown && polygon.Length is > 4 and <= MostCornersToClip && FanFolds(polygon, points))
            ClipEars();
        for (int corner = 2; corner < _left.Count; corner++)
            Add(_left[0], _left[corner - 1], _left[corner]);
        return _corners;
    }

    private static bool QuadFolds(ReadOnlySpan<int> quad, ReadOnlySpan<Vec3> points, int first)
    {
        Vec3 origin = points[quad[first]], diagonal = points[quad[first + 2]] - origin;
        Vec3 ahead = points[quad[first + 1]] - origin, behind = points[quad[(first + 3) % 4]] - origin;
        return Vec3.Dot(Vec3.Cross(ahead, diagonal), Vec3.Cross(diagonal, behind)) < 0f;
    }

    private void Add(int first, int second, int third)
    {
        _corners.Add(first);
        _corners.Add(second);
        _corners.Add(third);
    }

    private void Flatten(ReadOnlySpan<int> polygon, ReadOnlySpan<Vec3> points)
    {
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
    }

    private float Turn(int first, int second, int third) => Vec2.Cross(_flat[second] - _flat[first], _flat[third] - _flat[first]);

    private bool FanFolds(ReadOnlySpan<int> polygon, ReadOnlySpan<Vec3> points)
    {
        Flatten(polygon, points);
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
