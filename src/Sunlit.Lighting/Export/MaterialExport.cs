using System.Text.Json.Nodes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;
using static Sunlit.Scenes.Textures.TextureChannel;

namespace Sunlit.Lighting.Export;

/// <summary>A material in the file.</summary>
/// <param name="UvSets">How many sets of UVs its textures need a mesh to have.</param>
internal sealed record WrittenMaterial(int Index, int UvSets, bool UsesVertexColors);

/// <summary>Writes shaders as glTF's materials, each once for each map that is baked onto it.</summary>
internal sealed class MaterialExport(GlbFile file, LeftOut leftOut)
{
    private readonly TextureExport _textures = new(file, leftOut);
    private readonly Dictionary<(Shader?, Modifier?, BakedMap?), WrittenMaterial> _written = [];

    public WrittenMaterial Add(Shader? shader, Modifier? modifier, BakedMap? map)
    {
        if (_written.TryGetValue((shader, modifier, map), out WrittenMaterial? known))
            return known;
        PrincipledShader material = new ShaderConversion(_textures, leftOut).Of(shader);
        if (modifier is NormalMapModifier normals)
            material = material with { Normal = normals.Texture };
        else if (modifier is not null && map?.Use != BakedUse.Combined)
            leftOut.Add($"the bumps of the modifier '{modifier.Name}'");

        // What is seen through glass changes with the view, so no map can hold it.
        bool isFinished = map?.Use == BakedUse.Combined && material.Transmission.Factor == 0f;
        material = isFinished ? Coverage(material) : map?.Use == BakedUse.Occlusion ? material with { Occlusion = default } : material;
        var writer = new Writer(file, _textures, material, secondSet: map is null ? 1 : 2);
        JsonObject json = writer.Write();
        if (isFinished)
            Show(json, map!, material.Unlit);
        else if (map?.Use == BakedUse.Occlusion)
            json["occlusionTexture"] = _textures.Use(map);
        else if (map?.Use == BakedUse.Lighting)
            Light(json, map);
        return _written[(shader, modifier, map)] =
            new WrittenMaterial(file.Add("materials", json), writer.UvSets, !material.Unlit || !isFinished);
    }

    /// <summary>
    /// All that a finished map leaves of a material. An unlit one has a single texture, so where the alpha needs that, the material
    /// is black and glows with the map instead, which looks the same.
    /// </summary>
    private static PrincipledShader Coverage(PrincipledShader material)
    {
        bool isOpaque = material.AlphaMode == AlphaMode.Opaque;
        return new PrincipledShader
        {
            Name = material.Name,
            Extras = material.Extras,
            BaseColor = isOpaque ? Rgb.White : material.BaseColor with { Factor = Rgb.Black },
            Alpha = material.Alpha,
            AlphaMode = material.AlphaMode,
            AlphaCutoff = material.AlphaCutoff,
            DoubleSided = material.DoubleSided || material.Thickness > 0f,
            Specular = isOpaque ? 1f : 0f,
            Roughness = 1f,
            Unlit = isOpaque,
        };
    }

    private void Show(JsonObject json, BakedMap map, bool isUnlit)
    {
        if (isUnlit)
        {
            json["pbrMetallicRoughness"]!["baseColorTexture"] = _textures.Use(map);
            return;
        }
        json["emissiveTexture"] = _textures.Use(map);
        json["emissiveFactor"] = GlbFile.Numbers(1f, 1f, 1f);
    }

    private void Light(JsonObject json, BakedMap map)
    {
        JsonObject lightmap = file.Extension(json, "MOZ_lightmap");
        foreach ((string key, JsonNode? value) in _textures.Use(map))
            lightmap[key] = value!.DeepClone();
        lightmap["intensity"] = map.Intensity;
        if (map.HdrFile is { } path)
            lightmap["extras"] = new JsonObject { ["hdr"] = string.Join('/', path.Split('/', '\\').Select(Uri.EscapeDataString)) };
    }

    /// <summary>Writes one material. An extension is there only if it changes something.</summary>
    private sealed class Writer(GlbFile file, TextureExport textures, PrincipledShader shader, int secondSet)
    {
        private readonly JsonObject _json = [];

        public int UvSets { get; private set; }

        public JsonObject Write()
        {
            if (shader.Name.Length > 0)
                _json["name"] = shader.Name;
            GlbFile.AddExtras(_json, shader.Extras);
            WriteBase();
            if (shader.Unlit)
            {
                Extension("unlit");
                return _json;
            }
            NormalMap(_json, "normalTexture", shader.Normal, shader.NormalScale);
            if (Map(_json, "occlusionTexture", (shader.Occlusion.Texture, Red)) is { } occlusion)
                occlusion["strength"] = shader.Occlusion.Factor;
            WriteEmission();
            WriteSpecular();
            WriteTransmission();
            WriteLayers();
            return _json;
        }

        private static JsonArray Numbers(Rgb color, float most = 1f) =>
            GlbFile.Numbers(Math.Clamp(color.R, 0f, most), Math.Clamp(color.G, 0f, most), Math.Clamp(color.B, 0f, most));

