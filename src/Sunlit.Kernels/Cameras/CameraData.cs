using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cameras;

internal enum LensKind
{
    Pinhole,
    ThinLens,
    Spherical,
    Fisheye,
    Isometric,
}

internal struct CameraData
{
    public LensKind Lens;

    /// <summary>Camera to world, at the first key.</summary>
    public Transform ToWorld;

    public MotionData Motion;
    public float ShutterOpen;

    /// <summary>How long the shutter is open; 0 means no blur.</summary>
    public float Exposure;

    /// <summary>The lens sees raster position (x, y) as <c>FilmOrigin + FilmScale·(x, y)</c>, in units of its own.</summary>
    public Vec2 FilmOrigin;

    public Vec2 FilmScale;

    /// <summary>Rays start at this depth; through a lens that sees all round, at this distance.</summary>
    public float NearClip;

    public float FocusDistance;
    public float ApertureRadius;

    /// <summary>Under 3 means a round aperture.</summary>
    public int ApertureSides;

    public float ApertureTurn;

    /// <summary>The shutter opens and closes gradually, as Sunflow's does.</summary>
    [MethodImpl(Inline.Always)]
    public readonly TLane TimeAt<TLane>(TLane random) where TLane : struct, ILanes<TLane> =>
        TLane.MultiplyAdd(Warp.Tent(random), Exposure, ShutterOpen);
}

/// <summary>One sample of the picture, at a raster position whose y runs upwards.</summary>
/// <param name="Seed">The same for all samples of a pixel.</param>
/// <param name="Index">Which of them this is.</param>
/// <param name="Share">The fraction of the scene's sample counts that it should take.</param>
internal readonly record struct SampleRequest(float X, float Y, uint Seed, uint Index, float Share);
