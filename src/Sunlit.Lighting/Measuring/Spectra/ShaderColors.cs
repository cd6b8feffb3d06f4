using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Lighting.Measuring.Spectra;

/// <summary>One of a shader's colours, and the spectrum behind it if there is one.</summary>
internal readonly record struct ShaderColor(Rgb Color, SpectralColor? Spectrum, bool IsTextured);

/// <summary>The colours of a shader that may be spectra: up to two by which it scatters, and one that it gives off.</summary>
/// <param name="With">Makes the shader with three other colours in their places.</param>
internal sealed record ShaderColors(ShaderColor First, ShaderColor Second, ShaderColor Glow, Func<Rgb, Rgb, Rgb, Shader> With)
{
    public int SpectrumCount => new[] { First, Second, Glow }.Count(color => color.Spectrum is not null);

    public static ShaderColors Of(Shader shader)
    {
        ShaderColor Input(string name, ColorInput input) => new(
            input.Texture is null ? input.Constant : Rgb.White,
            input.Texture is null ? shader.Spectra?.GetValueOrDefault(name) : null,
            input.Texture is not null);
        ShaderColor Factor(string name, TexturedColor color) =>
            new(color.Factor, shader.Spectra?.GetValueOrDefault(name), color.Texture is not null);
        ShaderColors One(ShaderColor color, Func<Rgb, Shader> with) => new(color, default, default, (first, _, _) => with(first));
        ShaderColors Two(ColorInput diffuse, string name, ColorInput other, Func<Rgb, Rgb, Shader> with) =>
            new(Input("diffuse", diffuse), Input(name, other), default, (first, second, _) => with(first, second));
        return shader switch
        {
            DiffuseShader matt => One(Input("diffuse", matt.Diffuse), color => matt with { Diffuse = color }),
            ShinyShader shiny => One(Input("diffuse", shiny.Diffuse), color => shiny with { Diffuse = color }),
            MirrorShader mirror => One(Input("color", mirror.Color), color => mirror with { Color = color }),
            GlassShader glass => One(Input("color", glass.Color), color => glass with { Color = color }),
            ThinGlassShader pane =>
                One(Input(pane.Spectra?.ContainsKey("diffuse") == true ? "diffuse" : "color", pane.Color), color =>
                    pane with { Color = color }),
            TranslucentShader leaf =>
                Two(leaf.Diffuse, "transmission", leaf.Transmission, (a, b) => leaf with { Diffuse = a, Transmission = b }),
            PhongShader phong => Two(phong.Diffuse, "specular", phong.Specular, (a, b) => phong with { Diffuse = a, Specular = b }),
            WardShader ward => Two(ward.Diffuse, "specular", ward.Specular, (a, b) => ward with { Diffuse = a, Specular = b }),
            UberShader { DiffuseTexture: null, SpecularTexture: null } uber =>
                Two(uber.Diffuse, "specular", uber.Specular, (a, b) => uber with { Diffuse = a, Specular = b }),
            ConstantShader { Color.Texture: null } lamp =>
                new(default, default, Input("color", lamp.Color), (_, _, glow) => lamp with { Color = glow }),
            PrincipledShader material => new(
                Factor("color", material.BaseColor),
                Factor("diffuse_transmission.color", material.DiffuseTransmissionColor),
                Factor("emission", material.Emission),
                (first, second, glow) => material with
                {
                    BaseColor = material.BaseColor with { Factor = first },
                    DiffuseTransmissionColor = material.DiffuseTransmissionColor with { Factor = second },
                    Emission = material.Emission with { Factor = glow },
                }),
            _ => new(default, default, default, (_, _, _) => shader),
        };
    }
}
