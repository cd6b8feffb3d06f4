using System.Numerics;

namespace Sunlit.Lighting.Unwrapping;

/// <summary>
/// Moves a chart's points until its faces are as near their true shapes as they can be: the local and global steps of
/// Liu, Zhang, Xu, Gotsman and Gortler, "A Local/Global Approach to Mesh Parameterization" (2008).
/// </summary>
internal sealed class Relaxation
{
    private const int MostRounds = 4;

    /// <summary>The root mean square, over a chart, of how far lengths are from true.</summary>
    private const float MostMeanStretch = 0.07f;
    private const float NegligibleStretch = 0.004f;

    /// <summary>No face may be stretched by more than this, or squeezed by more than its inverse.</summary>
    private const float MostStretch = 1.5f;

    private readonly Chart _chart;

    /// <summary>For each corner, the edge opposite, in the face's own plane.</summary>
    private readonly Vector2[] _opposite;
    private readonly float[] _areas;

    public Relaxation(WeldedSurface surface, Chart chart)
    {
        _chart = chart;
        _opposite = new Vector2[chart.Corners.Length];
        _areas = new float[chart.Faces.Length];
        for (int face = 0; face < _areas.Length; face++)
        {
            Vec3 first = surface.Edge(3 * chart.Faces[face]), second = surface.Edge(3 * chart.Faces[face] + 1);
            float length = first.Length;
            _areas[face] = surface.Areas[chart.Faces[face]];
            _opposite[3 * face + 2] = new Vector2(length, 0f);
            _opposite[3 * face] = new Vector2(Vec3.Dot(first, second), 2f * _areas[face]) / length;
            _opposite[3 * face + 1] = -_opposite[3 * face] - _opposite[3 * face + 2];
        }
    }

    /// <summary>Whether the chart ends with little stretch and no face turned over. If so it is scaled to its true area.</summary>
    public bool TryRelax()
    {
        (float mean, float worst, double area) = Measure();
        SparseSystem? system = null;
        for (int round = 0; round < MostRounds && (mean > NegligibleStretch || worst > MostStretch); round++)
        {
            system ??= Stiffness();
            system.Improve(_chart.Flat, Forces());
            float before = mean;
            (mean, worst, area) = Measure();
            bool isSettled = mean > 0.9f * before && mean <= MostMeanStretch && worst <= MostStretch;
            if (isSettled || !(mean < 2f * MostMeanStretch))
                break;
        }
        if (!(mean <= MostMeanStretch && worst <= MostStretch))
            return false;
        float scale = (float)Math.Sqrt(_chart.Area / area);
        foreach (ref Vector2 point in _chart.Flat.AsSpan())
            point *= scale;
        return true;
    }

    /// <summary>The map of a face as the sum of a turn with a scale, and a reflection with a scale, each a complex number.</summary>
    private (Vector2 Turning, Vector2 Reflecting) Map(int face)
    {
        Vector2 origin = _chart.From(3 * face), first = _opposite[3 * face + 2], second = -_opposite[3 * face + 1];
        Vector2 alongX = (_chart.From(3 * face + 1) - origin) / first.X;
        Vector2 alongY = (_chart.From(3 * face + 2) - origin - alongX * second.X) / second.Y;
        return (new Vector2(alongX.X + alongY.Y, alongX.Y - alongY.X) / 2f, new Vector2(alongX.X - alongY.Y, alongX.Y + alongY.X) / 2f);
    }

    private (float Mean, float Worst, double Area) Measure()
    {
        double squares = 0, area = 0;
        float most = 1f, least = 1f;
        for (int face = 0; face < _areas.Length; face++)
        {
            // The singular values; the smaller is negative for a face that has turned over.
            (Vector2 turning, Vector2 reflecting) = Map(face);
            float larger = turning.Length() + reflecting.Length(), smaller = turning.Length() - reflecting.Length();
            squares += _areas[face] * ((larger - 1f) * (larger - 1f) + (smaller - 1f) * (smaller - 1f));
            area += _areas[face] * larger * smaller;
            (most, least) = (Scalar.Max(most, larger), Scalar.Min(least, smaller));
        }
        return ((float)Math.Sqrt(squares / (2 * _chart.Area)), least > 0f ? Scalar.Max(most, 1f / least) : float.MaxValue, area);
    }

    /// <summary>Half the cotangent of the angle opposite an edge.</summary>
    private float Weight(int edge) => -Vector2.Dot(_opposite[edge], _opposite[WeldedSurface.Next(edge)]) / (4f * _areas[edge / 3]);

    private SparseSystem Stiffness()
    {
        var weights = new float[_opposite.Length];
        for (int edge = 0; edge < weights.Length; edge++)
            weights[edge] = Weight(edge);
        return new SparseSystem(_chart.Points.Length, _chart.Corners, weights);
    }

    /// <summary>How each point is pulled if every face is to be its true shape, turned as it now lies.</summary>
    private Vector2[] Forces()
    {
        var forces = new Vector2[_chart.Points.Length];
        for (int face = 0; face < _areas.Length; face++)
        {
            Vector2 turn = Map(face).Turning;
            turn = turn.LengthSquared() > 0f ? Vector2.Normalize(turn) : Vector2.UnitX;
            for (int edge = 3 * face; edge < 3 * face + 3; edge++)
            {
                int next = WeldedSurface.Next(edge);
                Vector2 rest = _opposite[WeldedSurface.Next(next)];
                var wanted = new Vector2(turn.X * rest.X - turn.Y * rest.Y, turn.Y * rest.X + turn.X * rest.Y);
                Vector2 force = (wanted - (_chart.From(next) - _chart.From(edge))) * Weight(edge);
                forces[_chart.Corners[next]] += force;
                forces[_chart.Corners[edge]] -= force;
            }
        }
        return forces;
    }
}
