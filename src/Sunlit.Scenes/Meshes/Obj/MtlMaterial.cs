using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Meshes.Obj;

/// <summary>The keys of one material, in lower case, and the principled shader that is nearest to what they mean.</summary>
/// <param name="isBlenders">Blender writes its own roughness, metal and normal maps under keys that others use otherwise.</param>
internal sealed class MtlMaterial(string name, bool isBlenders)
{
    public string Name => name;

    /// <summary>A single number is kept as a grey.</summary>
    public Dictionary<string, Rgb> Values { get; } = [];

    public Dictionary<string, MtlMap> Maps { get; } = [];

    private int Illumination => (int)(Number("illum") ?? 2f);

    private bool HasPhysicalKeys => Values.ContainsKey("pr") || Values.ContainsKey("pm") || Maps.ContainsKey("map_pr");

    public MeshMaterial Finish()
    {
        // A picture replaces its colour: exporters write black, grey or nothing beside one.
        PrincipledShader shader = new()
        {
            Name = name,
            BaseColor = Map("map_kd", TextureChannel.Color) is { } paint
                ? new TexturedColor(Rgb.White, paint)
                : Color("kd") ?? MeshMaterial.PlainColor,
            Emission = Emission(),
            Roughness = Roughness(),
            Ior = Number("ni") is > 1.01f and var index ? Math.Min(index, 10f) : 1.5f,
            SheenColor = new TexturedColor(Rgb.Grey(Share("ps").Factor), Share("ps").Texture),
            SheenRoughness = 0.5f,
            Clearcoat = Share("pc"),
            ClearcoatRoughness = Share("pcr"),
            Anisotropy = Share("aniso"),
            AnisotropyRotation = 360f * Share("anisor").Factor,
        };
        return WithRelief(WithCoverage(WithReflection(shader)));
    }

    private static bool IsNormalMap(string path) =>
        Path.GetFileNameWithoutExtension(path).ToLowerInvariant() is var stem &&
        (stem.Contains("norm", StringComparison.Ordinal) ||
            stem.Split('_', '-', ' ', '.').Skip(1).Any(word => word is "n" or "nm" or "nor" or "nrm" or "ddn"));

    private float? Number(string key) => Values.TryGetValue(key, out Rgb value) ? value.R : null;

    private Rgb? Color(string key) => !Values.TryGetValue(key, out Rgb color) ? null
        : color.Largest > 2f ? Saturated(color / 255f)
        : Saturated(color);

    private static Rgb Saturated(Rgb color) => new(Math.Min(color.R, 1f), Math.Min(color.G, 1f), Math.Min(color.B, 1f));

    private SampledTexture? Map(string key, TextureChannel channel = TextureChannel.Green) => Maps.GetValueOrDefault(key)?.As(channel);

    private TexturedNumber Share(string key) => Map("map_" + key) is { } map
        ? new TexturedNumber(1f, map)
        : Math.Min(Number(key) ?? 0f, 1f);

    private TexturedColor Emission()
    {
        Rgb color = Values.GetValueOrDefault("ke");
        return Map("map_ke", TextureChannel.Color) is { } map ? new TexturedColor(color.IsBlack ? Rgb.White : color, map) : color;
    }

    private TexturedNumber Roughness()
    {
        if (Values.ContainsKey("pr") || Maps.ContainsKey("map_pr"))
            return Share("pr");
        if (Map("map_ns") is { } map)
            return new TexturedNumber(1f, isBlenders ? map : map with { Gain = -map.Gain, Lift = 1f - map.Lift });
        // A Phong exponent n is as wide as a microfacet lobe with α² = 2 / (n + 2) (Walter 2007), and α is the roughness squared.
        float exponent = Number("ns") ?? 20f;
        return isBlenders ? Math.Max(1f - MathF.Sqrt(exponent / 1000f), 0f)
            : exponent >= 1000f && Illumination > 2 ? 0f
            : MathF.Pow(2f / (exponent + 2f), 0.25f);
    }

