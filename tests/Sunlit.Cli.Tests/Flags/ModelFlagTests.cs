using System.Numerics;
using System.Text.Json.Nodes;
using Sunlit.Imaging;

namespace Sunlit.Cli.Tests.Flags;

/// <summary>A red unlit square, two units wide, which slides from x = −2 to 2 in a second, before a camera that sees −4 to 4.</summary>
internal sealed class ModelFlagTests : CommandLineTest
{
    private const string Small = "-resolution 8 4 -filter box --spp 4 --denoise off --sky none";

    [SetUp]
    public void WriteModel()
    {
        float[] numbers = [-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0, 0, 1, -2, 0, 0, 2, 0, 0];
        Folder.Write("cart.bin", [.. numbers.SelectMany(BitConverter.GetBytes)]);
        Folder.Write("cart.gltf", """
            { "asset": { "version": "2.0" }, "buffers": [{ "uri": "cart.bin", "byteLength": 80 }],
              "bufferViews": [{ "buffer": 0, "byteLength": 80 }],
              "accessors": [
                { "bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 4 },
                { "bufferView": 0, "componentType": 5126, "type": "SCALAR", "count": 2, "byteOffset": 48 },
                { "bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 2, "byteOffset": 56 }],
              "nodes": [
                { "name": "Box", "mesh": 0 }, { "name": "Sign", "mesh": 0, "translation": [0, 9, 0] },
                { "name": "Front", "camera": 0, "translation": [0, 0, 5] }, { "name": "Aside", "camera": 0, "translation": [3, 0, 5] }],
              "cameras": [{ "type": "orthographic", "orthographic": { "xmag": 1, "ymag": 2, "znear": 0 } }],
              "meshes": [{ "primitives": [{ "mode": 5, "attributes": { "POSITION": 0 }, "material": 0,
                "extensions": { "KHR_materials_variants": { "mappings": [{ "material": 1, "variants": [0] }] } } }] }],
              "materials": [
                { "name": "Red", "pbrMetallicRoughness": { "baseColorFactor": [1, 0, 0, 1] }, "extensions": { "KHR_materials_unlit": {} } },
                { "name": "Off", "pbrMetallicRoughness": { "baseColorFactor": [0, 1, 0, 1] }, "extensions": { "KHR_materials_unlit": {} } }],
              "extensions": { "KHR_materials_variants": { "variants": [{ "name": "Green" }] } },
              "animations": [{ "name": "Roll", "samplers": [{ "input": 1, "output": 2 }],
                "channels": [{ "sampler": 0, "target": { "node": 0, "path": "translation" } }] }] }
            """);
    }

    [TestCase("", "...##...")]
    [TestCase("--camera Aside", "##......")]
    [TestCase("--clip Roll -frame 18", "....##..")]
    [TestCase("--variant Green", "........")]
    [TestCase("--hide b*", "........")]
    public void FlagsChooseWhatIsSeen(string flags, string row) =>
        Assert.That(RedIn(Render($"{Small} {flags}".Trim(), "~/cart.gltf")), Is.EqualTo(row));

    [Test]
    public void EachFrameHasItsOwnPose([Values("cart.gltf", "yard.sc")] string scene)
    {
        Folder.Write("yard.sc", "gi { type physical } include cart.gltf");
        Run($"{Small} -anim 0 2 --fps 2 -o ~/f####.exr ~/{scene}").Expect(0);
        IEnumerable<string> rows = Enumerable.Range(0, 3).Select(frame => RedIn(Load($"f000{frame}.exr")));
        Assert.That(string.Join(' ', rows), Is.EqualTo(".##..... ...##... .....##."));
    }

    [TestCase("", "..####..")]
    [TestCase("--hide left", "....##..")]
    [TestCase("--hide *t", "........")]
    public void MaterialsOfAnIncludedObjAreHidden(string flags, string row)
    {
        Folder.Write("two.mtl", "newmtl Left\nKe 1 0 0\nnewmtl Right\nKe 1 0 0");
        Folder.Write("two.obj", "mtllib two.mtl\nv -2 -1 0\nv 0 -1 0\nv 2 -1 0\nv -2 1 0\nv 0 1 0\nv 2 1 0\n"
            + "usemtl Left\nf 1 2 5 4\nusemtl Right\nf 2 3 6 5");
        Folder.Write("yard.sc", "gi { type physical } include two.obj include cart.gltf");
        string errors = Run($"{Small} --hide Box -o ~/yard.exr ~/yard.sc {flags}".Trim()).Expect(0).Error;
        Assert.That(RedIn(Load("yard.exr")), Is.EqualTo(row));
        Assert.That(errors, Does.Not.Contain("hides nothing"));
    }

