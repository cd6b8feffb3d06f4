using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// All the rays that could run from a packet of receivers to a light with an area. Each test gives true only if none of them can meet
/// the thing. It counts on two habits of shadow rays: they leave above the receiver's geometric horizon, and stop short of the light.
/// </summary>
internal readonly ref struct Shaft
{
    // Half of what Illumination.StopShortOf leaves off each ray.
    private const float Shortfall = 5e-5f;

    // Sampled directions are good to about six digits.
    private const float Widening = 1.001f;

    private readonly ref Receivers<VectorLanes> _receivers;
    private readonly int _used;

    // The light is a parallelogram with these half edges, grown by the radius. Either may be zero.
    private readonly Vec3 _center, _halfFirst, _halfSecond;
    private readonly float _radius;

    public Shaft(ref Receivers<VectorLanes> receivers, in LightData light)
    {
        _receivers = ref receivers;
        _used = (1 << receivers.Count) - 1;
        if (light.Kind == LightKind.Sphere)
            _radius = light.Radius * Widening;
        else
            (_halfFirst, _halfSecond) = (light.First * 0.5f, light.Second * 0.5f);
        _center = light.Position + _halfFirst + _halfSecond;
    }

    public SweptBox Box
    {
        get
        {
            Vec3 half = (Magnitudes(_halfFirst) + Magnitudes(_halfSecond) + new Vec3(_radius, _radius, _radius)) * Widening;
            Vec3 low = _receivers.Position.Get(0), high = low;
            for (int lane = 1; lane < _receivers.Count; lane++)
                (low, high) = (Vec3.Min(low, _receivers.Position.Get(lane)), Vec3.Max(high, _receivers.Position.Get(lane)));
            return new SweptBox(new Bounds(low, high), new Bounds(_center - half, _center + half));
        }
    }

    public bool Misses(in WorldPlane plane) => plane.Moves == 0 && ForAll(StaysOnOneSide(plane.Normal * plane.Offset, plane.Normal));

    [MethodImpl(Inline.Never)]
    public bool Misses(in Triangle triangle)
    {
        VectorLanes corner = (triangle.Corner - _receivers.Position).Dot(_receivers.Geometric);
        VectorLanes rise = VectorLanes.Max(_receivers.Geometric.Dot(triangle.First), _receivers.Geometric.Dot(triangle.Second));
        VectorLanes isBelowHorizon = corner + VectorLanes.Max(rise, 0f) < 0f;
        return ForAll(isBelowHorizon)
            || ForAll(isBelowHorizon | StaysOnOneSide(triangle.Corner, Vec3.Cross(triangle.First, triangle.Second)));
    }

    /// <summary>Gives a bit for each ball that some ray might meet, taking the rays as cones to a ball round the light.</summary>
    [MethodImpl(Inline.Never)]
    public int Meets(ReadOnlySpan<WorldBall> balls)
    {
        float girth = _radius + Widening * Scalar.Max((_halfFirst + _halfSecond).Length, (_halfFirst - _halfSecond).Length);
        Vec3Lanes<VectorLanes> axis = _center - _receivers.Position;
        VectorLanes length = VectorLanes.Sqrt(axis.Dot(axis)), inverse = 1f / length, sine = girth * inverse;
        VectorLanes cosine = VectorLanes.Sqrt(1f - sine * sine);
        axis *= inverse;
        int met = 0;
        for (int index = 0; index < balls.Length; index++)
        {
            ref readonly WorldBall ball = ref balls[index];
            Vec3Lanes<VectorLanes> offset = ball.Center - _receivers.Position;
            VectorLanes along = offset.Dot(axis);
            Vec3Lanes<VectorLanes> aside = offset.Plus(axis, -along);

            // From inside the light's ball there is no cone; the cosine is then NaN, and the comparison false.
            VectorLanes clear = VectorLanes.Sqrt(aside.Dot(aside)) * cosine - along * sine > ball.Radius * Widening;
            clear |= (offset.Dot(_receivers.Geometric) < -ball.Radius) | (along - length > girth + ball.Radius);
            bool isLamp = ball.Radius <= _radius * (1.0001f / Widening) && (ball.Center - _center).LargestMagnitude == 0f;
            met |= (ForAll(clear) || isLamp ? 0 : 1) << index;
        }
        return met;
    }

    [MethodImpl(Inline.Always)]
    private static Vec3 Magnitudes(Vec3 vector) => new(MathF.Abs(vector.X), MathF.Abs(vector.Y), MathF.Abs(vector.Z));

    [MethodImpl(Inline.Always)]
    private bool ForAll(VectorLanes mask) => (VectorLanes.Bits(mask) & _used) == _used;

    /// <summary>How far the light reaches from its centre along a direction, times that direction's length.</summary>
    [MethodImpl(Inline.Always)]
    private float Reach(Vec3 direction) => MathF.Abs(Vec3.Dot(direction, _halfFirst)) + MathF.Abs(Vec3.Dot(direction, _halfSecond))
        + _radius * MathF.Sqrt(direction.LengthSquared);

    /// <summary>The mask of the receivers whose rays all end on the side of a plane that they start from.</summary>
    [MethodImpl(Inline.Always)]
    private VectorLanes StaysOnOneSide(Vec3 point, Vec3 normal)
    {
        VectorLanes start = (_receivers.Position - point).Dot(normal);
        VectorLanes end = VectorLanes.FlipSign(Vec3.Dot(_center - point, normal), start) - Reach(normal);
        return (VectorLanes.Abs(start) > 0f) & (VectorLanes.Abs(start) * Shortfall + end > 0f);
    }
}
