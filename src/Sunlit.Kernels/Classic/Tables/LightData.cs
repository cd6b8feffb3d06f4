namespace Sunlit.Kernels.Classic.Tables;

internal enum LightKind
{
    Point,
    Spot,
    Beam,
    Sun,
    Sphere,
    Triangle,
    Parallelogram,
    CornellLamp,
    Dome,
    LockedDome,
    Cluster,

    /// <summary>A user's code, whose number is FirstMember.</summary>
    Plugin,
}

/// <summary>A light as it is sampled. Each kind uses the fields that its own file names.</summary>
internal struct LightData
{
    public LightKind Kind;
    public Rgb Color;
    public Vec3 Position;
    public Vec3 First;
    public Vec3 Second;
    public float Radius;

    /// <summary>The scene asks for 2^Doublings samples.</summary>
    public int Doublings;

    /// <summary>The same after a diffuse bounce.</summary>
    public int BounceDoublings;

    public Table<DomeSample> Directions;
    public Table<DomeSample> BounceDirections;
    public Table<SkipNode> Tree;
    public Table<float> Cumulative;
    public int FirstMember;

    [MethodImpl(Inline.Always)]
    public readonly bool Is(LightKind kind) => Features.Has(kind) && Kind == kind;
}

/// <summary>A direction towards the sky, and its radiance divided by the density with which such directions were chosen.</summary>
internal readonly record struct DomeSample(Vec3 Direction, Rgb Weight)
{
    public const int Words = 6;
}
