using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>Turns each shader into the energy-conserving material that is nearest to it.</summary>
internal sealed class NearestMaterial(Compilation compilation, InputCompiler inputs, PrincipledCompiler principled)
{
    // At this index a non-metal reflects its specular colour straight on, which is what Sunflow's shaders mean by one.
    private const float MirrorIndex = 1e6f;

    public static PrincipledData Matt(Input color) => new() { Parts = Parts.Diffuse, BaseColor = color };

    public static bool LetsLightThrough(Shader? shader) => shader switch
    {
        PrincipledShader material => PrincipledCompiler.LetsLightThrough(material),
        MixShader mix => LetsLightThrough(mix.First) || LetsLightThrough(mix.Second),
        _ => shader is ThinGlassShader,
    };

    /// <param name="numbers">Of the shaders that a mix names.</param>
    public PrincipledData Of(Shader shader, IReadOnlyDictionary<Shader, int> numbers)
    {
        if (shader is PrincipledShader material)
            return principled.Compile(material);

        inputs.Needs = Parts.None;
        PrincipledData data = shader switch
        {
            ConstantShader constant => Glowing(inputs.Add(constant.Color)),
            LampShader lamp => Lamp(lamp),
            DiffuseShader diffuse => Matt(inputs.Add(diffuse.Diffuse)),
            PhongShader phong => Glossy(inputs.Add(phong.Diffuse), inputs.Add(phong.Specular), WidthOf(phong.Power)),
            WardShader ward => Ward(ward),
            ShinyShader shiny => Glossy(inputs.Add(shiny.Diffuse), InputCompiler.Scaled(inputs.Add(shiny.Diffuse), shiny.Reflection), 0f),
            MirrorShader mirror => Glossy(default, inputs.Add(mirror.Color), 0f),
            UberShader uber => Uber(uber),
            GlassShader glass => Glass(glass),
            ThinGlassShader sheet => Clear(Parts.Sheet | Parts.Pane | Parts.Specular, inputs.Add(sheet.Color), sheet.Eta),
            TranslucentShader leaf => Translucent(leaf),
            AmbientOcclusionShader occlusion => Matt(inputs.Add(occlusion.Bright)),
            WireframeShader wire => Shown(new WireframeTexture { Line = wire.Line, Fill = wire.Fill, Width = wire.Width }),
            SubsurfaceShader skin => Glossy(inputs.Add(skin.Diffuse), inputs.Add(skin.Specular), WidthOf(skin.Power)),
            ShadowCatcherShader catcher => Matt(InputCompiler.Plain(catcher.Diffuse)) with { Parts = Parts.Diffuse | Parts.Catcher },
            MixShader mix => Mix(mix, numbers),
            DiagnosticShader diagnostic => Diagnostic(diagnostic),
            CustomShader custom => Custom(custom),
            _ => Unknown(shader),
        };
        data.Parts |= inputs.Needs;
        return data;
    }

    /// <summary>Phong's exponent is about the mirror direction, where angles are twice those of the half vector.</summary>
    private static float WidthOf(float exponent) => MathF.Sqrt(2f / (4f * Math.Max(exponent, 0f) + 2f));

    private static PrincipledData Glowing(Input radiance) =>
        new() { Parts = InputCompiler.Ceiling(radiance) > 0f ? Parts.Emission : Parts.None, Emission = radiance };

    private static PrincipledData Lamp(LampShader lamp) => new()
    {
        Parts = Parts.Emission | Parts.EmitsFromFront | (lamp.Back.IsBlack ? 0 : Parts.Diffuse),
        Emission = InputCompiler.Plain(lamp.Radiance),
        BaseColor = InputCompiler.Plain(lamp.Back),
    };

    private static PrincipledData Glossy(Input diffuse, Input specular, float width) => InputCompiler.Ceiling(specular) <= 0f
        ? Matt(diffuse)
        : Matt(diffuse) with
        {
            Parts = InputCompiler.Ceiling(diffuse) > 0f ? Parts.Diffuse | Parts.Specular : Parts.Specular,
            Roughness = InputCompiler.Plain(MathF.Sqrt(Scalar.Saturate(width))),
            Specular = InputCompiler.Plain(1f),
            SpecularColor = specular,
            Ior = MirrorIndex,
        };

    private static PrincipledData Clear(Parts parts, Input color, float index) => new()
    {
        Parts = parts,
        BaseColor = color,
        Specular = InputCompiler.Plain(1f),
        SpecularColor = InputCompiler.Plain(1f),
        Transmission = InputCompiler.Plain(1f),
        Ior = Math.Max(index, 1e-3f),
    };

    private PrincipledData Shown(Texture texture) =>
        new() { Parts = Parts.Unlit, BaseColor = inputs.Add(Rgb.Black, Rgb.White, texture, isColor: true) };

