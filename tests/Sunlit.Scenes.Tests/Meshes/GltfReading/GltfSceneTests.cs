using System.Text.Json.Nodes;
using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Shaders;
using Sunlit.Tests.Support;
using static Sunlit.Scenes.Tests.Meshes.GltfReading.GltfSample;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes.GltfReading;

internal sealed class GltfSceneTests
{
    private const string Room = $$"""
        'scenes': [{ 'nodes': [0, 3, 4] }],
        'nodes': [
            { 'name': 'Sofa', 'mesh': 0, 'children': [1, 2], 'scale': [2, 2, 2] },
            { 'name': 'Leg', 'mesh': 1, 'translation': [1, 0, 0] },
            { 'name': 'Near', 'camera': 1, 'translation': [0, 0, 3], 'extensions': { 'KHR_lights_punctual': { 'light': 0 } } },
            { 'name': 'Plan', 'camera': 0, 'extensions': { 'KHR_lights_punctual': { 'light': 1 } } },
            { 'name': 'Leg', 'mesh': 1 }],
        'meshes': [
            { 'primitives': [{ {{Attributes}}, 'material': 0,
                'extensions': { 'KHR_materials_variants': { 'mappings': [{ 'material': 2, 'variants': [0] }] } } }] },
            { 'primitives': [{ {{Attributes}}, 'material': 1 }] }],
        'materials': [{ 'name': 'Velvet' }, { 'name': 'Oak' }, { 'name': 'Leather' }],
        'cameras': [
            { 'type': 'orthographic', 'orthographic': { 'xmag': 4000, 'ymag': 2000, 'znear': 0 } },
            { 'type': 'perspective', 'perspective': { 'yfov': 1, 'aspectRatio': 2, 'znear': 0.5 } }],
        'extensions': {
            'KHR_materials_variants': { 'variants': [{ 'name': 'Brown' }] },
            'KHR_lights_punctual': { 'lights': [
                { 'type': 'point', 'intensity': 10, 'color': [1, 0.5, 0], 'range': 7 },
                { 'type': 'spot', 'spot': { 'innerConeAngle': 0.5235988 } }] } }
        """;

    [Test]
    public void NodesAreNamedInstancesThatShareTheirTriangles()
    {
        Model model = new GltfSample().Read(Room);
        Assert.That(string.Join(' ', model.Instances.Select(part => part.Name)), Is.EqualTo("Sofa Leg Leg#4"));
        Assert.That(model.Instances.Select(part => part.Shape), Is.All.SameAs(model.Instances[0].Shape));
        Assert.That(model.Instances.Select(part => part.Group), Is.All.EqualTo("a.instance"));
        Assert.That(model.Instances[1].Motion.First.Origin, Is.EqualTo(new Vec3(2, 0, 0)));
    }

    [TestCase(null, 0.5463025)]
    [TestCase("plan", 2000)]
    [TestCase("1", 2000)]
    public void TheCameraIsTheFirstMetOrTheOneNamedAndIgnoresScale(string? name, double halfHeight)
    {
        Camera camera = new GltfSample().Read(Room, new() { Camera = name }).Camera!;
        var lens = (FramedLens)camera.Lens;
        Assert.That(lens is IsometricLens, Is.EqualTo(name is not null));
        Assert.That(
            Math.Tan(lens.FieldOfView * Math.PI / 360) / lens.Aspect * camera.Motion.First.Y.Length,
            Is.EqualTo(halfHeight).Within(1e-3).Percent);
    }

    [Test]
    public void LightsAreInCandela()
    {
        Model model = new GltfSample().Read(Room);
        var (point, spot) = ((PointLight)model.Lights[0], (SpotLight)model.Lights[1]);
        Assert.That(point.Power.G, Is.EqualTo(4 * Math.PI * 5).Within(1e-4));
        Assert.That((point.Center, point.Range), Is.EqualTo((new Vec3(0, 0, 6), 7f)));
        Assert.That((spot.InnerAngle, spot.OuterAngle, spot.Direction.Z), Is.EqualTo((30f, 45f, -1f)).Within(1e-4f));
    }

    [TestCase(null, null, "Velvet Oak Oak")]
    [TestCase("brown", null, "Leather Oak Oak")]
    [TestCase(null, "so*", "Oak")]
    [TestCase(null, "Oak", "Velvet")]
    public void VariantsAndPatternsChooseWhatIsShown(string? variant, string? hidden, string materials)
    {
        Model model = new GltfSample().Read(Room, new() { Variant = variant, Hide = hidden is null ? [] : [hidden] });
        Assert.That(string.Join(' ', model.Instances.Select(part => part.Shaders[0]!.Name)), Is.EqualTo(materials));
    }

