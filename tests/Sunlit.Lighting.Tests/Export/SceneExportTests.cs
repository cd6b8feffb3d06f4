using System.Diagnostics;
using System.Numerics;
using System.Text.Json.Nodes;
using SharpGLTF.Schema2;
using Sunlit.Imaging;
using Sunlit.Imaging.Formats;
using Sunlit.Imaging.Formats.Png;
using Sunlit.Lighting.Export;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using Sunlit.Tests.Support;
using AlphaMode = Sunlit.Scenes.Shaders.AlphaMode;
using Camera = Sunlit.Scenes.Cameras.Camera;
using Scene = Sunlit.Scenes.Scene;

namespace Sunlit.Lighting.Tests.Export;

/// <summary>What is written is read again by our reader, by SharpGLTF and by Khronos' validator.</summary>
internal sealed class SceneExportTests
{
    private static readonly TriangleMesh Triangle = new()
    {
        Points = [Vec3.Zero, Vec3.UnitX, Vec3.UnitY],
        Indices = [0, 1, 2],
        Normals = new([Vec3.UnitZ], Interpolation.Face),
        Uvs = new([new(0, 0), new(1, 0), new(0, 1)], Interpolation.Vertex),
        SecondUvs = new([new(5, 5), new(6, 5), new(5, 6)], Interpolation.FaceVarying),
    };

    private static readonly ImageTexture Dot = new("dot") { Bytes = [.. PngEncoder.Encode(1, 1, [TextureImage.Pack(10, 20, 30, 40)])] };

    private static PrincipledShader Everything => new()
    {
        Name = "all",
        BaseColor = new(new Rgb(0.5f, 0.25f, 1f), Map(TextureChannel.Color)),
        Alpha = new(0.75f, Map(TextureChannel.Alpha)),
        AlphaMode = AlphaMode.Mask,
        AlphaCutoff = 0.125f,
        Metallic = new(0.5f, Map(TextureChannel.Blue)),
        Roughness = new(0.25f, Map(TextureChannel.Green)),
        Emission = new(new Rgb(8, 4, 0), Map(TextureChannel.Color) with { UvSet = 1, WrapU = TextureWrap.Mirror, Nearest = true }),
        Normal = Map(TextureChannel.Data) with { AlongU = new(2, 0), AlongV = new(0, -4), Offset = new(0.5f, 0.25f) },
        NormalScale = 2,
        Ior = 1.25f,
        Specular = new(0.5f, Map(TextureChannel.Alpha)),
        SpecularColor = new Rgb(2, 1, 1),
        Transmission = 0.5f,
        Thickness = 2,
        AttenuationColor = new Rgb(1, 0.5f, 0),
        AttenuationDistance = 3,
        Dispersion = 0.5f,
        DiffuseTransmission = 0.25f,
        Clearcoat = new(1, Map(TextureChannel.Red)),
        ClearcoatRoughness = 0.125f,
        SheenColor = Rgb.Grey(0.5f),
        SheenRoughness = 0.5f,
        Anisotropy = new(0.5f, Map(TextureChannel.Blue)),
        AnisotropyDirection = Map(TextureChannel.Data),
        AnisotropyRotation = 90,
        Iridescence = 1,
        IridescenceThicknessMax = 300,
        Occlusion = new(0.5f, Map(TextureChannel.Red)),
    };

    [Test]
    public void EveryPartOfAMaterialComesBack()
    {
        var back = (PrincipledShader)ReadBack(new Scene { Instances = [new Instance(Triangle, Everything)] }).Instances[0].Shaders[0]!;
        static string Described(PrincipledShader shader) => System.Text.RegularExpressions.Regex.Replace(
            $"{shader with { Location = default }} {shader.Occlusion}", @"Path = [^,]*|(?<=[( ])-(?=0[,)])", "");
        Assert.That(Described(back), Is.EqualTo(Described(Everything)));
        Assert.That(((SampledTexture)back.Normal!).Image.Bytes, Is.EqualTo(Dot.Bytes).AsCollection);
    }

    [Test]
    public void ChannelsThatGltfKeepsElsewhereAreRepacked()
    {
        var shader = new PrincipledShader { Metallic = 1f, Roughness = new(1, Map(TextureChannel.Alpha) with { Gain = -1, Lift = 1 }) };
        var back = (PrincipledShader)ReadBack(new Scene { Instances = [new Instance(Triangle, shader)] }).Instances[0].Shaders[0]!;
        uint texel = PictureReader.Read(((SampledTexture)back.Roughness.Texture!).Image.Bytes.AsMemory(), "").Bytes![0];
        Assert.That((texel >> 8 & 255, texel >> 16 & 255), Is.EqualTo((255u - 40, 255u)));
    }

