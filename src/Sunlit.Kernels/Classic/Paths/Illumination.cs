using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Paths;

/// <summary>The light sample that a packet of receivers is about to weigh.</summary>
internal struct Illumination<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>From the receivers towards the light.</summary>
    public RayLanes<TLane> Rays;

    public HitLanes<TLane> Hits;
    public TLane Reach;

    /// <summary>The sample is the emitters' colour times this. Lanes where it is not positive get nothing.</summary>
    public TLane Weight;

    public Emitters<TLane> Emitters;

    /// <summary>What may stand between the receivers and the emitters.</summary>
    public Obstacles Obstacles;

    /// <summary>The receivers catch shadows: their light is added up here, as it is and as it would be with nothing in the way.</summary>
    public bool IsCaught;

    public TLane Caught;
    public TLane Unshadowed;

    /// <summary>Points the rays along <paramref name="offset"/>, and gives the reciprocal of its length.</summary>
    [MethodImpl(Inline.Always)]
    public TLane AimAlong(in Vec3Lanes<TLane> offset, float lift)
    {
        TLane distance = TLane.Sqrt(TLane.Max(offset.Dot(offset), 1e-30f));
        TLane inverse = 1f / distance;
        Rays.Direction = offset * inverse;
        StopShortOf(distance, lift);
        return inverse;
    }

    /// <summary>Ends the shadow rays just before the light, whose own surface would block them.</summary>
    [MethodImpl(Inline.Always)]
    public void StopShortOf(TLane distance, float lift) => Reach = TLane.MultiplyAdd(distance, 0.9999f, -lift);
}
