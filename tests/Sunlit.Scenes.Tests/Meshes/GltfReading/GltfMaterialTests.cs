using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;
using static Sunlit.Scenes.Tests.Meshes.GltfReading.GltfSample;

namespace Sunlit.Scenes.Tests.Meshes.GltfReading;

internal sealed class GltfMaterialTests
{
    private const string Mesh = $"'meshes': [{{ 'primitives': [{{ {Attributes}, 'material': 0 }}] }}]";

    [Test]
    public void AnEmptyMaterialHasGltfsDefaults() => Assert.That(
        Read("") with { Name = "", Location = default, Occlusion = default },
        Is.EqualTo(new PrincipledShader { BaseColor = Rgb.White, Metallic = 1f, Roughness = 1f, DoubleSided = false }));

    [Test]
    public void EachMapReadsItsOwnChannel()
    {
        PrincipledShader shader = Read("""
            'alphaMode': 'MASK', 'pbrMetallicRoughness': { 'baseColorTexture': T, 'metallicRoughnessTexture': T }, 'normalTexture': T,
            'extensions': {
                'KHR_materials_specular': { 'specularTexture': T, 'specularColorTexture': T },
                'KHR_materials_transmission': { 'transmissionTexture': T },
                'KHR_materials_diffuse_transmission': { 'diffuseTransmissionTexture': T, 'diffuseTransmissionColorTexture': T },
                'KHR_materials_clearcoat': { 'clearcoatTexture': T, 'clearcoatRoughnessTexture': T, 'clearcoatNormalTexture': T },
                'KHR_materials_sheen': { 'sheenColorTexture': T, 'sheenRoughnessTexture': T },
                'KHR_materials_anisotropy': { 'anisotropyTexture': T },
                'KHR_materials_iridescence': { 'iridescenceTexture': T, 'iridescenceThicknessTexture': T } }
            """.Replace(": T", ": { 'index': 0 }", StringComparison.Ordinal));
        static void Reads(TextureChannel channel, params Texture?[] maps) =>
            Assert.That(maps.Select(map => ((SampledTexture)map!).Channel), Is.All.EqualTo(channel));
        Reads(TextureChannel.Color, shader.BaseColor.Texture, shader.SpecularColor.Texture, shader.SheenColor.Texture);
        Reads(TextureChannel.Color, shader.DiffuseTransmissionColor.Texture);
        Reads(TextureChannel.Data, shader.Normal, shader.ClearcoatNormal, shader.AnisotropyDirection);
        Reads(TextureChannel.Red, shader.Transmission.Texture, shader.Clearcoat.Texture, shader.Iridescence.Texture);
        Reads(TextureChannel.Green, shader.Roughness.Texture, shader.ClearcoatRoughness.Texture, shader.IridescenceThickness);
        Reads(TextureChannel.Blue, shader.Metallic.Texture, shader.Anisotropy.Texture);
        Reads(TextureChannel.Alpha, shader.Alpha.Texture, shader.Specular.Texture, shader.SheenRoughness.Texture);
        Reads(TextureChannel.Alpha, shader.DiffuseTransmission.Texture);
    }

    [Test]
    public void FactorsKeepTheirUnits()
    {
        PrincipledShader shader = Read("""
            'emissiveFactor': [1, 0.5, 0], 'pbrMetallicRoughness': { 'baseColorFactor': [1, 1, 1, 0.25] }, 'extensions': {
                'KHR_materials_emissive_strength': { 'emissiveStrength': 8 },
                'KHR_materials_anisotropy': { 'anisotropyRotation': 1.5707964 },
                'KHR_materials_volume': { 'thicknessFactor': 1, 'attenuationDistance': 1e308 } }
            """);
        Assert.That(shader.Emission.Factor, Is.EqualTo(new Rgb(8, 4, 0)));
        Assert.That(shader.AnisotropyRotation, Is.EqualTo(90).Within(1e-4));
        Assert.That(shader.AttenuationDistance, Is.EqualTo(float.MaxValue));
        Assert.That(shader.Alpha.Factor, Is.EqualTo(1), "an opaque material ignores its alpha");
    }

