namespace Sunlit.Kernels.Textures;

internal enum TextureKind
{
    Image,
    Sampled,
    Placement,
    Wireframe,
    Veins,
    ColorMap,
    Planar,
    Cylindrical,
    Spherical,
    Triplanar,
    Plugin,
}

[Flags]
internal enum TextureOptions
{
    None = 0,
    WrapU = 1,
    WrapV = 2,
    PatchesOnly = 4,
    InWorldSpace = 8,
    MirrorU = 16,
    MirrorV = 32,
    Nearest = 64,
    SecondUvs = 128,
}

internal readonly record struct MapStop(Rgb Color, float Position);

/// <summary>A node of a texture. It gives a colour, or hands on to one of its two sources.</summary>
internal struct TextureData
{
    public TextureKind Kind;
    public TextureOptions Options;
    public ImageData Image;

    /// <summary>The input, or the fill.</summary>
    public ColorSource Inner;

    /// <summary>What lies outside a decal, on a line, or in a vein.</summary>
    public ColorSource Outer;

    /// <summary>Of a placement's UV, or of the point that is projected.</summary>
    public Transform Map;

    /// <summary>The width of a line, as an angle, or the sharpness of a triplanar blend.</summary>
    public float Amount;

    /// <summary>Which plug-in it is.</summary>
    public int Number;

    /// <summary>A sampled image gives <c>Lift + Gain·texel</c>. Unless Pick is black, it picks one channel as grey.</summary>
    public float Gain, Lift;

    public Rgb Pick;
    public NoiseField Noise;
    public Table<MapStop> Stops;
}
