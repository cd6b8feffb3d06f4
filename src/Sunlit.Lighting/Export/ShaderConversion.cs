using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Lighting.Export;

/// <summary>A shader's nearest material, changed so that any viewer shows it well, with or without glTF's extensions.</summary>
internal sealed class ShaderConversion(TextureExport textures, LeftOut leftOut)
{
    /// <summary>What a dielectric of glTF's usual index reflects straight back.</summary>
    private const float UsualReflectance = 0.04f;

    public PrincipledShader Of(Shader? shader) => Convert(shader) with { Name = shader?.Name ?? "" };

    /// <summary>A texture that no image can hold is left out, so the colour stands in for it.</summary>
    private static TexturedColor Stored(TexturedColor color) => color.Texture switch
    {
        BlendedTexture blend => blend.Share < 0.5f ? blend.Under : Stored(color with { Texture = blend.Over }),
        SolidTexture solid => color with { Factor = color.Factor * Rgb.Mix(solid.Fill, solid.Veins, 0.5f) },
        ProjectedTexture or WireframeTexture => color with { Factor = color.Factor * 0.5f },
        _ => color,
    };

    private PrincipledShader Convert(Shader? shader) => shader switch
    {
        null => NearestMaterial.Matt(Rgb.Black),
        PrincipledShader principled => principled,
        MixShader mix => Unlike(mix, "the lesser part of the mix", Convert(mix.Amount > 0.5f ? mix.Second : mix.First)),
        _ when NearestMaterial.Of(shader) is { } nearest => ForViewers(nearest),
        _ => Unlike(shader, "the look of the shader", NearestMaterial.Matt(Rgb.Grey(0.7f))),
    };

    private PrincipledShader Unlike(Shader shader, string what, PrincipledShader standIn)
    {
        leftOut.Add($"{what} '{shader.Name}'");
        return standIn;
    }

    private PrincipledShader ForViewers(PrincipledShader material)
    {
        TexturedColor color = Stored(material.BaseColor), shine = Stored(material.SpecularColor);

        // Anisotropy needs tangents, so a lobe becomes a round one of the same area.
        float narrow = material.Roughness.Factor * material.Roughness.Factor, stretch = material.Anisotropy.Factor;
        float roughness = stretch > 0f ? MathF.Pow(narrow * float.Lerp(narrow, 1f, stretch * stretch), 0.25f) : material.Roughness.Factor;
        bool isGlossy = material.Ior == PrincipledData.MirrorIndex;
        if (isGlossy && color is { Texture: null, Factor.Largest: < UsualReflectance } && shine.Factor.Largest > UsualReflectance)
            return new PrincipledShader { BaseColor = shine, Metallic = 1f, Roughness = roughness };
        material = material with
        {
            BaseColor = color,
            SpecularColor = isGlossy ? shine with { Factor = shine.Factor / UsualReflectance } : shine,
            Ior = isGlossy ? 1.5f : Math.Max(material.Ior, 1f),
            Roughness = roughness,
            Anisotropy = 0f,
            Emission = Stored(material.Emission),
            DiffuseTransmissionColor = Stored(material.DiffuseTransmissionColor),
        };
        return material is { Transmission.Factor: 0f, BaseColor.Texture: ImageTexture image } && textures.HasTransparency(image)
            ? material with { Alpha = new TexturedNumber(1f, new AlphaTexture(image)), AlphaMode = AlphaMode.Blend }
            : material;
    }
}
