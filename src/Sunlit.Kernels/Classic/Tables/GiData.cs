namespace Sunlit.Kernels.Classic.Tables;

internal enum GiKind
{
    None,
    Path,
    Occlusion,
    Fake,
    Gradient,
    VirtualLights,
    Cache,
    Plugin,
}

/// <summary>The passes that fill an irradiance cache use the ordinary integrator, which tells them what it finds.</summary>
internal enum CachePass
{
    /// <summary>The picture itself.</summary>
    Use,

    Survey,
    Record,
}

internal struct CacheFinding
{
    /// <summary>From a survey: the first point of the path that no record serves. The normal is zero if there is none.</summary>
    public Vec3 Position, Normal;

    /// <summary>From recording: the mean reciprocal length of the gather rays.</summary>
    public float Closeness;
}

internal struct GiData
{
    public GiKind Kind;

    /// <summary>Gather or occlusion rays at a point. Beside virtual lights, the rays that make up for the clamp.</summary>
    public int Samples;

    /// <summary>Open sky and blocked, or sky and ground.</summary>
    public Rgb Bright;

    public Rgb Dark;
    public Vec3 Up;

    /// <summary>The reach of occlusion rays, or the clamp on virtual lights for a white surface.</summary>
    public float Bound;

    /// <summary>One set after another, all padded to the same length.</summary>
    public Table<VirtualLight> VirtualLights;

    public int Sets;

    public float Tolerance;
    public float SmallestSpacing;
    public Table<IrradianceRecord> Records;
    public Table<RecordNode> RecordTree;
    public PhotonMapData GlobalMap;
}

/// <summary>Where a photon landed, lifted off the surface, and a quarter of its power, which is the factor that Sunflow applies.</summary>
internal readonly record struct VirtualLight(Vec3 Position, Vec3 Normal, Rgb Power);