    [Test]
    public void AnyTransformPutsTheCornersWhereTheyWere()
    {
        var random = new Random(5);
        Vec3 Any() => new(2 * random.NextSingle() - 1, 2 * random.NextSingle() - 1, 2 * random.NextSingle() - 1);
        Instance[] instances =
            [.. Enumerable.Range(0, 50).Select(n => new Instance(Triangle) { Name = $"n{n}",
                Motion = new Transform(Any(), Any(), Any(), Any()) })];
        ModelRoot model = ModelRoot.ParseGLB(Write(new Scene { Instances = [.. instances] }));
        Assert.That(model.LogicalMeshes, Has.Count.EqualTo(1));
        foreach (Instance instance in instances)
        {
            Vector3 found =
                Vector3.Transform(new Vector3(1, 2, 3), model.LogicalNodes.Single(node => node.Name == instance.Name).WorldMatrix);
            Assert.That((new Vec3(found.X, found.Y, found.Z) - instance.Motion.First.Point(new Vec3(1, 2, 3))).Length, Is.LessThan(1e-3));
        }
    }

    [Test]
    public void AModelKeepsItsTreeAndItsNotes()
    {
        using var folder = new ScratchFolder();
        JsonNode json = JsonNode.Parse(File.ReadAllText(Conformance("scenes/gltf/hidden_node.gltf")))!;
        json["nodes"] = JsonNode.Parse("""
            [{ "name": "Level", "children": [2, 3], "translation": [1, 2, 3] }, { "name": "Eye", "camera": 0, "translation": [0, 0, 9] },
             { "name": "Wall", "mesh": 0, "scale": [2, 2, 2] }, { "name": "Spawn", "extras": { "team": "red" } }]
            """);
        json["cameras"] = JsonNode.Parse("""[{ "type": "perspective", "perspective": { "yfov": 0.5, "znear": 0.25 } }]""");
        json["materials"] = JsonNode.Parse("""[{ "extras": { "sound": "tin" } }]""");
        json["meshes"]![0]!["primitives"]![0]!["material"] = 0;
        json["meshes"]![0]!["extras"] = JsonNode.Parse("""{ "solid": true }""");
        json["scenes"]![0]!["extras"] = JsonNode.Parse("""{ "gravity": 9 }""");
        json["asset"]!["copyright"] = "CC BY, Ann";
        ModelRoot model = ModelRoot.ParseGLB(Write(SceneLoader.Load(folder.Write("a.gltf", json.ToJsonString())).SceneOrThrow()));
        Assert.That(
            string.Join(' ', model.LogicalNodes.Select(node => $"{node.VisualParent?.Name}/{node.Name}")),
            Is.EqualTo("/Level /Eye Level/Wall Level/Spawn"));
        Assert.That(model.LogicalNodes[2].LocalMatrix, Is.EqualTo(Matrix4x4.CreateScale(2)));
        Assert.That((string?)model.LogicalNodes[3].Extras["team"], Is.EqualTo("red"));
        Assert.That(
            $"{model.LogicalMaterials[0].Extras["sound"]} {model.LogicalMeshes[0].Extras["solid"]} {model.DefaultScene.Extras["gravity"]}",
            Is.EqualTo("tin true 9"));
        Assert.That(model.Asset.Copyright, Is.EqualTo("CC BY, Ann"));
        Assert.That(((CameraPerspective)model.LogicalNodes[1].Camera.Settings).VerticalFOV, Is.EqualTo(0.5).Within(1e-6));
    }

    [Test]
    public void ASceneWithZUpIsStoodUprightWithItsLightsAndCamera()
    {
        List<Diagnostic> problems = [];
        var scene = new Scene
        {
            Instances =
                [new Instance(Triangle) { Motion = Transform.Translation(Vec3.UnitZ) }, new Instance(new JuliaSet()) { Name = "fractal" }],
            Lights = [new SpotLight { Center = new Vec3(1, 2, 3), Intensity = new Rgb(8, 4, 2) }, new SunSkyLight()],
            Camera = Camera.LookAt(new Vec3(0, -5, 0), Vec3.Zero, Vec3.UnitZ),
        };
        Model back = ReadBack(scene, problems);
        var spot = (SpotLight)back.Lights.Single();
        Vec3[] found = [back.Instances.Single().Motion.First.Origin, spot.Center, spot.Direction, back.Camera!.Motion.First.Origin];
        Vec3[] expected = [Vec3.UnitY, new(1, 3, -2), -Vec3.UnitY, new(0, 0, 5)];
        Assert.That(found.Zip(expected, (a, b) => (a - b).Length), Is.All.LessThan(1e-5));
        Assert.That(spot.Intensity, Is.EqualTo(new Rgb(8, 4, 2)));
        Assert.That(problems.Single().Message, Does.Contain("'fractal'").And.Contain("the sky"));
    }

