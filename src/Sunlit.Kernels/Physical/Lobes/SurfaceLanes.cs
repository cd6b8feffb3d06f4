namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>A material's parameters at a point, with its textures read. Only those that its parts use are set.</summary>
internal struct SurfaceLanes<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>Towards the viewer. All three normals are on its side.</summary>
    public Vec3Lanes<TLane> View;

    public Vec3Lanes<TLane> Geometric;
    public Vec3Lanes<TLane> Normal;
    public Vec3Lanes<TLane> CoatNormal;

    /// <summary>The way in which highlights are stretched.</summary>
    public Vec3Lanes<TLane> Grain;

    public RgbLanes<TLane> BaseColor;
    public TLane Metallic;
    public TLane Roughness;
    public TLane Specular;
    public RgbLanes<TLane> SpecularColor;
    public TLane Transmission;

    /// <summary>For a solid, the index beyond the surface over that before it.</summary>
    public TLane Ratio;

    public TLane DiffuseTransmission;
    public RgbLanes<TLane> DiffuseTransmissionColor;
    public TLane Coat;
    public TLane CoatRoughness;
    public RgbLanes<TLane> SheenColor;
    public TLane SheenRoughness;
    public TLane Anisotropy;
    public TLane Iridescence;
    public TLane IridescenceThickness;

    /// <summary>The share of the sky's light that is reflected, 1 in the open.</summary>
    public TLane Occlusion;
}
