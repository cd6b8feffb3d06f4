using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cameras;

internal enum ProbeKind
{
    /// <summary>The sample is black and transparent.</summary>
    Nothing,

    /// <summary>The ray is traced and shaded, as a camera's would be.</summary>
    Ray,

    /// <summary>The ray is not traced: it ends at the given Hit, which is shaded.</summary>
    KnownHit,

    /// <summary>A white diffuse surface stands at Origin, facing against Direction. It shows the irradiance over π.</summary>
    Sensor,
}

/// <summary>Starts a sample somewhere other than at the camera: for baking, sensors, caches and users' own lenses.</summary>
internal struct Probe
{
    public ProbeKind Kind;
    public Vec3 Origin;
    public Vec3 Direction;
    public Hit Hit;

    /// <summary>Unless None, the first surface is taken as white and diffuse, and receives only this light. A sensor needs it.</summary>
    public LightSources Measure;

    /// <summary>Where the path stands, for a ray that continues one.</summary>
    public PathDepth Depth;

    public RayKind RayKind;
}

/// <summary>Stands in for the camera, and says where each sample starts. It is called from several threads at once.</summary>
internal interface IProbeSource
{
    void Aim(ReadOnlySpan<SampleRequest> requests, Span<Probe> probes);
}

/// <summary>The kinds of light that a diffuse colour receives.</summary>
[Flags]
internal enum LightSources
{
    None = 0,
    Direct = 1,
    Caustic = 2,
    Indirect = 4,
    All = Direct | Caustic | Indirect,
}

internal struct SampleResult
{
    public Rgb Color;
    public float Alpha;

    /// <summary>At the first hit; zero if there is none.</summary>
    public Vec3 Normal;

    /// <summary>Differs between instances and between shaders, so that anti-aliasing can find their edges; 0 if nothing was hit.</summary>
    public int Key;

    public static int KeyOf(int instance, int shader) => (instance * 40503 + shader) * 2 + 1;

    [MethodImpl(Inline.Always)]
    public static WordLanes<TLane> KeyOf<TLane>(WordLanes<TLane> instance, WordLanes<TLane> shader) where TLane : struct, ILanes<TLane> =>
        ((instance * 40503u + shader) << 1) + 1u;
}
