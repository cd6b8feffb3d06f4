using Sunlit.Kernels.Physical.Lights;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>All that shading works with. The device fills in the site's hits, and the rest is scratch.</summary>
internal struct Vertex<TLane> where TLane : struct, ILanes<TLane>
{
    public Site<TLane> Site;
    public SurfaceLanes<TLane> Surface;
    public Scatterer<TLane> Lobes;
    public Receiver<TLane> Receiver;

    /// <summary>Two random numbers: one for choices between lights and between sides, and one for roulette.</summary>
    public SquareLanes<TLane> Choices;

    /// <summary>The lanes for which the surface is not there.</summary>
    public TLane Passes;

    /// <summary>The other lanes that have a path.</summary>
    public TLane Meets;

    /// <summary>The solids on the other side of the surface.</summary>
    public WordLanes<TLane> Beyond;

    /// <summary>The lanes in which a direction leaves by the side that was not hit.</summary>
    [MethodImpl(Inline.Always)]
    public readonly TLane Through(in Vec3Lanes<TLane> direction) =>
        Lobes.Has(Parts.Transmission) ? Lobes.Frame.W.Dot(direction) < 0f : default;

    /// <summary>An occlusion map's value as <see cref="PathFlags.HiddenSky"/>. It does not dim what shines through the surface.</summary>
    [MethodImpl(Inline.Never)]
    public readonly void HiddenSky(in Vec3Lanes<TLane> direction, out WordLanes<TLane> flags)
    {
        const float Steps = PathFlags.HiddenSky >> PathFlags.HiddenSkyShift;
        TLane hidden = TLane.Select(Through(direction), 0f, 1f - Surface.Occlusion);
        flags = (WordLanes<TLane>.Truncate(TLane.MultiplyAdd(hidden, Steps, 0.5f)) << PathFlags.HiddenSkyShift) & PathFlags.HiddenSky;
    }

    /// <summary>What share of a value, for a direction on the viewer's side, the diffuse lobe gave. It is −1 for the other side.</summary>
    [MethodImpl(Inline.Never)]
    public readonly void DiffuseShare(in Vec3Lanes<TLane> direction, in TLane wide, out RgbLanes<TLane> share)
    {
        Lobes.Evaluate(direction, out Response<TLane> all);
        Response<TLane> diffuse = default;
        if (Lobes.Has(Parts.Diffuse))
            Lobes.Diffuse.Evaluate(TLane.Select(wide, Lobes.Frame.W.Dot(direction), 0f), ref diffuse);
        share = new(Part(diffuse.Value.R, all.Value.R), Part(diffuse.Value.G, all.Value.G), Part(diffuse.Value.B, all.Value.B));
        share.R = TLane.Select(Through(direction), -1f, share.R);
    }

    [MethodImpl(Inline.Always)]
    private static TLane Part(TLane part, TLane whole) => TLane.Select(whole > 0f, TLane.Min(part / whole, 1f), 0f);
}
