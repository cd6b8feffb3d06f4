using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>Compiles any shader: as its nearest material, or else as what stands in for one.</summary>
internal sealed class ShaderMaterials(Compilation compilation, InputCompiler inputs, PrincipledCompiler principled)
{
    private static readonly PrincipledShader Grey = NearestMaterial.Matt(Rgb.Grey(0.5f));

    public static PrincipledData Matt(float grey) => new() { Parts = Parts.Diffuse, BaseColor = InputCompiler.Plain(grey) };

    public static bool LetsLightThrough(Shader? shader) => shader is MixShader mix
        ? LetsLightThrough(mix.First) || LetsLightThrough(mix.Second)
        : shader is CustomShader || (NearestMaterial.Of(shader) is { } material && PrincipledCompiler.LetsLightThrough(material));

    /// <param name="numbers">Of the shaders that a mix names.</param>
    public PrincipledData Of(Shader shader, IReadOnlyDictionary<Shader, int> numbers)
    {
        if (shader is MixShader mix)
            return Mix(mix, numbers);
        if (shader is GlassShader { AbsorptionDistance: > 0f, AbsorptionColor.Texture: not null })
            compilation.Warn("the physical engine absorbs evenly throughout a solid, so a texture for that is not used", shader.Location);
        PrincipledData data = principled.Compile((NearestMaterial.Of(shader) ?? StandIn(shader)) with { Location = shader.Location });

        // Sunflow's shaders know no vertex colours, and a lamp is seen from behind.
        data.Parts &= shader is PrincipledShader ? ~Parts.None : ~(Parts.VertexColors | Parts.CullsBack);
        data.Parts |= shader is ShadowCatcherShader ? Parts.Diffuse | Parts.Catcher : Parts.None;
        return data;
    }

    private static PrincipledShader Shown(Texture texture) => new() { Unlit = true, BaseColor = new(Rgb.White, texture) };

    private PrincipledShader StandIn(Shader shader)
    {
        switch (shader)
        {
            case WireframeShader wire:
                return Shown(new WireframeTexture { Line = wire.Line, Fill = wire.Fill, Width = wire.Width });

            // Views of the classic engine's own light have nothing to show here.
            case DiagnosticShader { View: var view }:
                return view is DiagnosticView.Gray or DiagnosticView.Caustics or DiagnosticView.Irradiance or DiagnosticView.GlobalPhotons
                    ? Grey
                    : Shown(new DiagnosticTexture(view));
            case CustomShader custom:
                return TermTexture.MaterialOf(custom, message => compilation.Warn(message, shader.Location));
            default:
                compilation.Warn(
                    "a shader that traces its own rays cannot run under the physical engine, and is drawn as matt grey", shader.Location);
                return Grey;
        }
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
}
