using Sunlit.Kernels.Classic.Tables;

namespace Sunlit.Kernels.Classic.Paths;

/// <summary>
/// Surface points waiting for light, one to a lane. They come from neighbouring pixels, so their shadow rays run side by side;
/// and a point that takes one sample, as after a bounce, fills a lane as well as one that takes hundreds.
/// </summary>
internal struct Receivers<TLane> where TLane : struct, ILanes<TLane>
{
    public Vec3Lanes<TLane> Position;

    /// <summary>Zero in an unused lane, which puts every light below its horizon.</summary>
    public Vec3Lanes<TLane> Normal;

    public Vec3Lanes<TLane> Geometric;
    public TLane Time;

    /// <summary>The point's own random numbers; see <see cref="Sampling.Strata{TLane}"/>.</summary>
    public TLane OffsetX;

    public TLane OffsetY;

    /// <summary>The result to add to, as a <see cref="LaneIndex"/>.</summary>
    public TLane Sample;

    /// <summary>What a unit of irradiance adds to the result; for occlusion, what an open sky adds; for a catcher, full light.</summary>
    public RgbLanes<TLane> Diffuse;

    /// <summary>The reach of occlusion rays, the clamp on virtual lights, or the alpha that a catcher loses in full light.</summary>
    public TLane Bound;

    public RgbLanes<TLane> Specular;

    /// <summary>A <see cref="LobeKind"/>.</summary>
    public TLane Lobe;

    /// <summary>The mirror direction for a Phong lobe, and the arriving ray's for the others.</summary>
    public Vec3Lanes<TLane> Axis;

    public Vec3Lanes<TLane> Tangent;
    public TLane SharpnessX;
    public TLane SharpnessY;

    /// <summary>The kinds of lobe among the lanes.</summary>
    public LobeKind Lobes;

    public int Count;

    /// <summary>A mask of the lanes whose lobe is of this kind.</summary>
    [MethodImpl(Inline.Always)]
    public readonly TLane With(LobeKind lobe) => (Lobe >= (int)lobe) & (Lobe <= (int)lobe);
}