    [TestCase(BakedUse.Combined, "pbrMetallicRoughness/baseColorTexture")]
    [TestCase(BakedUse.Occlusion, "occlusionTexture")]
    [TestCase(BakedUse.Lighting, "extensions/MOZ_lightmap")]
    public void ABakeIsOnTheSecondUvsOfEachInstance(BakedUse use, string slot)
    {
        byte[] glb = WriteBaked(use, new PrincipledShader { Emission = Everything.Emission });
        JsonNode material = JsonNode.Parse(glb.AsSpan(20, BitConverter.ToInt32(glb, 12)))!["materials"]!.AsArray().Single()!;
        Assert.That((int?)slot.Split('/').Aggregate(material, (node, key) => node[key]!)["texCoord"], Is.EqualTo(1));
        Assert.That(material["extensions"]?["KHR_materials_unlit"] is not null, Is.EqualTo(use == BakedUse.Combined));
        Assert.That((int?)material["emissiveTexture"]?["texCoord"], use == BakedUse.Combined ? Is.Null : Is.EqualTo(2));
        ModelRoot model = ModelRoot.ParseGLB(glb);
        Vector2 First(int mesh, int set) =>
            model.LogicalMeshes[mesh].Primitives[0].GetVertexAccessor($"TEXCOORD_{set}").AsVector2Array()[0];
        Assert.That(
            new[] { First(0, 0), First(0, 1), First(1, 1) }, Is.EqualTo(new Vector2[] { new(0, 1), new(0, 0.75f), new(0.5f, 0.75f) }));
    }

    [Test]
    [Category("SystemPackages")]
    public void KhronosValidatorPassesEveryKindOfScene()
    {
        const string Script = """
            const validator = require('gltf-validator'), fs = require('fs');
            (async () => {
                for (const path of process.argv.slice(1)) {
                    const report = await validator.validateBytes(new Uint8Array(fs.readFileSync(path)), { maxIssues: 0 });
                    for (const issue of report.issues.messages.filter(issue => issue.severity == 0).slice(0, 3))
                        console.log(path, issue.pointer, issue.message);
                }
                console.log('checked', process.argv.length - 1);
            })();
            """;
        using var folder = new ScratchFolder();
        List<string> files = [folder.Write("all.glb", Write(new Scene { Instances = [new Instance(Triangle, Everything)] }))];
        foreach (BakedUse use in Enum.GetValues<BakedUse>())
            files.Add(folder.Write($"{use}.glb", WriteBaked(use, Everything with { Transmission = 0f })));
        foreach (string path in Directory.EnumerateFiles(Repository.PathTo("docs", "reference-scenes"), "*.sc")
            .Concat(Directory.EnumerateFiles(Conformance("scenes/gltf"), "*.glb")))
        {
            files.Add(folder.Write($"{Path.GetFileName(path)}.glb", Write(SceneLoader.Load(path).SceneOrThrow())));
        }
        var start = new ProcessStartInfo("node", ["-e", Script, .. files])
        {
            RedirectStandardOutput = true,
            WorkingDirectory = Repository.PathTo("artifacts", "npm"),
        };
        using Process node = Process.Start(start)!;
        Assert.That(
            node.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries), Is.EqualTo([$"checked {files.Count}"]));
    }

    private static SampledTexture Map(TextureChannel channel) => new(Dot) { Channel = channel };

    private static string Conformance(string name) => Repository.PathTo("tests", "Conformance", name);

    private static byte[] Write(Scene scene, List<Diagnostic>? problems = null, Dictionary<int, BakedSurface>? baked = null)
    {
        using var stream = new MemoryStream();
        SceneExport.WriteGlb(stream, scene, problem => problems?.Add(problem), baked);
        return stream.ToArray();
    }

    private static byte[] WriteBaked(BakedUse use, Shader shader)
    {
        var map = new BakedMap(use, [.. Dot.Bytes]) { HdrFile = "light map.exr" };
        BakedSurface At(float u) => new(Triangle, [new(u, 0.25f), new(u + 0.25f, 0.25f), new(u, 0.5f)], map);
        var instance = new Instance(Triangle, shader);
        return Write(new Scene { Instances = [instance, instance] }, baked: new() { [0] = At(0), [1] = At(0.5f) });
    }

    private static Model ReadBack(Scene scene, List<Diagnostic>? problems = null)
    {
        using var folder = new ScratchFolder();
        var asForExport = new ModelOptions { OcclusionMaps = false };
        return ModelFile.Read(folder.Write("a.glb", Write(scene, problems)), asForExport, problem => Assert.Fail(problem.ToString()))!;
    }
}