    private PrincipledData Ward(WardShader ward)
    {
        float across = Scalar.Saturate(Math.Abs(ward.RoughnessX)), along = Scalar.Saturate(Math.Abs(ward.RoughnessY));
        float narrow = Math.Min(across, along), wide = Math.Max(across, along);
        PrincipledData data = Glossy(inputs.Add(ward.Diffuse), inputs.Add(ward.Specular), narrow);
        return wide == narrow || !data.Has(Parts.Specular) ? data : data with
        {
            Parts = data.Parts | Parts.Anisotropy | Parts.Tangents,
            Anisotropy = InputCompiler.Plain(MathF.Sqrt((wide - narrow) / (1f - narrow))),
            AnisotropyDirection = InputCompiler.Plain(new Rgb(1f, 0f, 0f)),
            AnisotropyTurn = across > along ? new Vec2(1f, 0f) : new Vec2(0f, 1f),
        };
    }

    private PrincipledData Uber(UberShader uber)
    {
        Input Blended(ColorInput under, Texture? over, float blend) => over is null || !(blend > 0f)
            ? inputs.Add(under)
            : inputs.Add(under.Constant * (1f - Scalar.Saturate(blend)), Rgb.Grey(Scalar.Saturate(blend)), over, isColor: true);

        return Glossy(
            Blended(uber.Diffuse, uber.DiffuseTexture, uber.DiffuseBlend),
            Blended(uber.Specular, uber.SpecularTexture, uber.SpecularBlend),
            uber.Glossiness > 0f ? WidthOf(2f / Scalar.Saturate(uber.Glossiness)) : 0f);
    }

    private PrincipledData Glass(GlassShader glass)
    {
        PrincipledData data = Clear(Parts.Solid, inputs.Add(glass.Color), glass.Eta);
        if (glass is { AbsorptionDistance: > 0f, AbsorptionColor.Texture: not null })
            compilation.Warn("the physical engine absorbs evenly throughout a solid, so a texture for that is not used", glass.Location);
        Rgb lost = Rgb.White - glass.AbsorptionColor.Constant;
        lost = new Rgb(Math.Max(lost.R, 0f), Math.Max(lost.G, 0f), Math.Max(lost.B, 0f));
        data.Medium =
            principled.MediumOf(glass.AbsorptionDistance > 0f ? lost / glass.AbsorptionDistance : Rgb.Black, data.Ior, glass.Location);
        return data;
    }

    private PrincipledData Translucent(TranslucentShader leaf)
    {
        Input front = inputs.Add(leaf.Diffuse), back = inputs.Add(leaf.Transmission);
        float share = InputCompiler.Ceiling(back) / (InputCompiler.Ceiling(front) + InputCompiler.Ceiling(back));
        return !(share > 0f) ? Matt(front) : new PrincipledData
        {
            Parts = Parts.Diffuse | Parts.Translucent,
            BaseColor = InputCompiler.Scaled(front, 1f / Math.Max(1f - share, 1e-6f)),
            DiffuseTransmission = InputCompiler.Plain(share),
            DiffuseTransmissionColor = InputCompiler.Scaled(back, 1f / share),
        };
    }

    private PrincipledData Mix(MixShader mix, IReadOnlyDictionary<Shader, int> numbers)
    {
        float span = mix.High != mix.Low ? mix.High - mix.Low : 1e-12f;
        return new PrincipledData
        {
            Parts = Parts.Mix,
            First = mix.First is null ? 0 : numbers[mix.First],
            Second = mix.Second is null ? 0 : numbers[mix.Second],
            MixRule = mix.Mode switch { MixMode.Height => MixRule.Height, MixMode.Fresnel => MixRule.Fresnel, _ => MixRule.Amount },
            MixPlane = new Row(mix.Axis.Normalized() / span, -mix.Low / span),
            Ior = Math.Max(mix.Eta, 1e-3f),
            Alpha = inputs.AddOneByOne(new ColorInput(Rgb.Grey(mix.Amount), mix.Mask)),
        };
    }

    /// <summary>Views of the classic engine's own light have nothing to show here.</summary>
    private PrincipledData Diagnostic(DiagnosticShader shader) =>
        shader.View is DiagnosticView.Gray or DiagnosticView.Caustics or DiagnosticView.Irradiance or DiagnosticView.GlobalPhotons
            ? Matt(InputCompiler.Plain(0.5f))
            : Shown(new DiagnosticTexture(shader.View));

    private PrincipledData Custom(CustomShader shader)
    {
        Input Term(Func<SurfaceTerms, Rgb> term) => inputs.Add(Rgb.Black, Rgb.White, new TermTexture(shader, term), isColor: true);
        PrincipledData data = Glossy(Term(terms => terms.Diffuse), Term(terms => terms.Specular + terms.Mirror), 0f);
        return data with
        {
            Parts = data.Parts | Parts.Emission,
            Emission = Term(terms => terms.Emission),
            Roughness = Term(terms => Rgb.Grey(terms.Specular.IsBlack ? 0f : MathF.Sqrt(WidthOf(terms.SpecularPower)))),
        };
    }

    private PrincipledData Unknown(Shader shader)
    {
        compilation.Warn(
            "a shader that traces its own rays cannot run under the physical engine, and is drawn as matt grey", shader.Location);
        return Matt(InputCompiler.Plain(0.5f));
    }
}
