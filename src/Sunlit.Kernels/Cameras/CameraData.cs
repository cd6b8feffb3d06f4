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
    public float FocusDistance;
    public float ApertureRadius;

    /// <summary>Under 3 means a round aperture.</summary>
    public int ApertureSides;

    public float ApertureTurn;
}
