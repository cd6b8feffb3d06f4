using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Compiling.Materials;

/// <summary>A texture laid over a colour, which it covers by <paramref name="Share"/>.</summary>
internal sealed record BlendedTexture(Rgb Under, Texture Over, float Share) : Texture;

/// <summary>The energy-conserving material that is nearest to each of Sunflow's shaders, for the physical engine and for export.</summary>
internal static class NearestMaterial
{
    /// <summary>Null for what is no one material: a mix, a view of the geometry, or users' code.</summary>
    public static PrincipledShader? Of(Shader? shader) => shader switch
    {
        PrincipledShader principled => principled,
        DiffuseShader diffuse => Matt(Color(diffuse.Diffuse)),
        AmbientOcclusionShader occlusion => Matt(Color(occlusion.Bright)),
        ShadowCatcherShader catcher => Matt(catcher.Diffuse),
        ConstantShader constant => Matt(Rgb.Black) with { Emission = Color(constant.Color) },
        LampShader lamp => Matt(lamp.Back) with { Emission = lamp.Radiance, DoubleSided = false },
        MirrorShader mirror => Glossy(Rgb.Black, Color(mirror.Color), 0f),
        ShinyShader shiny => Glossy(Color(shiny.Diffuse), Color(shiny.Diffuse, shiny.Reflection), 0f),
        PhongShader phong => Glossy(Color(phong.Diffuse), Color(phong.Specular), RoughnessOf(phong.Power)),
        SubsurfaceShader skin => Glossy(Color(skin.Diffuse), Color(skin.Specular), RoughnessOf(skin.Power)),
        WardShader ward => Ward(ward),
        UberShader uber => Glossy(
            Blended(uber.Diffuse, uber.DiffuseTexture, uber.DiffuseBlend),
            Blended(uber.Specular, uber.SpecularTexture, uber.SpecularBlend),
            uber.Glossiness > 0f ? RoughnessOf(2f / Scalar.Saturate(uber.Glossiness)) : 0f),
        ThinGlassShader pane => Clear(pane.Color, pane.Eta),
        GlassShader glass => Solid(glass),
        TranslucentShader leaf => Translucent(leaf),
        _ => null,
    };

    public static PrincipledShader Matt(TexturedColor color) => new() { BaseColor = color, Specular = 0f, Roughness = 1f };

    public static PrincipledShader Glossy(TexturedColor diffuse, TexturedColor specular, TexturedNumber roughness) =>
        specular.Factor.Largest > 0f
            ? new() { BaseColor = diffuse, SpecularColor = specular, Roughness = roughness, Ior = PrincipledData.MirrorIndex }
            : Matt(diffuse);

    /// <summary>Phong's exponent is about the mirror direction, where angles are twice those of the half vector (Walter 2007).</summary>
    public static float RoughnessOf(float exponent) => MathF.Sqrt(MathF.Sqrt(2f / (4f * Math.Max(exponent, 0f) + 2f)));

    /// <summary>A texture replaces Sunflow's colour, and multiplies glTF's.</summary>
    private static TexturedColor Color(ColorInput input, float scale = 1f) =>
        new((input.Texture is null ? input.Constant : Rgb.White) * scale, input.Texture);

    private static TexturedColor Blended(ColorInput under, Texture? over, float blend) => over is not null && blend > 0f
        ? new TexturedColor(Rgb.White, new BlendedTexture(under.Constant, over, Scalar.Saturate(blend)))
        : Color(under);

    private static PrincipledShader Clear(ColorInput color, float index) =>
        new() { BaseColor = Color(color), Roughness = 0f, Transmission = 1f, Ior = index };

    private static PrincipledShader Ward(WardShader ward)
    {
        float across = Scalar.Saturate(Math.Abs(ward.RoughnessX)), along = Scalar.Saturate(Math.Abs(ward.RoughnessY));
        float narrow = Math.Min(across, along), wide = Math.Max(across, along);
        PrincipledShader material = Glossy(Color(ward.Diffuse), Color(ward.Specular), MathF.Sqrt(narrow));
        return wide == narrow || material.Specular.Factor == 0f
            ? material
            : material with { Anisotropy = MathF.Sqrt((wide - narrow) / (1f - narrow)), AnisotropyRotation = across > along ? 0f : 90f };
    }

    private static PrincipledShader Solid(GlassShader glass)
    {
        static float Left(float kept) => MathF.Exp(Math.Min(kept - 1f, 0f));
        Rgb kept = glass.AbsorptionColor.Constant;
        return Clear(glass.Color, glass.Eta) with
        {
            Thickness = 1f,
            AttenuationDistance = Math.Max(glass.AbsorptionDistance, 0f),
            AttenuationColor = new Rgb(Left(kept.R), Left(kept.G), Left(kept.B)),
        };
    }

    private static PrincipledShader Translucent(TranslucentShader leaf)
    {
        float front = Color(leaf.Diffuse).Factor.Largest, back = Color(leaf.Transmission).Factor.Largest, share = back / (front + back);
        return !(share > 0f) ? Matt(Color(leaf.Diffuse)) : Matt(Color(leaf.Diffuse, 1f / Math.Max(1f - share, 1e-6f))) with
        {
            DiffuseTransmission = share,
            DiffuseTransmissionColor = Color(leaf.Transmission, 1f / share),
        };
    }
}
