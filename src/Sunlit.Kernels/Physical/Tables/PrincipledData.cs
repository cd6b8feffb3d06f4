using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Physical.Tables;

/// <summary>What a material has. A block of lanes has one material, so what it lacks is skipped whole.</summary>
[Flags]
internal enum Parts
{
    None = 0,
    Diffuse = 1 << 0,
    Specular = 1 << 1,
    Sheet = 1 << 2,
    Solid = 1 << 3,
    Translucent = 1 << 4,
    Coat = 1 << 5,
    Sheen = 1 << 6,
    Anisotropy = 1 << 7,
    Iridescence = 1 << 8,
    Dispersion = 1 << 9,
    Emission = 1 << 10,

    /// <summary>Emits its base colour, to camera rays and all others, but is not sampled as a light.</summary>
    Unlit = 1 << 11,
    EmitsFromFront = 1 << 12,
    CullsBack = 1 << 13,
    Mask = 1 << 14,
    Blend = 1 << 15,

    /// <summary>On triangles, its alpha is tested while tracing.</summary>
    CutInLeaf = 1 << 16,

    /// <summary>A sheet that is smooth somewhere, and so lets shadow rays through.</summary>
    Pane = 1 << 17,
    Uvs = 1 << 18,
    SecondUvs = 1 << 19,
    Tangents = 1 << 20,
    VertexColors = 1 << 21,

    /// <summary>Stands for one of two other materials.</summary>
    Mix = 1 << 22,

    /// <summary>Shows the camera only what the scene does to the light that falls on it.</summary>
    Catcher = 1 << 23,

    /// <summary>Has a map that dims the sky's light.</summary>
    Occlusion = 1 << 24,

    Transmission = Sheet | Solid | Translucent,
    Scattering = Diffuse | Specular | Transmission | Coat | Sheen,
    CutOut = Mask | Blend,
}

internal enum Channel
{
    Color,
    Data,
    Red,
    Green,
    Blue,
    Alpha,
}

/// <summary>A parameter of a material. An image takes the place of the source's texture, and is read in lanes.</summary>
/// <param name="Image">Its number among the scene's, from 1; or 0 for none.</param>
internal readonly record struct Input(ColorSource Source, int Image, Channel Channel)
{
    public bool IsConstant
    {
        [MethodImpl(Inline.Always)]
        get => !Features.Has(Feature.Images | Feature.Textures) || (Image == 0 && Source.Texture == ColorSource.NoTexture);
    }
}

internal enum MixRule
{
    Amount,
    Height,
    Fresnel,
}

/// <summary>The one material of the physical engine. Its parameters are glTF's.</summary>
internal struct PrincipledData
{
    /// <summary>At this index a non-metal reflects its specular colour straight on, which is what Sunflow's shaders mean by one.</summary>
    public const float MirrorIndex = 1e6f;

    public Parts Parts;
    public Input BaseColor;
    public Input Metallic;
    public Input Roughness;
    public Input Specular;
    public Input SpecularColor;
    public float Ior;
    public Input Emission;

    /// <summary>Gives the normal in the tangent frame. So does <see cref="CoatNormal"/>. A constant one is not used.</summary>
    public Input Normal;

    public Input Alpha;
    public float AlphaCutoff;
    public Input Transmission;

    /// <summary>Its number in <see cref="PhysicalData.Media"/>.</summary>
    public int Medium;

    public float Dispersion;
    public Input DiffuseTransmission;
    public Input DiffuseTransmissionColor;
    public Input Coat;
    public Input CoatRoughness;
    public Input CoatNormal;
    public Input SheenColor;
    public Input SheenRoughness;
    public Input Anisotropy;

    /// <summary>Gives a direction in the tangent frame, which is then turned by the angle with this cosine and sine.</summary>
    public Input AnisotropyDirection;

    public Vec2 AnisotropyTurn;
    public Input Iridescence;
    public Input IridescenceThickness;
    public float IridescenceIor;
    public Input Occlusion;

    /// <summary>
    /// A mix takes the second by <see cref="Alpha"/>, the height over <see cref="MixPlane"/>, or Fresnel at <see cref="Ior"/>.
    /// </summary>
    public int First;

    public int Second;
    public MixRule MixRule;
    public Row MixPlane;

    [MethodImpl(Inline.Always)]
    public readonly bool Has(Parts parts) => Features.Has(parts) && (Parts & parts) != 0;
}
