using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>Compiles the principled material, and finds which of its parts can ever matter.</summary>
internal sealed class PrincipledCompiler(InputCompiler inputs)
{
    private const float Log2E = 1.44269504f;

    private readonly Dictionary<Row, int> _mediumNumbers = [];

    public List<Row> Media { get; } = [new Row(0f, 0f, 0f, 1f)];

    /// <summary>Whether light may go straight through some place on it.</summary>
    public static bool LetsLightThrough(PrincipledShader shader) => IsCutOut(shader) || IsPane(shader);

    public PrincipledData Compile(PrincipledShader shader)
    {
        inputs.Needs = Parts.VertexColors;
        var data = new PrincipledData
        {
            BaseColor = inputs.Add(shader.BaseColor),
            Alpha = IsCutOut(shader) ? inputs.Add(shader.Alpha) : InputCompiler.Plain(1f),
            AlphaCutoff = shader.AlphaCutoff,
        };
        if (IsCutOut(shader))
        {
            data.Parts |= shader.AlphaMode == AlphaMode.Mask ? Parts.Mask : Parts.Blend;
            data.Parts |= shader.Alpha.Texture is null or SampledTexture ? Parts.CutInLeaf : 0;
        }

        if (!shader.DoubleSided && !(shader.Thickness > 0f))
            data.Parts |= Parts.CullsBack | Parts.EmitsFromFront;
        if (shader.Unlit)
        {
            data.Parts |= Parts.Unlit;
        }
        else
        {
            AddBase(shader, ref data);
            AddTransmission(shader, ref data);
            AddLayers(shader, ref data);
        }

        data.Parts |= inputs.Needs;
        return data;
    }

    /// <param name="absorption">In powers of e for a unit of length.</param>
    private int MediumOf(Rgb absorption, float index, SourceLocation location)
    {
        var medium = new Row(absorption * Log2E, index);
        if (_mediumNumbers.TryGetValue(medium, out int number))
            return number;

        if (Media.Count == PhysicalLimits.Media)
            throw new SceneException(
                $"the scene has more than {PhysicalLimits.Media - 1} solids that differ in index or attenuation", location);
        Media.Add(medium);
        return _mediumNumbers[medium] = Media.Count - 1;
    }

    private static bool IsCutOut(PrincipledShader shader) => shader.AlphaMode != AlphaMode.Opaque;

    private static bool IsPane(PrincipledShader shader) =>
        shader is { Unlit: false, Transmission.Factor: > 0f, Thickness: <= 0f } && !IsWhollyMetal(shader)
        && (shader.Roughness.Texture is not null || shader.Roughness.Factor * shader.Roughness.Factor < Microfacets<SingleLane>.LeastWidth);

    private static bool IsWhollyMetal(PrincipledShader shader) => shader.Metallic is { Factor: >= 1f, Texture: null };

    private void AddBase(PrincipledShader shader, ref PrincipledData data)
    {
        data.Metallic = inputs.Add(shader.Metallic);
        data.Roughness = inputs.Add(shader.Roughness);
        data.Specular = inputs.Add(shader.Specular);
        data.SpecularColor = inputs.Add(shader.SpecularColor);
        data.Ior = Math.Max(shader.Ior, 1e-3f);
        data.Emission = inputs.Add(shader.Emission);
        data.Normal = NormalMap(shader.Normal, shader.NormalScale);
        data.Parts |= shader.Emission.Factor.IsBlack ? 0 : Parts.Emission;
        data.Parts |= shader.Metallic.Factor > 0f || shader.Specular.Factor > 0f ? Parts.Specular : 0;
        bool isClear = shader.Transmission is { Factor: >= 1f, Texture: null };
        data.Parts |= IsWhollyMetal(shader) || isClear || shader.BaseColor.Factor.IsBlack ? 0 : Parts.Diffuse;
        if (shader is { ShowsOcclusion: true, Occlusion: { Factor: > 0f and float strength, Texture: { } map } })
        {
            data.Parts |= Parts.Occlusion;
            data.Occlusion = inputs.Add(Rgb.Grey(1f - strength), Rgb.Grey(strength), map, isColor: false);
        }
    }

