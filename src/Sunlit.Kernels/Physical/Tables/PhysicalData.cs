using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Physical.Tables;

internal interface IPhysicalView : ITextureView
{
    ref readonly PhysicalData Data { get; }
}

[Flags]
internal enum PathOptions
{
    None = 0,

    /// <summary>Camera rays that hit nothing see <see cref="PhysicalData.Background"/>, not the sky.</summary>
    HidesSky = 1,

    /// <summary>Camera rays that hit nothing leave the pixel uncovered.</summary>
    Transparent = 2,

    /// <summary>The film wants the albedo and normal that guide a denoiser.</summary>
    Guides = 4,

    /// <summary>Some solid absorbs light.</summary>
    Absorbs = 8,

    /// <summary>
    /// Some surface that light may pass is not known to the filter in the leaves, so a blocked shadow ray needs a closer look.
    /// </summary>
    DoubtsShadows = 16,

    /// <summary>The film wants diffuse, specular and transmitted light apart.</summary>
    SplitsLight = 32,

    /// <summary>For tests: only light samples find emitters, or only the materials' samples do.</summary>
    OnlyLightSamples = 64,
    OnlyMaterialSamples = 128,

    /// <summary>A thin sheet reflects from both its faces, as a real pane does and glTF's does not.</summary>
    PanesHaveTwoFaces = 1 << 16,
}

/// <summary>The root of a scene that is compiled for the physical engine.</summary>
internal struct PhysicalData
{
    public CameraData Camera;
    public GeometryData Geometry;
    public TextureTables Texturing;
    public PathOptions Options;

    /// <summary>How many scatterings may follow the first.</summary>
    public int Bounces;

    /// <summary>The most that a path may add through indirect light.</summary>
    public float Clamp;

    /// <summary>Shadow rays at a path's first scattering. Later ones have one.</summary>
    public int FirstLightSamples;

    /// <summary>The inverse of the pixel filter's distribution, in even steps: the offsets at a step's two ends.</summary>
    public Table<Row> Filter;

    /// <summary>By the shader numbers of <see cref="MaterialData"/>. The last is the white of sensors.</summary>
    public Table<PrincipledData> Materials;

    public Table<ImageUse> Images;

    /// <summary>What fills each solid: its absorption in powers of two for a unit of length, and its index. The first is air.</summary>
    public Table<Row> Media;

    public AlbedoTables Albedos;
    public Rgb Background;
    public SkyMap Sky;
    public Table<DistantData> Distants;
    public EmitterTables Emitters;

    [MethodImpl(Inline.Always)]
    public readonly bool Has(PathOptions options) => Features.Has(options) && (Options & options) != 0;
}