    [Test]
    public void AChoiceThatMeetsNothingIsReported()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("a.gltf", new GltfSample().Text(Room));
        IEnumerable<string> Messages(ModelOptions options) =>
            SceneLoader.Load(path, new LoadOptions { Model = options }).Diagnostics
                .Select(problem => $"{problem.Severity} {problem.Message}");
        Assert.That(Messages(new() { Camera = "Far" }), Has.One.EqualTo("Error the model has no camera 'Far'; it has 0 'Near', 1 'Plan'"));
        Assert.That(Messages(new() { Clip = "Walk" }), Has.One.StartsWith("Error there is no clip 'Walk'"));
        Assert.That(Messages(new() { Hide = ["Leather", "Rug"] }).Where(text => text.Contains("fits")).Single(), Does.Contain("'Rug'"));
    }

    [Test]
    public void AMaterialOfAnObjFileCanBeHidden()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.mtl", "newmtl roof\nKd 1 0 0\nnewmtl wall\nKd 0 1 0\n");
        string path = folder.Write("a.obj", $"mtllib a.mtl\nusemtl roof\n{MeshSamples.Triangle}v 0 0 1\nusemtl wall\nf 1 2 4\n");
        Model model = ModelFile.Read(path, new() { Hide = ["roof"] }, problem => Assert.Fail(problem.ToString()))!;
        AssertClose(WorldCorners(model.Instances), [Vec3.Zero, Vec3.UnitX, Vec3.UnitZ]);
    }

    [Test]
    public void AnIncludeBringsTheWholeModelAndTheScenesShaderReplacesAMaterial()
    {
        using var folder = new ScratchFolder();
        folder.Write("room.gltf", new GltfSample().Text(Room));
        Scene scene = SceneLoader.Load(folder.Write("a.sc", "include room.gltf shader { name Oak type mirror refl 1 1 1 }")).SceneOrThrow();
        Assert.That(
            scene.Instances.Select(part => part.Shaders[0]), Has.Exactly(2).TypeOf<MirrorShader>().And.One.TypeOf<PrincipledShader>());
        Assert.That((scene.Lights.Length, scene.Camera!.NearClip), Is.EqualTo((2, 0.5f)));
    }

    [Test]
    public void AnObjectCarriesAllTheNodesAndItsNameJoinsThem()
    {
        using var folder = new ScratchFolder();
        folder.Write("room.gltf", new GltfSample().Text(Room));
        string path = folder.Write("a.sca", """
            param filename string room.gltf geometry room file_mesh
            param transform matrix row 1 0 0 0  0 1 0 0  0 0 1 5  0 0 0 1 instance placed room
            """);
        LoadResult result = SceneLoader.Load(path, Loaded.NoCamera);
        Scene scene = result.SceneOrThrow(), joined = ModelParts.Joined(scene, "placed");
        Assert.That(result.Diagnostics.Single().Message, Does.Contain("lights"));
        Assert.That(WorldCorners(scene.Instances).Select(corner => corner.Z), Is.All.EqualTo(5));
        AssertClose(WorldCorners(joined.Instances), WorldCorners(scene.Instances));
        Instance whole = joined.Instances.Single();
        Assert.That(whole.Motion.First, Is.EqualTo(Transform.Translation(new Vec3(0, 0, 5))));
        Assert.That(string.Join(' ', MeshOf(whole).FaceShaders.Select(slot => whole.Shaders[slot]!.Name)), Is.EqualTo("Velvet Oak Oak"));
    }

    [Test]
    public void AScaleOfZeroFlattensOrHides()
    {
        Model model =
            new GltfSample().Read($"{OneMesh}, 'nodes': [{{ 'mesh': 0, 'scale': [2, 1, 0] }}, {{ 'mesh': 0, 'scale': [0, 0, 0] }}]");
        AssertClose(WorldCorners(model.Instances), [Vec3.Zero, new(2, 0, 0), Vec3.UnitY]);
        Assert.That(model.Instances[0].Motion.First.TryInvert(out _));
    }

    [Test]
    public void AllThatIsLeftOutIsNamedInOneWarning()
    {
        var sample = new GltfSample();
        sample.Read($$"""
            'extensionsUsed': ['ACME_paint', 'KHR_materials_ior'], 'scenes': [{ 'nodes': [0] }, { 'name': 'Night', 'nodes': [1] }],
            'nodes': [{ 'mesh': 0 }, {}], 'meshes': [{ 'name': 'Wire', 'primitives': [{ {{Attributes}} }, { {{Attributes}}, 'mode': 1 }] }]
            """);
        Assert.That(
            sample.Problems.Single().Message,
            Does.Contain("ACME_paint").And.Contain("'Night'").And.Contain("'Wire'").And.Not.Contain("ior"));
    }

    [Test]
    public void AnyValueInAnyPlaceGivesASoundSceneOrADiagnostic([Values("skin-and-morph", "instanced", "attributes", "room")] string name)
    {
        string[] values =
            ["null", "-1", "0", "1", "2", "7", "0.5", "1e39", "2147483647", "\"x\"", "[]", "{}", "[0]", "[1e38, 0, 1e38]", "true"];
        byte[] glb = name == "room" ? [] : File.ReadAllBytes(Conformance($"scenes/gltf/{name}.glb"));
        int end = name == "room" ? 0 : 20 + BitConverter.ToInt32(glb, 12), refused = 0;
        string json = name == "room" ? new GltfSample().Text(Room) : System.Text.Encoding.UTF8.GetString(glb[20..end]);
        static IEnumerable<JsonNode> Below(JsonNode node) => (node as JsonArray ?? (node as JsonObject)?.Select(pair => pair.Value) ?? [])
            .SelectMany(child => Below(child!).Prepend(child!));
        var random = new Random(3);
        for (int trial = 0; trial < 400; trial++)
        {
            JsonNode root = JsonNode.Parse(json)!;
            JsonNode[] places = [.. Below(root)];
            places[random.Next(places.Length)].ReplaceWith(JsonNode.Parse(values[random.Next(values.Length)]));
            byte[] text = System.Text.Encoding.UTF8.GetBytes(root.ToJsonString());
            byte[] file = name == "room" ? text :
                [.. glb[..8], 0, 0, 0, 0, .. BitConverter.GetBytes(text.Length), .. glb[16..20], .. text, .. glb[end..]];
            Model model;
            try
            {
                using var source = new ByteSource("a.glb", new MemoryStream(file));
                model = GltfReader.Read(source, new() { Time = 0 }, _ => { });
            }
            catch (SceneException)
            {
                refused++;
                continue;
            }
            model = model.At(0.7);
            Assert.That(
                SceneValidator.Check(new Scene { Instances = model.Instances, Lights = model.Lights, Camera = model.Camera }), Is.Empty);
        }
        Assert.That(refused, Is.InRange(40, 360));
    }
}
