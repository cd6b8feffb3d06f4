using System.Numerics;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>The Laplacian of a chart: a spring along each edge of each face.</summary>
internal sealed class SparseSystem
{
    private const int MostSteps = 24;

    /// <summary>A slight pull to where each point is, since the springs alone would let the whole chart drift.</summary>
    private const float Anchor = 1e-5f;

    private readonly int[] _ends;
    private readonly (int Point, float Weight)[] _springs;
    private readonly float[] _diagonal;

    public SparseSystem(int pointCount, int[] corners, float[] edgeWeights)
    {
        var starts = new int[pointCount + 1];
        foreach (int point in corners)
            starts[point + 1] += 2;
        for (int point = 0; point < pointCount; point++)
            starts[point + 1] += starts[point];
        _ends = starts[..^1];
        _springs = new (int, float)[2 * corners.Length];
        _diagonal = new float[pointCount];
        for (int edge = 0; edge < corners.Length; edge++)
        {
            int from = corners[edge], to = corners[WeldedSurface.Next(edge)];
            Add(from, to, edgeWeights[edge], starts[from]);
            Add(to, from, edgeWeights[edge], starts[to]);
        }
        for (int point = 0, filled = 0; point < pointCount; point++)
        {
            Array.Copy(_springs, starts[point], _springs, filled, _ends[point] - starts[point]);
            _ends[point] = filled += _ends[point] - starts[point];
        }
    }

    /// <summary>Moves the points towards where the forces would bring them, by conjugate gradients. The forces are used up.</summary>
    public void Improve(Vector2[] points, Vector2[] forces)
    {
        var direction = new Vector2[points.Length];
        var response = new Vector2[points.Length];
        double first = 0, previous = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            double residual = 0;
            for (int point = 0; point < points.Length; point++)
                residual += forces[point].LengthSquared() / _diagonal[point];
            first = step == 0 ? residual : first;
            if (!(residual > 1e-5 * first))
                return;
            float kept = (float)(residual / previous);
            for (int point = 0; point < points.Length; point++)
                direction[point] = forces[point] / _diagonal[point] + direction[point] * kept;
            float length = (float)(residual / Multiply(direction, response));
            for (int point = 0; point < points.Length; point++)
            {
                points[point] += direction[point] * length;
                forces[point] -= response[point] * length;
            }
            previous = residual;
        }
    }

    private void Add(int from, int to, float weight, int start)
    {
        // The search is short even at the hub of a fan, where a spring may then be listed twice.
        int at = Math.Max(start, _ends[from] - 12);
        while (at < _ends[from] && _springs[at].Point != to)
            at++;
        _ends[from] = Math.Max(_ends[from], at + 1);
        _springs[at] = (to, _springs[at].Weight + weight);
        _diagonal[from] += weight;
    }

    /// <summary>Returns the dot product of the vector and the result.</summary>
    private double Multiply(Vector2[] vector, Vector2[] result)
    {
        double product = 0;
        ReadOnlySpan<(int Point, float Weight)> springs = _springs;
        for (int point = 0, spring = 0; point < vector.Length; point++)
        {
            Vector2 own = vector[point], sum = own * Anchor;
            for (int end = _ends[point]; spring < end; spring++)
                sum += (own - vector[springs[spring].Point]) * springs[spring].Weight;
            result[point] = sum;
            product += own.X * sum.X + own.Y * sum.Y;
        }
        return product;
    }
}
