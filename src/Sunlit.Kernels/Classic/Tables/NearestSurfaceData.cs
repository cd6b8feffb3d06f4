using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Classic.Tables;

[Flags]
internal enum PrincipledTraits
{
    None = 0,
    Unlit = 1,
    OneSided = 2,
    Solid = 4,

    /// <summary>Alpha is 0 or 1, by the cutoff.</summary>
    Masked = 8,

    Blended = 16,

    /// <summary>Its meshes are among the lights, so only the rays that see lights see it glow.</summary>
    SampledAsLight = 32,
}

/// <summary>As much of glTF's material as Sunflow's surfaces can show. A number is the green of its source.</summary>
internal struct NearestSurfaceData
{
    public PrincipledTraits Traits;
    public ColorSource BaseColor;
    public ColorSource Metallic;
    public ColorSource Roughness;
    public ColorSource Specular;

    /// <summary>The specular layer's reflectance head on, at full strength.</summary>
    public ColorSource Facing;

    public ColorSource Emission;
    public ColorSource Alpha;
    public ColorSource Transmission;
    public ColorSource DiffuseTransmission;
    public ColorSource DiffuseTransmissionColor;
    public ColorSource Clearcoat;
    public ColorSource Sheen;
    public ColorSource Normal;
    public float ClearcoatRoughness;
    public float NormalScale;
    public float AlphaCutoff;
    public float Ior;

    /// <summary>In a unit of length.</summary>
    public Rgb Absorption;
}
