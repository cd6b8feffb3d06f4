using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tessellation;

/// <summary>Places rings along a tube's centre line. The last ring of a closed tube repeats the first.</summary>
internal sealed class TubePath
{
    /// <summary>A polyline that turns by less than this many radians is taken for a sampled curve, and shaded smoothly.</summary>
    private const float GentleTurn = 0.55f;

    private readonly Tube _tube;
    private readonly List<TubeRing> _knots = [];
    private readonly List<TubeRing> _rings = [];

    private TubePath(Tube tube)
    {
        _tube = tube;
        for (int point = 0; point < tube.Points.Length; point++)
        {
            Vec3 tangent = tube.Tangents.IsEmpty ? Vec3.Zero : tube.Tangents[point].Normalized();
            if (_knots.Count == 0 || !Coincide(_knots[^1].Centre, tube.Points[point]))
                _knots.Add(new TubeRing(tube.Points[point], tangent, tube.Radii[tube.Radii.Length == 1 ? 0 : point]));
        }
        while (tube.Closed && _knots.Count > 1 && Coincide(_knots[^1].Centre, _knots[0].Centre))
            _knots.RemoveAt(_knots.Count - 1);
    }

    /// <summary>Gives no rings if the points are all at one place.</summary>
    public static List<TubeRing> Rings(Tube tube)
    {
        var path = new TubePath(tube);
        if (path._knots.Count < 2)
            return [];
        if (tube.Curve == TubeCurve.Polyline)
            path.AddPolyline();
        else
            path.AddCurve();
        if (tube.Closed)
            path._rings.Add(path._rings[0]);
        return path._rings;
    }

    private static bool Coincide(Vec3 first, Vec3 second) => (first - second).Length <= Scalar.Max(2e-7f * first.LargestMagnitude, 1e-18f);

    private static float Angle(Vec3 first, Vec3 second) => MathF.Atan2(Vec3.Cross(first, second).Length, Vec3.Dot(first, second));

    private TubeRing Knot(int index) => _knots[(index + _knots.Count) % _knots.Count];

    private Vec3 Chord(int from) => Knot(from + 1).Centre - Knot(from).Centre;

    private bool IsEnd(int knot) => !_tube.Closed && (knot == 0 || knot == _knots.Count - 1);

    private void AddPolyline()
    {
        for (int knot = 0; knot < _knots.Count; knot++)
        {
            if (IsEnd(knot))
                _rings.Add(_knots[knot] with { Tangent = Chord(knot == 0 ? 0 : knot - 1).Normalized() });
            else
                AddCorner(_knots[knot], Chord(knot - 1), Chord(knot));
        }
    }

    /// <summary>A sharp corner is what a ball leaves as it goes round: round outside, and creased inside.</summary>
    private void AddCorner(TubeRing knot, Vec3 before, Vec3 after)
    {
        Vec3 arriving = before.Normalized(), leaving = after.Normalized();
        float turn = Angle(arriving, leaving);
        var bend = Frame.About(arriving, leaving);
        TubeRing Turned(float angle) => knot with
        {
            Tangent = bend.ToWorld(new Vec3(0f, MathF.Sin(angle), MathF.Cos(angle))),
            Inwards = bend.ToWorld(new Vec3(0f, MathF.Cos(angle), -MathF.Sin(angle))),
        };
        Vec3 mitre = Turned(turn / 2f).Inwards / MathF.Cos(turn / 2f);
        if (turn < GentleTurn)
        {
            _rings.Add(Turned(turn / 2f) with { Mitre = mitre });
            return;
        }
        // Where the crease would be longer than the pieces, they are left to run into each other.
        bool creaseFits = turn < 3f && knot.Radius * MathF.Tan(turn / 2f) <= 0.5f * Scalar.Min(before.Length, after.Length);
        int steps = (int)MathF.Ceiling(turn * _tube.Sides / Scalar.TwoPi) + 1;
        for (int step = 0; step <= steps; step++)
        {
            TubeRing ring = Turned(turn * step / steps);
            _rings.Add(ring with { Mitre = creaseFits ? mitre : ring.Inwards, IsRounded = true });
        }
    }

