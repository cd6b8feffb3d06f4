using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Tests.Support;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes.GltfReading;

internal sealed class GltfFileTests
{
    private const string OneNode = """{ "mesh": 0 }""";

    private const string Textured = """
        "extensionsUsed": ["KHR_texture_transform", "EXT_unheard_of"], "extensions": { "EXT_unheard_of": {} },
        "materials": [{ "pbrMetallicRoughness": { "baseColorFactor": [0.5, 0.25, 1, 1], "metallicFactor": 0, "baseColorTexture":
            { "index": 0, "extensions": { "KHR_texture_transform": { "scale": [2, 2] } } } } }],
        "textures": [{ "source": 0 }], "images": [{ "uri": "my%20tiles.png" }],
        """;

    [Test]
    public void NodeTransformsApplyChildFirst()
    {
        MeshData mesh = Parse("a.gltf", Gltf("""
            { "children": [1], "translation": [10, 0, 0], "rotation": [0.70710678, 0, 0, 0.70710678] }, { "mesh": 0, "scale": [2, 3, 1] }
            """));
        AssertClose(Corners(mesh), [new(10, 0, 0), new(12, 0, 0), new(10, 0, 3)]);
        AssertClose(CornerNormals(mesh), [-Vec3.UnitY, -Vec3.UnitY, -Vec3.UnitY]);
        Assert.That(CornerUvs(mesh), Is.EqualTo(new Vec2[] { new(0, 1), new(1, 1), new(0, 0) }));
    }

    [Test]
    public void AMirroredNodeKeepsItsOutside()
    {
        MeshData mesh = Parse("a.gltf", Gltf("""{ "mesh": 0, "scale": [-1, 1, 1] }"""));
        AssertClose([mesh.FaceNormal(0), mesh.NormalAt(0)], [Vec3.UnitZ, Vec3.UnitZ]);
    }

    [Test]
    public void BuffersAndTexturesAreReadFromBesideTheModel([Values] bool hasPicture)
    {
        using var folder = new ScratchFolder();
        byte[] picture = File.ReadAllBytes(Conformance("assets/tiles.png"));
        folder.Write(hasPicture ? "my tiles.png" : "other.png", picture);
        folder.Write("my data.bin", GltfBuffer);
        List<Diagnostic> problems = [];
        Model model = ModelFile.Read(
            folder.Write("a.gltf", Gltf(OneNode, Textured, "\"material\": 0,", "my%20data.bin")), new(), problems.Add)!;
        Assert.That(problems.Count(problem => problem.Severity == Severity.Error), Is.EqualTo(hasPicture ? 0 : 1));
        Assert.That(((Shaders.PrincipledShader)model.Instances[0].Shaders[0]!).BaseColor.Texture is not null, Is.EqualTo(hasPicture));
    }

    [Test]
    public void FaultsAreExplained()
    {
        Assert.That(Refusal("a.gltf", "{\n \"asset\": oops"), Does.StartWith("a.gltf:2:11:"));
        Assert.That(Refusal("a.gltf", Gltf(OneNode, buffer: "absent.bin")), Does.Contain("cannot find the buffer 'absent.bin'"));
        Assert.That(Refusal("a.gltf", Gltf("""{ "children": [1] }, { "children": [0] }""")), Does.Contain("loop"));
        Assert.That(Refusal("a.gltf", Gltf(OneNode, "\"extensionsRequired\": [\"ACME_paint\"],")),
            Does.Contain("ACME_paint, which is not supported"));
    }
}
