using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Classic.Tables;

internal interface ISceneView : ITextureView
{
    ref readonly SceneData Data { get; }
}

/// <summary>The root of a scene that is compiled for the classic engine.</summary>
internal struct SceneData
{
    public CameraData Camera;
    public GeometryData Geometry;
    public TextureTables Texturing;
    public DepthLimits Limits;
    public Table<ShaderData> Shaders;

    /// <summary>The shader that stands in for all others, or −1.</summary>
    public int OverrideShader;

    /// <summary>Not 0 if there are panes or cut-outs that the override leaves as they are, to let its occlusion rays through.</summary>
    public int KeepsSheets;

    /// <summary>Unless None, what the camera meets first is taken as white and diffuse, and receives only this light.</summary>
    public LightSources CameraMeasure;

    /// <summary>Not 0 if some surface lets shadow rays through.</summary>
    public int HasSheets;

    /// <summary>A box about all those surfaces. Shadow rays that miss it need not be followed from hit to hit.</summary>
    public Bounds Sheets;

    /// <summary>Not 0 if they are all on meshes that are <see cref="Shapes.InstanceData.IsFiltered"/>.</summary>
    public int FiltersSheets;

    /// <summary>How many sheets and holes a shadow ray may pass.</summary>
    public int MostCrossings;

    /// <summary>The first <see cref="LightCount"/> are sampled one by one. The rest are members of clusters.</summary>
    public Table<LightData> Lights;

    public int LightCount;
    public SkyData Sky;
    public GiData Gi;
    public PhotonMapData Caustics;
    public Table<NetPoint> Net;
}

/// <summary>A ray is traced only while the path's count of its kind is under the limit.</summary>
internal readonly record struct DepthLimits(int Diffuse, int Reflection, int Refraction, int Sheets)
{
    /// <summary>The largest limit that a byte can count to, given that a glossy bounce counts four.</summary>
    public const int Largest = 250;
}