    private void AddCurve()
    {
        for (int knot = 0; knot < (_tube.Closed ? _knots.Count : _knots.Count - 1); knot++)
        {
            int next = (knot + 1) % _knots.Count;
            TubeRing start = _knots[knot] with { Tangent = Tangent(knot) }, end = _knots[next] with { Tangent = Tangent(next) };
            float third = Chord(knot).Length / 3f;
            float leaving = start.Radius + Taper(knot) * third, arriving = end.Radius - Taper(next) * third;
            var radii = new Cubic(Vec3.UnitX * start.Radius, Vec3.UnitX * leaving, Vec3.UnitX * arriving, Vec3.UnitX * end.Radius);
            Func<float, (Vec3, Vec3)> curve = (_tube.Curve == TubeCurve.Biarcs ? Biarc(start, end) : null) ?? Spline(start, end);
            for (int step = 0; step < _tube.Subdivisions; step++)
            {
                float share = (float)step / _tube.Subdivisions;
                (Vec3 centre, Vec3 slope) = curve(share);
                _rings.Add(new TubeRing(centre, slope.NormalizedOr(start.Tangent), radii.At(share).X));
            }
        }
        if (!_tube.Closed)
            _rings.Add(_knots[^1] with { Tangent = Tangent(_knots.Count - 1) });
    }

    /// <summary>The tangent given, or else that of the circle through the knot and its two nearest.</summary>
    private Vec3 Tangent(int knot)
    {
        if (_knots[knot].Tangent != Vec3.Zero)
            return _knots[knot].Tangent;
        if (!IsEnd(knot))
        {
            Vec3 before = Chord(knot - 1), after = Chord(knot);
            Vec3 blend = Vec3.Mix(before.Normalized(), after.Normalized(), before.Length / (before.Length + after.Length));
            return blend.LengthSquared > 1e-10f ? blend.Normalized() : Frame.About(after.Normalized()).U * (knot % 2 == 0 ? 1f : -1f);
        }
        Vec3 chord = Chord(knot == 0 ? 0 : knot - 1).Normalized();
        int neighbour = knot == 0 ? 1 : knot - 1;
        if (IsEnd(neighbour) && _knots[neighbour].Tangent == Vec3.Zero)
            return chord;
        Vec3 other = Tangent(neighbour);
        return chord * (2f * Vec3.Dot(other, chord)) - other;
    }

    /// <summary>The radius's slope: a harmonic mean (Fritsch and Butland 1984), so that it never overshoots those given.</summary>
    private float Taper(int knot)
    {
        float Slope(int from) => (Knot(from + 1).Radius - Knot(from).Radius) / Chord(from).Length;
        if (IsEnd(knot))
            return Slope(knot == 0 ? 0 : knot - 1);
        float before = Slope(knot - 1), after = Slope(knot);
        return before * after > 0f ? 2f * before * after / (before + after) : 0f;
    }

    private static Func<float, (Vec3, Vec3)> Spline(TubeRing start, TubeRing end)
    {
        // With handles of this length, points on a circle give that circle, very nearly.
        float cosine = MathF.Cos(Angle(start.Tangent, end.Tangent) / 4f);
        float handle = (end.Centre - start.Centre).Length / (3f * cosine * cosine);
        var cubic = new Cubic(start.Centre, start.Centre + start.Tangent * handle, end.Centre - end.Tangent * handle, end.Centre);
        return share => (cubic.At(share), cubic.Slope(share));
    }

    /// <summary>The biarc whose four handles are of one length; null if the tangents both point backwards, and there is none.</summary>
    private static Func<float, (Vec3, Vec3)>? Biarc(TubeRing start, TubeRing end)
    {
        Vec3 chord = end.Centre - start.Centre;
        float along = Vec3.Dot(chord, start.Tangent + end.Tangent);
        float divisor = along + MathF.Sqrt(along * along + (start.Tangent - end.Tangent).LengthSquared * chord.LengthSquared);
        if (divisor < 1e-3f * chord.Length)
            return null;
        Vec3 joint = start.Centre + (chord + (start.Tangent - end.Tangent) * (chord.LengthSquared / divisor)) * 0.5f;
        return share =>
        {
            if (share <= 0.5f)
                return Arc(start.Centre, start.Tangent, joint, 2f * share);
            (Vec3 centre, Vec3 backwards) = Arc(end.Centre, -end.Tangent, joint, 2f - 2f * share);
            return (centre, -backwards);
        };
    }

    private static (Vec3 Centre, Vec3 Tangent) Arc(Vec3 start, Vec3 tangent, Vec3 end, float share)
    {
        Vec3 chord = end - start;
        float half = Angle(tangent, chord.Normalized()), angle = half * share;
        if (half is < 1e-4f or > 3.14f)
            return (start + chord * share, tangent);
        Vec3 inwards = Frame.About(tangent, chord).V;
        Vec3 Heading(float turn) => tangent * MathF.Cos(turn) + inwards * MathF.Sin(turn);
        return (start + Heading(angle) * (chord.Length * MathF.Sin(angle) / MathF.Sin(half)), Heading(2f * angle));
    }
}
