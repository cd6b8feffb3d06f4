namespace Sunlit.Imaging;

/// <summary>What a layer's pixels mean, which settles how files store and show them.</summary>
public enum LayerKind
{
    /// <summary>Linear red, green and blue in X, Y and Z.</summary>
    Colour,

    /// <summary>A distance in X; zero or infinity where nothing was hit.</summary>
    Depth,

    /// <summary>A unit vector in X, Y and Z; zero where nothing was hit.</summary>
    Normal,

    /// <summary>Texture coordinates in X and Y.</summary>
    Uv,

    /// <summary>A whole number in X; zero where nothing was hit.</summary>
    Id,

    /// <summary>A step across the picture in X and Y: in pixels, to the right and upwards.</summary>
    Motion,

    /// <summary>Two ranks of a Cryptomatte: a name's hash in X with its share of the pixel in Y, and another in Z and W.</summary>
    Matte,
}

/// <summary>An extra output beside the picture itself (an AOV).</summary>
public sealed record PictureLayer(string Name, LayerKind Kind)
{
    public static PictureLayer Depth { get; } = new("depth", LayerKind.Depth);

    public static PictureLayer Normal { get; } = new("normal", LayerKind.Normal);

    public static PictureLayer Albedo { get; } = new("albedo", LayerKind.Colour);

    public static PictureLayer Uv { get; } = new("uv", LayerKind.Uv);

    public static PictureLayer Id { get; } = new("id", LayerKind.Id);

    public static PictureLayer Motion { get; } = new("motion", LayerKind.Motion);

    /// <summary>The three layers of a Cryptomatte of objects.</summary>
    public static IReadOnlyList<PictureLayer> CryptoObject { get; } = Ranks("CryptoObject");

    public static IReadOnlyList<PictureLayer> CryptoMaterial { get; } = Ranks("CryptoMaterial");

    /// <summary>Light that the first surface scatters diffusely. With the next four, it adds up to the physical engine's picture.</summary>
    public static PictureLayer Diffuse { get; } = new("diffuse", LayerKind.Colour);

    public static PictureLayer Specular { get; } = new("specular", LayerKind.Colour);

    public static PictureLayer Transmission { get; } = new("transmission", LayerKind.Colour);

    public static PictureLayer Emission { get; } = new("emission", LayerKind.Colour);

    public static PictureLayer Background { get; } = new("background", LayerKind.Colour);

    /// <summary>For denoisers, from the physical engine: the variance of each channel of the picture.</summary>
    internal static PictureLayer Variance { get; } = new("variance", LayerKind.Colour);

    /// <summary>Likewise, the picture that half of the paths give.</summary>
    internal static PictureLayer HalfOfPaths { get; } = new("half", LayerKind.Colour);

    /// <summary>The full names of the layer's channels, in the order of a pixel's components.</summary>
    internal string[] ChannelNames() => Kind switch
    {
        LayerKind.Depth => [Name + ".Z"],
        LayerKind.Normal => [Name + ".X", Name + ".Y", Name + ".Z"],
        LayerKind.Uv => [Name + ".U", Name + ".V"],
        LayerKind.Id => [Name + ".ID"],
        LayerKind.Motion => [Name + ".X", Name + ".Y"],
        LayerKind.Matte => [Name + ".R", Name + ".G", Name + ".B", Name + ".A"],
        _ => [Name + ".R", Name + ".G", Name + ".B"],
    };

    private static PictureLayer[] Ranks(string name) =>
        [new(name + "00", LayerKind.Matte), new(name + "01", LayerKind.Matte), new(name + "02", LayerKind.Matte)];
}