    /// <summary>A white card shows the white sky as it is. At a strength of ½, a map of 0.2 leaves 0.6 of that.</summary>
    [TestCase("--camera none", 0.6, false)]
    [TestCase("--view 0 0", 0.6, false)]
    [TestCase("--view 0 0 --sky ~/sky.exr", 0.6, false)]
    [TestCase("--view 0 0 --occlusion-maps off", 1, false)]
    [TestCase("--camera Front", 1, true)]
    [TestCase("--camera Front --occlusion-maps on", 0.6, false)]
    public void OcclusionMapsDimTheSkyInTheStudioAndAreNamedElsewhere(string flags, double light, bool isNamed)
    {
        // Unlike the plain white sky, one that is a picture gets light samples too.
        var sky = new Picture(16, 8);
        sky.Pixels.Fill(Vector4.One);
        sky.Pixels[4] = new Vector4(50, 50, 50, 1);
        sky.Save(Folder.PathTo("sky.exr"));
        var shade = new Picture(1, 1);
        shade.Pixels.Fill(new Vector4(0.2f, 1, 1, 1));
        shade.Save(Folder.PathTo("shade.exr"));
        JsonNode json = JsonNode.Parse(Bytes("cart.gltf"))!;
        json["materials"]![0] = JsonNode.Parse("""
            { "pbrMetallicRoughness": { "metallicFactor": 0 }, "extensions": { "KHR_materials_specular": { "specularFactor": 0 } },
              "occlusionTexture": { "index": 0, "strength": 0.5 } }
            """);
        json["textures"] = JsonNode.Parse("""[{ "source": 0 }]""");
        json["images"] = JsonNode.Parse("""[{ "uri": "shade.exr" }]""");
        Folder.Write("card.gltf", json.ToJsonString());
        flags += flags.Contains("--sky", StringComparison.Ordinal) ? "" : " --sky white";
        const string Plain = "-resolution 32 32 --spp 64 --denoise off --hide Sign --floor none";
        string errors = Run($"{Plain} {flags} -o ~/card.exr ~/card.gltf").Expect(0).Error;
        Assert.That(Load("card.exr")[16, 16].X, Is.EqualTo(light).Within(0.02));
        Assert.That(errors.Contains("occlusion maps", StringComparison.Ordinal), Is.EqualTo(isNamed));
    }

    [Test]
    public void CheckListsTheNames()
    {
        Assert.That(Run("check ~/cart.gltf").Expect(0).Output, Does.Contain("0 'Front', 1 'Aside'").And.Contain("0 'Roll' (1 s)"));
        JsonNode model = JsonNode.Parse(Run("check --json ~/cart.gltf").Expect(0).Output)!["models"]![0]!;
        Assert.That($"{model["nodes"]![1]} {model["materials"]![0]} {model["variants"]![0]}", Is.EqualTo("Sign Red Green"));
    }

    [Test]
    public void TheFilesNameStandsForAllItsNodes()
    {
        Folder.Write("yard.sc", "shader { name Red type diffuse diff 1 1 1 } object { type file-mesh name cart filename cart.gltf }");
        Run("-bake cart --bake-unwrap obj -resolution 16 16 -o ~/map.exr ~/yard.sc").Expect(0);
        Assert.That(File.ReadLines(Folder.PathTo("map.obj")).Count(line => line.StartsWith("f ", StringComparison.Ordinal)), Is.EqualTo(4));
        Run("measure -o ~/light.json ~/yard.sc").Expect(0);
        JsonNode whole = JsonNode.Parse(Bytes("light.json"))!["instances"]!.AsArray()[^1]!;
        Assert.That($"{whole["name"]} {whole["area"]}", Is.EqualTo("cart.instance 8"));
    }

    [Test]
    public void AnExportedFrameLooksAsItDid()
    {
        Assert.That(Run("-frame 24 -translate ~/out.glb ~/cart.gltf").Expect(0).Error, Does.Contain("animation"));
        Assert.That(RedIn(Render(Small, "~/out.glb")), Is.EqualTo(".....##."));
    }

    private static string RedIn(Picture picture) => string.Concat(picture.Row(1).ToArray().Select(pixel => pixel.X > 0.9f ? '#' : '.'));
}