    private PrincipledShader WithReflection(PrincipledShader shader)
    {
        SampledTexture? map = Map("map_ks", TextureChannel.Color);
        Rgb specular = Color("ks") ?? Rgb.Grey(HasPhysicalKeys || map is not null ? 0.5f : 0f);
        bool isMirror = Illumination is 3 or 5 or 8;
        // Modellers write Ks 0.5 or more for an ordinary highlight.
        shader = shader with
        {
            Specular = Illumination < 2 && !HasPhysicalKeys ? 0f : map is null ? Math.Min(2f * specular.Largest, 1f) : 1f,
            SpecularColor = new TexturedColor(specular.IsBlack ? Rgb.White : specular / specular.Largest, map),
            Metallic = Share("pm"),
        };
        if (isBlenders && Map("map_refl") is { } metal)
            return shader with { Metallic = new TexturedNumber(1f, metal) };
        if (!isMirror || HasPhysicalKeys || specular.IsBlack)
            return shader;
        if (isBlenders)
            return shader with { Metallic = Math.Min(Number("ka") ?? 1f, 1f) };
        Rgb diffuse = shader.BaseColor.Factor;
        return shader with
        {
            Metallic = specular.Largest / (specular.Largest + diffuse.Largest),
            BaseColor = shader.BaseColor with { Factor = Saturated(diffuse + specular) },
        };
    }

    private PrincipledShader WithCoverage(PrincipledShader shader)
    {
        // Some exporters have d or Tr the wrong way round, and nobody means a material to be invisible.
        float opacity = (Number("d") ?? 1f - Number("tr")) is > 0f and < 1f and float given ? given : 1f;
        if ((Maps.GetValueOrDefault("map_d") ?? Maps.GetValueOrDefault("map_opacity")) is { } mask)
        {
            bool hasAlpha = mask.HasAlpha();
            // With no alpha, the colour's own picture is named here only out of habit.
            if (hasAlpha || mask.Path != Maps.GetValueOrDefault("map_kd")?.Path)
            {
                var alpha = new TexturedNumber(opacity, mask.As(hasAlpha ? TextureChannel.Alpha : TextureChannel.Green));
                return shader with { Alpha = alpha, AlphaMode = AlphaMode.Blend };
            }
        }
        Rgb filter = Color("tf") ?? Rgb.Black;
        if (isBlenders && HasPhysicalKeys && !filter.IsBlack)
            shader = shader with { Transmission = filter.Mean, Thickness = 1f };
        if (opacity < 1f)
            return shader with { Alpha = opacity, AlphaMode = AlphaMode.Blend };
        // Several exporters write illum 4 for everything, so only the models with refraction mean glass.
        if (Illumination is not (6 or 7) || isBlenders || shader.BaseColor.Texture is not null)
            return shader;
        Rgb tint = filter.Largest > 0.5f ? filter : Rgb.Mix(Rgb.White, shader.BaseColor.Factor, 0.5f * shader.BaseColor.Factor.Largest);
        TexturedNumber roughness = HasPhysicalKeys ? shader.Roughness : 0f;
        return shader with { BaseColor = tint, Transmission = 1f, Specular = 1f, SpecularColor = Rgb.White, Roughness = roughness };
    }

    /// <summary>The key for heights is as often used for a normal map, which only its name gives away.</summary>
    private MeshMaterial WithRelief(PrincipledShader shader)
    {
        MtlMap? normals = Maps.GetValueOrDefault("norm"), heights = Maps.GetValueOrDefault("bump");
        if (heights is not null && (isBlenders || IsNormalMap(heights.Path) || heights.Path == normals?.Path))
            (normals, heights) = (normals ?? heights, null);
        return new MeshMaterial(
            shader with { Normal = normals?.As(TextureChannel.Data), NormalScale = normals?.Strength ?? 1f },
            heights is null ? null : new BumpModifier { Texture = heights.As(TextureChannel.Green), Scale = heights.Strength });
    }
}