    [Test]
    public void GlossBecomesRoughnessAndSpecularTheReflectance()
    {
        PrincipledShader shader = Read("""
            'extensions': { 'KHR_materials_pbrSpecularGlossiness':
                { 'specularFactor': [0.5, 0.5, 0.5], 'glossinessFactor': 0.8, 'specularGlossinessTexture': { 'index': 0 } } }
            """);
        var gloss = (SampledTexture)shader.Roughness.Texture!;
        Assert.That(shader.Roughness.Factor * (gloss.Lift + gloss.Gain * 0.5f), Is.EqualTo(1 - 0.8 * 0.5).Within(1e-6));
        Assert.That(Math.Pow((shader.Ior - 1) / (shader.Ior + 1), 2) * shader.SpecularColor.Factor.R, Is.EqualTo(0.5).Within(0.005));
        Assert.That(shader.Metallic.Factor, Is.Zero);
    }

    [Test]
    public void ATextureTransformScalesThenTurnsThenMoves()
    {
        var map = (SampledTexture)Read("""
            'emissiveTexture': { 'index': 0, 'extensions':
                { 'KHR_texture_transform': { 'offset': [0.1, 0.2], 'rotation': 1.5707964, 'scale': [2, 3] } } }
            """).Emission.Texture!;
        // In glTF's terms (0.25, 0.125) is scaled to (0.5, 0.375), and a quarter turn takes (u, v) to (v, −u).
        Vec2 place = map.Offset + map.AlongU * 0.25f + map.AlongV * (1 - 0.125f);
        Assert.That(new[] { place.X, 1 - place.Y }, Is.EqualTo(new[] { 0.375f + 0.1f, -0.5f + 0.2f }).Within(1e-6));
    }

    [Test]
    public void AHigherSetOfUvsTakesOneOfTheMeshsTwo()
    {
        var sample = new GltfSample();
        sample.Add("VEC2", 5, 1, 5, 1, 5, 1);
        Instance part = sample.Read($$"""
            'meshes': [{ 'primitives': [{ 'attributes': { 'POSITION': 0, 'TEXCOORD_0': 2, 'TEXCOORD_3': 3 }, 'material': 0 }] }],
            {{OneTexture}},
            'materials': [{ 'pbrMetallicRoughness': { 'baseColorTexture': { 'index': 0 } },
                'emissiveTexture': { 'index': 0, 'texCoord': 3 } }]
            """).Instances[0];
        Assert.That(((SampledTexture)((PrincipledShader)part.Shaders[0]!).Emission.Texture!).UvSet, Is.EqualTo(1));
        Assert.That(MeshOf(part).SecondUvs.Values, Is.EqualTo(Enumerable.Repeat(new Vec2(5, 0), 3)));
        Assert.That(sample.Problems, Is.Empty);
    }

    [Test]
    public void Ktx2UsesItsFallbackOrIsNamed([Values] bool hasFallback)
    {
        var sample = new GltfSample();
        Model model = sample.Read($$"""
            {{Mesh}}, 'materials': [{ 'emissiveTexture': { 'index': 0 } }], 'extensionsRequired': ['KHR_texture_basisu'],
            'textures': [{ {{(hasFallback ? "'source': 0, " : "")}} 'sampler': 0,
                'extensions': { 'KHR_texture_basisu': { 'source': 1 } } }],
            'images': [{ 'uri': 'data:,%89PNG' }, { 'uri': 'absent.ktx2' }], 'samplers': [{ 'magFilter': 9728, 'wrapT': 33648 }]
            """);
        var map = ((PrincipledShader)model.Instances[0].Shaders[0]!).Emission.Texture as SampledTexture;
        Assert.That(map is { Image.Bytes: [0x89, _, _, _], Nearest: true, WrapU: TextureWrap.Repeat, WrapV: TextureWrap.Mirror },
            Is.EqualTo(hasFallback));
        Assert.That(sample.Problems.Select(problem => problem.Message), hasFallback ? Is.Empty : Has.One.Contains("KTX2"));
    }

    private static PrincipledShader Read(string material) =>
        (PrincipledShader)new GltfSample().Read($"{Mesh}, 'materials': [{{ {material} }}], {OneTexture}").Instances[0].Shaders[0]!;
}
