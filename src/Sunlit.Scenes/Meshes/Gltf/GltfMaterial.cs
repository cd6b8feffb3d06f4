using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>A glTF material as a principled shader, and what that needs of a mesh.</summary>
internal sealed class GltfMaterial
{
    /// <summary>Stands for glTF's index of 0, with which a specular colour is the reflectance itself.</summary>
    private const float GreatestIor = 1000f;

    private const float Brightest = 1e18f;

    private readonly GltfFile _file;
    private readonly GltfTextures _textures;
    private readonly List<int> _sets = [];

    /// <param name="json">May hold nothing, which gives glTF's default material.</param>
    public GltfMaterial(GltfJson json, GltfFile file, GltfTextures textures)
    {
        (Json, _file, _textures) = (json, file, textures);
        Name = json.Exists ? json.Name("material") : "default";
        Shader = Read();
        if (_sets.Exists(set => set > 1))
        {
            // A mesh has two sets of UVs. They become the first two that this material uses, and its textures are told so.
            Needs = new GltfMeshNeeds(_sets[0], _sets[Math.Min(1, _sets.Count - 1)]);
            Shader = Read();
        }
        Texture? directed = Shader.Normal ?? Shader.ClearcoatNormal ?? Shader.AnisotropyDirection;
        if (directed is not null || Shader.Anisotropy.Factor > 0f)
            Needs = Needs with { Tangents = TangentUvs.Of(directed as SampledTexture) };
        Needs = Needs with { UsesSecondSet = _sets.Contains(Needs.SecondSet) && Needs.SecondSet != Needs.FirstSet };

        // These are a rasteriser's stand-ins for what tracing finds. Unless they are shown, they ask nothing of the mesh.
        GltfJson thickness = json.Extension("KHR_materials_volume")["thicknessTexture"];
        Shader = Shader with { ThicknessMap = Slotted(textures.Read(thickness, TextureChannel.Green)), Extras = json["extras"].Source };
        if (!Shader.ShowsOcclusion)
            Shader = Shader with { Occlusion = Occlusion(Slotted(textures.Read(json["occlusionTexture"], TextureChannel.Red))) };
        if (textures.ShowsOcclusion is null && Shader is { Unlit: false, Occlusion: { Factor: > 0f, Texture: not null } })
            file.LeaveOut("the occlusion maps, since tracing finds the shade (--occlusion-maps on adds them)");
    }

    public GltfJson Json { get; }
    public string Name { get; }
    public PrincipledShader Shader { get; }
    public GltfMeshNeeds Needs { get; } = new(0, 1);

    private PrincipledShader Read()
    {
        GltfJson glossy = Json.Extension("KHR_materials_pbrSpecularGlossiness");
        PrincipledShader shader = glossy.Exists ? SpecularGlossiness(glossy) : MetallicRoughness(Json["pbrMetallicRoughness"]);
        AlphaMode mode = Json["alphaMode"].Text() switch { "MASK" => AlphaMode.Mask, "BLEND" => AlphaMode.Blend, _ => AlphaMode.Opaque };
        float strength = Json.Extension("KHR_materials_emissive_strength")["emissiveStrength"].Number(1f, 0f, Brightest);
        Rgb emission = Json["emissiveFactor"].Color(0f, Brightest) * strength;
        bool showsOcclusion = _textures.ShowsOcclusion == true && Json["occlusionTexture"].Exists;
        return WithLayers(WithTransmission(shader)) with
        {
            Name = Name,
            Location = new SourceLocation(_file.Path),
            Emission = Color(emission, Json["emissiveTexture"]),
            Normal = Map(Json["normalTexture"], TextureChannel.Data),
            NormalScale = Json["normalTexture"]["scale"].Number(1f),
            Alpha = mode == AlphaMode.Opaque ? 1f : shader.Alpha,
            AlphaMode = mode,
            AlphaCutoff = Json["alphaCutoff"].Number(0.5f, 0f),
            DoubleSided = Json["doubleSided"].Flag(false),
            Unlit = Json.Extension("KHR_materials_unlit").Exists,
            Occlusion = showsOcclusion ? Occlusion(Map(Json["occlusionTexture"], TextureChannel.Red)) : default,
            ShowsOcclusion = showsOcclusion,
        };
    }

    private TexturedNumber Occlusion(SampledTexture? map) => new(Json["occlusionTexture"]["strength"].Number(1f, 0f, 1f), map);

    private PrincipledShader Base(GltfJson factor, GltfJson texture)
    {
        float[] color = factor.Numbers(1f, 1f, 1f, 1f);
        SampledTexture? map = Map(texture, TextureChannel.Color);
        return new PrincipledShader
        {
            BaseColor = new TexturedColor(new Rgb(Scalar.Saturate(color[0]), Scalar.Saturate(color[1]), Scalar.Saturate(color[2])), map),
            Alpha = new TexturedNumber(Scalar.Saturate(color[3]), map is null ? null : map with { Channel = TextureChannel.Alpha }),
        };
    }

    private PrincipledShader MetallicRoughness(GltfJson json)
    {
        GltfJson specular = Json.Extension("KHR_materials_specular");
        float ior = Json.Extension("KHR_materials_ior")["ior"].Number(1.5f);
        return Base(json["baseColorFactor"], json["baseColorTexture"]) with
        {
            Metallic = Share(json["metallicFactor"], 1f, json["metallicRoughnessTexture"], TextureChannel.Blue),
            Roughness = Share(json["roughnessFactor"], 1f, json["metallicRoughnessTexture"], TextureChannel.Green),
            Ior = ior == 0f ? GreatestIor : Math.Clamp(ior, 1f, GreatestIor),
            Specular = Share(specular["specularFactor"], 1f, specular["specularTexture"], TextureChannel.Alpha),
            SpecularColor = Color(specular["specularColorFactor"].Color(1f, Brightest), specular["specularColorTexture"]),
        };
    }

