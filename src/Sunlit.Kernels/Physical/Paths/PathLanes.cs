using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Physical.Paths;

/// <summary>The bits of <see cref="PathState{TLane}.Flags"/>.</summary>
internal static class PathFlags
{
    /// <summary>
    /// Counts the surfaces that the path has gone straight through since it last scattered. Reaching the next bit ends it.
    /// </summary>
    public const uint Crossings = 0xFF;

    public const uint TooManyCrossings = 0x100;

    /// <summary>The denoiser's guides are still to be taken, since the path has met only mirrors and glass.</summary>
    public const uint WantsGuides = 0x200;

    /// <summary>The first surface is taken as white and diffuse, to measure the light on it.</summary>
    public const uint Whitens = 0x400;

    /// <summary>How much of the sky an occlusion map hid where the path last scattered: all of it, if all these bits are set.</summary>
    public const uint HiddenSky = 0x7F << HiddenSkyShift;

    public const int HiddenSkyShift = 11;

    /// <summary>
    /// The rest, shifted down by this, is the wavelength in sixteenths of a nanometre, or 0 until a solid disperses the path.
    /// </summary>
    public const int WavelengthShift = 18;
}

/// <summary>What a path carries from one ray to the next. A shadow ray carries it too.</summary>
internal struct PathState<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>What light found along the ray is multiplied by; or the light that a shadow ray brings.</summary>
    public RgbLanes<TLane> Weight;

    /// <summary>
    /// The normal by which lights were sampled at the last scattering; or the share of a shadow ray's light that is diffuse.
    /// </summary>
    public Vec3Lanes<TLane> Normal;

    /// <summary>That of the direction, over the number of light samples that compete with it; or 0 if none could have found it.</summary>
    public TLane Density;

    /// <summary>From the last scattering to the ray's origin; or what is left of a shadow ray.</summary>
    public TLane Length;

    public TLane Scatterings;

    /// <summary>The number of the path's <see cref="PathResult"/>.</summary>
    public WordLanes<TLane> Slot;

    /// <summary>The same for all paths of a pixel at one step, so that together they are stratified.</summary>
    public WordLanes<TLane> Seed;

    /// <summary>The path's number in its pixel, with its bits reversed.</summary>
    public WordLanes<TLane> Index;

    public WordLanes<TLane> Flags;

    /// <summary>The solids that the path is in; see <see cref="Media{TScene,TLane}"/>.</summary>
    public WordLanes<TLane> Media;

    /// <summary>The share of the sky's light that <see cref="PathFlags.HiddenSky"/> leaves.</summary>
    [MethodImpl(Inline.Always)]
    public static TLane OpenSky(WordLanes<TLane> flags) => 1f - (flags & PathFlags.HiddenSky).ToFloat() / PathFlags.HiddenSky;
}

/// <summary>Paths that are about to be traced.</summary>
internal struct PathLanes<TLane> where TLane : struct, ILanes<TLane>
{
    public Vec3Lanes<TLane> Origin;
    public Vec3Lanes<TLane> Direction;
    public TLane Time;

    /// <summary>Not over 0 in a lane that has no path.</summary>
    public TLane Limit;

    public PathState<TLane> State;
}

/// <summary>Paths, with where their rays ended. A lane that has no path holds a copy of one that has, but for the limit.</summary>
internal struct Arrivals<TLane> where TLane : struct, ILanes<TLane>
{
    public PathLanes<TLane> Path;
    public TLane Distance;
    public TLane U;
    public TLane V;

    /// <summary>As <see cref="LaneIndex"/> has it, like <see cref="Primitive"/>.</summary>
    public TLane Instance;

    public TLane Primitive;

    public readonly TLane Alive
    {
        [MethodImpl(Inline.Always)]
        get => Path.Limit > 0f;
    }

    [MethodImpl(Inline.Always)]
    public Hit HitOf(int lane) => new(
        TLane.At(ref Distance, lane),
        TLane.At(ref U, lane),
        TLane.At(ref V, lane),
        LaneIndex.Decode(TLane.At(ref Instance, lane)),
        LaneIndex.Decode(TLane.At(ref Primitive, lane)));
}