    private void AddTransmission(PrincipledShader shader, ref PrincipledData data)
    {
        if (IsWhollyMetal(shader))
            return;

        if (shader.Transmission.Factor > 0f)
        {
            data.Transmission = inputs.Add(shader.Transmission);
            data.Parts |= shader.Thickness > 0f ? Parts.Solid : IsPane(shader) ? Parts.Sheet | Parts.Pane : Parts.Sheet;
        }

        if (data.Has(Parts.Solid))
        {
            float Fading(float left) =>
                shader.AttenuationDistance > 0f ? -MathF.Log(Math.Clamp(left, 1e-8f, 1f)) / shader.AttenuationDistance : 0f;
            Rgb color = shader.AttenuationColor;
            data.Medium = MediumOf(new Rgb(Fading(color.R), Fading(color.G), Fading(color.B)), data.Ior, shader.Location);
            data.Dispersion = shader.Dispersion;
            data.Parts |= shader.Dispersion > 0f ? Parts.Dispersion : 0;
            if (shader is { Metallic.Factor: <= 0f, Transmission: { Factor: >= 1f, Texture: null } })
                data.Parts &= ~Parts.Specular;
        }

        if (shader.DiffuseTransmission.Factor > 0f)
        {
            data.Parts |= Parts.Translucent;
            data.DiffuseTransmission = inputs.Add(shader.DiffuseTransmission);
            data.DiffuseTransmissionColor = inputs.Add(shader.DiffuseTransmissionColor);
        }
    }

    private void AddLayers(PrincipledShader shader, ref PrincipledData data)
    {
        if (shader.Clearcoat.Factor > 0f)
        {
            data.Parts |= Parts.Coat;
            data.Coat = inputs.Add(shader.Clearcoat);
            data.CoatRoughness = inputs.Add(shader.ClearcoatRoughness);
            data.CoatNormal = NormalMap(shader.ClearcoatNormal, shader.ClearcoatNormalScale);
        }

        if (!shader.SheenColor.Factor.IsBlack)
        {
            data.Parts |= Parts.Sheen | Parts.Diffuse;
            data.SheenColor = inputs.Add(shader.SheenColor);
            data.SheenRoughness = inputs.Add(shader.SheenRoughness);
        }

        if (shader.Anisotropy.Factor > 0f)
        {
            data.Parts |= Parts.Anisotropy | Parts.Tangents;
            data.Anisotropy = inputs.Add(shader.Anisotropy);
            data.AnisotropyDirection = shader.AnisotropyDirection is { } way
                ? inputs.Add(Rgb.Grey(-1f), Rgb.Grey(2f), way, isColor: false)
                : InputCompiler.Plain(new Rgb(1f, 0f, 0f));
            (float sine, float cosine) = MathF.SinCos(Scalar.Radians(shader.AnisotropyRotation));
            data.AnisotropyTurn = new Vec2(cosine, sine);
        }

        if (shader.Iridescence.Factor > 0f)
        {
            float least = shader.IridescenceThicknessMin, most = shader.IridescenceThicknessMax;
            data.Parts |= Parts.Iridescence;
            data.Iridescence = inputs.Add(shader.Iridescence);
            data.IridescenceIor = Math.Max(shader.IridescenceIor, 1f);
            data.IridescenceThickness = shader.IridescenceThickness is { } map
                ? inputs.Add(Rgb.Grey(least), Rgb.Grey(most - least), map, isColor: false)
                : InputCompiler.Plain(most);
        }
    }

    private Input NormalMap(Texture? map, float scale)
    {
        if (map is null)
            return default;

        inputs.Needs |= Parts.Tangents;
        return inputs.Add(new Rgb(-scale, -scale, -1f), new Rgb(2f * scale, 2f * scale, 2f), map, isColor: false);
    }
}