    private PrincipledShader SpecularGlossiness(GltfJson json)
    {
        float glossiness = json["glossinessFactor"].Number(1f, 0f, 1f);
        return Base(json["diffuseFactor"], json["diffuseTexture"]) with
        {
            Ior = GreatestIor,
            SpecularColor = Color(json["specularFactor"].Color(1f), json["specularGlossinessTexture"]),
            Roughness = Map(json["specularGlossinessTexture"], TextureChannel.Alpha) is { } map
                ? new TexturedNumber(1f, map with { Lift = 1f, Gain = -glossiness })
                : 1f - glossiness,
        };
    }

    private PrincipledShader WithTransmission(PrincipledShader shader)
    {
        GltfJson clear = Json.Extension("KHR_materials_transmission"), volume = Json.Extension("KHR_materials_volume");
        GltfJson diffuse = Json.Extension("KHR_materials_diffuse_transmission");
        return shader with
        {
            Transmission = Share(clear["transmissionFactor"], 0f, clear["transmissionTexture"], TextureChannel.Red),
            Thickness = volume["thicknessFactor"].Number(0f, 0f),
            AttenuationColor = volume["attenuationColor"].Color(1f),
            AttenuationDistance = volume["attenuationDistance"].Number(0f, 0f),
            Dispersion = Json.Extension("KHR_materials_dispersion")["dispersion"].Number(0f, 0f),
            DiffuseTransmission =
                Share(diffuse["diffuseTransmissionFactor"], 0f, diffuse["diffuseTransmissionTexture"], TextureChannel.Alpha),
            DiffuseTransmissionColor =
                Color(diffuse["diffuseTransmissionColorFactor"].Color(1f), diffuse["diffuseTransmissionColorTexture"]),
        };
    }

    private PrincipledShader WithLayers(PrincipledShader shader)
    {
        GltfJson coat = Json.Extension("KHR_materials_clearcoat"), sheen = Json.Extension("KHR_materials_sheen");
        GltfJson grain = Json.Extension("KHR_materials_anisotropy"), film = Json.Extension("KHR_materials_iridescence");
        return shader with
        {
            Clearcoat = Share(coat["clearcoatFactor"], 0f, coat["clearcoatTexture"], TextureChannel.Red),
            ClearcoatRoughness = Share(coat["clearcoatRoughnessFactor"], 0f, coat["clearcoatRoughnessTexture"], TextureChannel.Green),
            ClearcoatNormal = Map(coat["clearcoatNormalTexture"], TextureChannel.Data),
            ClearcoatNormalScale = coat["clearcoatNormalTexture"]["scale"].Number(1f),
            SheenColor = Color(sheen["sheenColorFactor"].Color(0f), sheen["sheenColorTexture"]),
            SheenRoughness = Share(sheen["sheenRoughnessFactor"], 0f, sheen["sheenRoughnessTexture"], TextureChannel.Alpha),
            Anisotropy = Share(grain["anisotropyStrength"], 0f, grain["anisotropyTexture"], TextureChannel.Blue),
            AnisotropyRotation = float.RadiansToDegrees(grain["anisotropyRotation"].Number(0f) % MathF.Tau),
            AnisotropyDirection = Map(grain["anisotropyTexture"], TextureChannel.Data),
            Iridescence = Share(film["iridescenceFactor"], 0f, film["iridescenceTexture"], TextureChannel.Red),
            IridescenceIor = film["iridescenceIor"].Number(1.3f, 1f, GreatestIor),
            IridescenceThicknessMin = film["iridescenceThicknessMinimum"].Number(100f, 0f),
            IridescenceThicknessMax = film["iridescenceThicknessMaximum"].Number(400f, 0f),
            IridescenceThickness = Map(film["iridescenceThicknessTexture"], TextureChannel.Green),
        };
    }

    private TexturedNumber Share(GltfJson factor, float fallback, GltfJson texture, TextureChannel channel) =>
        new(factor.Number(fallback, 0f, 1f), Map(texture, channel));

    private TexturedColor Color(Rgb factor, GltfJson texture) => new(factor, Map(texture, TextureChannel.Color));

    private SampledTexture? Map(GltfJson use, TextureChannel channel)
    {
        if (_textures.Read(use, channel) is not { } texture)
            return null;
        if (!_sets.Contains(texture.UvSet))
            _sets.Add(texture.UvSet);
        if (_sets.IndexOf(texture.UvSet) > 1)
            _file.LeaveOut($"the textures on a third set of UVs in the material '{Name}'");
        return Slotted(texture);
    }

    private SampledTexture? Slotted(SampledTexture? texture) =>
        texture?.UvSet == Needs.FirstSet ? texture with { UvSet = 0 }
        : texture?.UvSet == Needs.SecondSet ? texture with { UvSet = 1 }
        : null;
}

/// <summary>Which of a file's sets of UVs become a mesh's two, and what its tangents follow, if it needs any.</summary>
internal sealed record GltfMeshNeeds(int FirstSet, int SecondSet)
{
    public bool UsesSecondSet { get; init; }
    public TangentUvs? Tangents { get; init; }
}
