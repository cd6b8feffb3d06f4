using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Classic.Tables;

/// <summary>Keeps what Sunflow's surfaces can show. That leaves out anisotropy, iridescence, dispersion and the coat's normal.</summary>
internal static class PrincipledCompiler
{
    public const int GlossySamples = 4;

    public static NearestSurfaceData Compile(PrincipledShader shader, TextureCompiler textures)
    {
        ColorSource Source(Rgb factor, Texture? texture, bool isColor) => texture is null || factor.IsBlack
            ? ColorSource.Plain(factor)
            : textures.Add(texture, isColor) with { Gain = factor };
        ColorSource Color(TexturedColor color) => Source(color.Factor, color.Texture, isColor: true);
        ColorSource Number(TexturedNumber number) => Source(Rgb.Grey(number.Factor), number.Texture, isColor: false);
        float Absorbed(float kept) => shader.AttenuationDistance > 0f ? -MathF.Log(Math.Max(kept, 1e-6f)) / shader.AttenuationDistance : 0f;
        float ior = Math.Max(shader.Ior, 1e-3f), ratio = (ior - 1f) / (ior + 1f);
        bool isSolid = shader.Thickness > 0f;
        return new NearestSurfaceData
        {
            Traits = (shader.Unlit ? PrincipledTraits.Unlit : 0)
                | (isSolid ? PrincipledTraits.Solid : shader.DoubleSided ? 0 : PrincipledTraits.OneSided)
                | (shader.AlphaMode == AlphaMode.Mask ? PrincipledTraits.Masked : 0)
                | (shader.AlphaMode == AlphaMode.Blend ? PrincipledTraits.Blended : 0),
            BaseColor = Color(shader.BaseColor),
            Metallic = Number(shader.Metallic),
            Roughness = Number(shader.Roughness),
            Specular = Number(shader.Specular),
            Facing = Color(shader.SpecularColor).Scaled(ratio * ratio),
            Emission = shader.Unlit ? default : Color(shader.Emission),
            Alpha = shader.AlphaMode == AlphaMode.Opaque ? default : Number(shader.Alpha),
            Transmission = Number(shader.Transmission),
            DiffuseTransmission = Number(shader.DiffuseTransmission),
            DiffuseTransmissionColor = Color(shader.DiffuseTransmissionColor),
            Clearcoat = Number(shader.Clearcoat),
            Sheen = Color(shader.SheenColor),
            Normal = Source(Rgb.White, shader.Normal, isColor: false),
            ClearcoatRoughness = shader.ClearcoatRoughness.Factor,
            NormalScale = shader.NormalScale,
            AlphaCutoff = shader.AlphaCutoff,
            Ior = ior,
            Absorption =
                new Rgb(Absorbed(shader.AttenuationColor.R), Absorbed(shader.AttenuationColor.G), Absorbed(shader.AttenuationColor.B)),
        };
    }
}