        private void WriteBase()
        {
            var json = new JsonObject();
            _json["pbrMetallicRoughness"] = json;
            bool isOpaque = shader.AlphaMode == AlphaMode.Opaque;
            json["baseColorFactor"] = Numbers(shader.BaseColor.Factor);
            GlbFile.Append(json, "baseColorFactor", isOpaque ? 1f : Scalar.Saturate(shader.Alpha.Factor));
            (Texture?, TextureChannel) color = (shader.BaseColor.Texture, Color), roughness = (shader.Roughness.Texture, Green);
            Map(json, "baseColorTexture", isOpaque ? [color] : [color, (shader.Alpha.Texture, Alpha)]);
            json["metallicFactor"] = Scalar.Saturate(shader.Metallic.Factor);
            json["roughnessFactor"] = Scalar.Saturate(shader.Roughness.Factor);
            Map(json, "metallicRoughnessTexture",
                shader.Metallic.Factor == 0f ? [roughness] : [roughness, (shader.Metallic.Texture, Blue)]);
            if (!isOpaque)
                _json["alphaMode"] = shader.AlphaMode == AlphaMode.Mask ? "MASK" : "BLEND";
            if (shader.AlphaMode == AlphaMode.Mask)
                _json["alphaCutoff"] = shader.AlphaCutoff;
            if (shader.DoubleSided)
                _json["doubleSided"] = true;
        }

        private void WriteEmission()
        {
            float strength = Math.Max(shader.Emission.Factor.Largest, 1f);
            if (!shader.Emission.Factor.IsBlack)
                Tint(_json, "emissive", shader.Emission with { Factor = shader.Emission.Factor / strength });
            if (strength > 1f)
                Extension("emissive_strength")["emissiveStrength"] = strength;
        }

        private void WriteSpecular()
        {
            if (shader.Ior != 1.5f)
                Extension("ior")["ior"] = shader.Ior;
            if (shader.Specular == 1f && shader.SpecularColor == Rgb.White)
                return;
            Share(Extension("specular"), "specular", shader.Specular, Alpha);
            Tint(Extension("specular"), "specularColor", shader.SpecularColor, most: float.MaxValue);
        }

        private void WriteTransmission()
        {
            if (shader.Transmission.Factor > 0f)
                Share(Extension("transmission"), "transmission", shader.Transmission, Red);
            if (shader.DiffuseTransmission.Factor > 0f)
            {
                Share(Extension("diffuse_transmission"), "diffuseTransmission", shader.DiffuseTransmission, Alpha);
                Tint(Extension("diffuse_transmission"), "diffuseTransmissionColor", shader.DiffuseTransmissionColor);
            }
            if (shader.Thickness <= 0f)
                return;
            JsonObject volume = Extension("volume");
            volume["thicknessFactor"] = shader.Thickness;
            Map(volume, "thicknessTexture", (shader.ThicknessMap, Green));
            volume["attenuationColor"] = Numbers(shader.AttenuationColor);
            if (shader.AttenuationDistance > 0f)
                volume["attenuationDistance"] = shader.AttenuationDistance;
            if (shader.Dispersion > 0f)
                Extension("dispersion")["dispersion"] = shader.Dispersion;
        }

        private void WriteLayers()
        {
            if (shader.Clearcoat.Factor > 0f)
            {
                Share(Extension("clearcoat"), "clearcoat", shader.Clearcoat, Red);
                Share(Extension("clearcoat"), "clearcoatRoughness", shader.ClearcoatRoughness, Green);
                NormalMap(Extension("clearcoat"), "clearcoatNormalTexture", shader.ClearcoatNormal, shader.ClearcoatNormalScale);
            }
            if (!shader.SheenColor.Factor.IsBlack)
            {
                Tint(Extension("sheen"), "sheenColor", shader.SheenColor);
                Share(Extension("sheen"), "sheenRoughness", shader.SheenRoughness, Alpha);
            }
            if (shader.Anisotropy.Factor > 0f)
                WriteAnisotropy(Extension("anisotropy"));
            if (shader.Iridescence.Factor <= 0f)
                return;
            JsonObject film = Extension("iridescence");
            Share(film, "iridescence", shader.Iridescence, Red);
            film["iridescenceIor"] = shader.IridescenceIor;
            film["iridescenceThicknessMaximum"] = shader.IridescenceThicknessMax;
            if (Map(film, "iridescenceThicknessTexture", (shader.IridescenceThickness, Green)) is not null)
                film["iridescenceThicknessMinimum"] = shader.IridescenceThicknessMin;
        }

        private void WriteAnisotropy(JsonObject json)
        {
            json["anisotropyStrength"] = Scalar.Saturate(shader.Anisotropy.Factor);
            json["anisotropyRotation"] = float.DegreesToRadians(shader.AnisotropyRotation);
            // With no directions of its own, the texture's green must be a half: along the tangent.
            (Texture?, TextureChannel) directions = shader is { AnisotropyDirection: null, Anisotropy.Texture: SampledTexture strength }
                ? (strength with { Gain = 0f, Lift = 0.5f }, Green)
                : (shader.AnisotropyDirection, Data);
            Map(json, "anisotropyTexture", directions, (shader.Anisotropy.Texture, Blue));
        }

        private JsonObject Extension(string name) => file.Extension(_json, $"KHR_materials_{name}");

        private void Share(JsonObject json, string name, TexturedNumber value, TextureChannel channel)
        {
            json[$"{name}Factor"] = Scalar.Saturate(value.Factor);
            Map(json, $"{name}Texture", (value.Texture, channel));
        }

        private void Tint(JsonObject json, string name, TexturedColor value, float most = 1f)
        {
            json[$"{name}Factor"] = Numbers(value.Factor, most);
            Map(json, $"{name}Texture", (value.Texture, Color));
        }

        private void NormalMap(JsonObject json, string key, Texture? texture, float scale)
        {
            if (Map(json, key, (texture, Data)) is { } use)
                use["scale"] = scale;
        }

        private JsonObject? Map(JsonObject json, string key, params (Texture?, TextureChannel)[] parts)
        {
            if (textures.Use(shader.Name, secondSet, parts) is not { } use)
                return null;
            UvSets = Math.Max(UvSets, 1 + ((int?)use["texCoord"] ?? 0));
            json[key] = use;
            return use;
        }
    }
}
