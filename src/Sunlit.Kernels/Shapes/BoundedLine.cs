using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>
/// The part of each ray that lies in a ball about the origin, measured afresh in unit steps from its point nearest the centre.
/// Implicit surfaces are solved on this, so that it does not matter how far away the ray began.
/// </summary>
internal struct BoundedLine<TLane> where TLane : struct, ILanes<TLane>
{
    public Vec3Lanes<TLane> Nearest;
    public Vec3Lanes<TLane> Unit;
    public TLane Low;
    public TLane High;
    public TLane Speed;
    private TLane _middle;

    /// <summary>Gives false if no ray passes through the ball.</summary>
    [MethodImpl(Inline.Never)]
    public bool Clip(float radius, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        TLane crosses = Sphere.Chord(rays.Origin, rays.Direction, radius, out _middle, out TLane half) & hits.Alive;
        Speed = TLane.Sqrt(TLane.Max(rays.Direction.Dot(rays.Direction), 1e-36f));
        Nearest = rays.Origin.Plus(rays.Direction, _middle);
        Unit = rays.Direction * (1f / Speed);
        Low = TLane.Max(-half, -_middle) * Speed;
        High = TLane.Select(crosses, TLane.Min(half, hits.Limit - _middle) * Speed, Low);
        return TLane.Any(Low < High);
    }

    /// <summary>How far along its ray a position lies.</summary>
    [MethodImpl(Inline.Always)]
    public readonly TLane Distance(TLane position) => TLane.Max(_middle + position / Speed, 1e-30f);

    [MethodImpl(Inline.Never)]
    public readonly void Record(TLane mask, TLane position, ref HitLanes<TLane> hits)
    {
        TLane distance = _middle + position / Speed;
        hits.Record(mask & hits.Admits(distance), distance, 0);
    }
}
