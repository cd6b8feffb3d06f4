using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Gi;
using Sunlit.Kernels.Integration;
using Sunlit.Kernels.Lights;
using Sunlit.Kernels.Modifiers;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Surfaces;
using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Memory;

/// <summary>
/// The root of the compiled scene. Here and in every table, each field is four bytes wide (so there is no bool),
/// which gives the structs one layout on all devices.
/// </summary>
internal struct SceneData
{
    public CameraData Camera;
    public DepthLimits Limits;

    /// <summary>How far new rays start from their surface.</summary>
    public float Lift;

    /// <summary>The meshes that were copied into world space, under one tree.</summary>
    public ShapeData WorldTriangles;

    /// <summary>The tree over every other bounded instance.</summary>
    public ShapeData Objects;

    public Table<WorldPlane> Planes;
    public Table<WorldBall> Balls;
    public Table<InstanceData> Instances;
    public Table<ShapeData> Shapes;
    public Table<Transform> MotionKeys;

    public Table<MaterialData> Materials;
    public Table<ShaderData> Shaders;
    public Table<ModifierData> Modifiers;
    public Table<TextureData> Textures;

    /// <summary>What each byte of an image stands for: 256 values as data, then 256 as sRGB colour.</summary>
    public Table<float> ByteLevels;

    public Table<int> NoisePermutation;

    /// <summary>The shader that stands in for all others, or −1.</summary>
    public int OverrideShader;

    /// <summary>Unless None, what the camera meets first is taken as white and diffuse, and receives only this light.</summary>
    public LightSources CameraMeasure;

    /// <summary>Not 0 if some surface lets shadow rays through.</summary>
    public int HasSheets;

    /// <summary>The first <see cref="LightCount"/> are sampled one by one. The rest are members of clusters.</summary>
    public Table<LightData> Lights;

    public int LightCount;
    public SkyData Sky;
    public GiData Gi;
    public PhotonMapData Caustics;
    public Table<NetPoint> Net;
}
