using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Lighting.Export;

/// <summary>The glTF material that looks most like one of Sunflow's shaders.</summary>
internal sealed class ShaderConversion(TextureExport textures, LeftOut leftOut)
{
    /// <summary>What a dielectric of glTF's usual index reflects straight back.</summary>
    private const float UsualReflectance = 0.04f;

    public PrincipledShader Of(Shader? shader) => Convert(shader) with { Name = shader?.Name ?? "" };

    /// <summary>A texture replaces Sunflow's colour, and multiplies glTF's.</summary>
    private static TexturedColor Color(ColorInput input) => input.Texture switch
    {
        null => input.Constant,
        SolidTexture solid => new TexturedColor(Rgb.Mix(solid.Fill, solid.Veins, 0.5f), solid),
        ProjectedTexture or WireframeTexture => new TexturedColor(Rgb.Grey(0.5f), input.Texture),
        _ => new TexturedColor(Rgb.White, input.Texture),
    };

    /// <summary>The GGX lobe that is as wide as a Phong lobe about the mirror direction (Walter et al. 2007).</summary>
    private static float Roughness(float power) => MathF.Pow(2f / (4f * Math.Max(power, 0f) + 2f), 0.25f);

    private static PrincipledShader Glass(ColorInput color, float eta) =>
        new() { BaseColor = Color(color), Roughness = 0f, Transmission = 1f, Ior = Math.Max(eta, 1f) };

    private PrincipledShader Convert(Shader? shader) => shader switch
    {
        null => Matt(Rgb.Black),
        PrincipledShader principled => principled,
        DiffuseShader diffuse => Matt(diffuse.Diffuse),
        AmbientOcclusionShader occlusion => Matt(occlusion.Bright),
        ShadowCatcherShader catcher => Matt(catcher.Diffuse),
        ConstantShader constant => Matt(Rgb.Black) with { Emission = Color(constant.Color) },
        LampShader lamp => Matt(Rgb.Black) with { Emission = lamp.Radiance, DoubleSided = false },
        MirrorShader mirror => new() { BaseColor = Color(mirror.Color), Metallic = 1f, Roughness = 0f },
        ShinyShader shiny => Matt(shiny.Diffuse) with { Metallic = shiny.Reflection / (1f + shiny.Reflection), Roughness = 0f },
        PhongShader phong => Glossy(phong.Diffuse, phong.Specular, Roughness(phong.Power)),
        WardShader ward => Glossy(ward.Diffuse, ward.Specular, MathF.Pow(Math.Abs(ward.RoughnessX * ward.RoughnessY), 0.25f)),
        SubsurfaceShader skin => Glossy(skin.Diffuse, skin.Specular, Roughness(skin.Power)),
        UberShader uber => Glossy(
            uber is { DiffuseTexture: { } texture, DiffuseBlend: >= 0.5f } ? texture : uber.Diffuse,
            uber is { SpecularTexture: { } shine, SpecularBlend: >= 0.5f } ? shine : uber.Specular,
            uber.Glossiness > 0f ? Roughness(2f / uber.Glossiness) : 0f),
        ThinGlassShader pane => Glass(pane.Color, pane.Eta),
        GlassShader glass => Solid(glass),
        TranslucentShader leaf => Translucent(Color(leaf.Diffuse), Color(leaf.Transmission)),
        MixShader mix => Unlike(mix, "the lesser part of the mix", Convert(mix.Amount > 0.5f ? mix.Second : mix.First)),
        _ => Unlike(shader, "the look of the shader", Matt(Rgb.Grey(0.7f))),
    };

    private PrincipledShader Unlike(Shader shader, string what, PrincipledShader standIn)
    {
        leftOut.Add($"{what} '{shader.Name}'");
        return standIn;
    }

    private PrincipledShader Matt(ColorInput color)
    {
        var matt = new PrincipledShader { BaseColor = Color(color), Specular = 0f, Roughness = 1f };
        return color.Texture is ImageTexture image && textures.HasTransparency(image)
            ? matt with { Alpha = new TexturedNumber(1f, new AlphaTexture(image)), AlphaMode = AlphaMode.Blend }
            : matt;
    }

    private PrincipledShader Glossy(ColorInput diffuse, ColorInput specular, float roughness)
    {
        TexturedColor shine = Color(specular);
        if (diffuse is { Texture: null, Constant.Largest: < UsualReflectance } && shine.Factor.Largest > UsualReflectance)
            return new PrincipledShader { BaseColor = shine, Metallic = 1f, Roughness = roughness };
        return Matt(diffuse) with
        {
            Specular = shine.Factor.IsBlack ? 0f : 1f,
            SpecularColor = shine with { Factor = shine.Factor / UsualReflectance },
            Roughness = roughness,
        };
    }

    private static PrincipledShader Solid(GlassShader glass)
    {
        Rgb lost = Rgb.White - glass.AbsorptionColor.Constant;
        return Glass(glass.Color, glass.Eta) with
        {
            Thickness = 1f,
            AttenuationDistance = Math.Max(glass.AbsorptionDistance, 0f),
            AttenuationColor = new Rgb(MathF.Exp(-lost.R), MathF.Exp(-lost.G), MathF.Exp(-lost.B)),
        };
    }

    private static PrincipledShader Translucent(TexturedColor front, TexturedColor back)
    {
        float share = Math.Clamp(back.Factor.Mean / Math.Max(front.Factor.Mean + back.Factor.Mean, 1e-6f), 0.01f, 0.99f);
        return new PrincipledShader
        {
            BaseColor = front with { Factor = front.Factor / (1f - share) },
            DiffuseTransmission = share,
            DiffuseTransmissionColor = back with { Factor = back.Factor / share },
            Specular = 0f,
            Roughness = 1f,
        };
    }
}
