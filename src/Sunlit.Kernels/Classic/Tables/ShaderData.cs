using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Classic.Tables;

internal enum ShaderKind
{
    /// <summary>No shader: black, but for hair, which has a look of its own.</summary>
    Missing,

    /// <summary>Shows Primary to every ray.</summary>
    Constant,

    /// <summary>A light's surface: shows Primary in front to the rays that see lights, and is diffuse Secondary behind.</summary>
    Lamp,

    /// <summary>Diffuse Primary, with Secondary as a Lobe.</summary>
    Reflective,

    /// <summary>Diffuse Primary, with Secondary as a mirror.</summary>
    Polished,

    /// <summary>Diffuse Primary, and diffuse Secondary of the light on the far side.</summary>
    Translucent,

    /// <summary>Tinted by Primary, with the index Parameters.X, and absorbing Secondary in a unit of length.</summary>
    Glass,

    /// <summary>Tinted by Primary, with the index Parameters.X.</summary>
    ThinGlass,

    /// <summary>Primary where open as far as Parameters.X, and Secondary where blocked.</summary>
    Occlusion,

    /// <summary>First and Second, by Primary's luminance.</summary>
    MixByAmount,

    /// <summary>First and Second, by Axis·position + Parameters.X.</summary>
    MixByHeight,

    /// <summary>First and Second, by the reflectance for the index Parameters.X.</summary>
    MixByFresnel,

    /// <summary>Shows the View of the hit.</summary>
    Diagnostic,

    /// <summary>glTF's material, as its one entry of Principled says.</summary>
    Principled,

    /// <summary>Diffuse Primary, of which the camera sees only the shadows.</summary>
    ShadowCatcher,

    /// <summary>A user's code, whose number is First.</summary>
    Plugin,

    /// <summary>As Reflective, with light from under the surface.</summary>
    Subsurface,
    SubsurfaceVolume,
}

/// <summary>Flags, so that a packet can say which kinds its lanes hold.</summary>
[Flags]
internal enum LobeKind
{
    None = 0,
    Phong = 1,
    Ward = 2,
    Hair = 4,
}

/// <summary>A shader as data. <see cref="ShaderKind"/> says what each kind makes of the fields.</summary>
internal struct ShaderData
{
    public ShaderKind Kind;
    public ColorSource Primary;
    public ColorSource Secondary;
    public LobeKind Lobe;

    /// <summary>For a lobe: Phong's exponent, or Ward's two roughnesses.</summary>
    public Vec2 Parameters;

    /// <summary>Glossy or occlusion rays. A lamp with none is not sampled as a light, and so is seen by every ray.</summary>
    public int Samples;

    public View View;
    public int First;
    public int Second;

    /// <summary>How deeply mixes nest from here; 0 for any other shader.</summary>
    public int MixDepth;

    public Vec3 Axis;

    /// <summary>One entry, for the subsurface kinds.</summary>
    public Table<SubsurfaceData> Subsurface;

    public Table<NearestSurfaceData> Principled;

    public readonly bool IsSubsurface
    {
        [MethodImpl(Inline.Always)]
        get => Is(ShaderKind.Subsurface) || Is(ShaderKind.SubsurfaceVolume);
    }

    [MethodImpl(Inline.Always)]
    public readonly bool Is(ShaderKind kind) => Features.Has(kind) && Kind == kind;
}

/// <summary>What a diagnostic shader shows.</summary>
internal enum View
{
    Facing,
    Normals,
    Uvs,
    Primitives,
    Instances,
    Irradiance,
    Caustics,
    GlobalMap,
}
