using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;
using static Sunlit.Scenes.Tests.Meshes.GltfReading.GltfSample;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes.GltfReading;

internal sealed class GltfMeshTests
{
    [TestCase("morph", 1f)]
    [TestCase("skin", 1f)]
    [TestCase("skin_8_weights", 1f)]
    [TestCase("sparse_no_view", 0f)]
    [TestCase("hidden_node", 0f)]
    public void TheSquareStandsWhereItsFileSays(string name, float x)
    {
        Model model = ModelFile.Read(Conformance($"scenes/gltf/{name}.gltf"), new(), problem => Assert.Fail(problem.ToString()))!;
        var box = Bounds.Of(WorldCorners(model.Instances));
        AssertClose([box.Min, box.Max], [new(x - 1, -1, 0), new(x + 1, 1, 0)]);
    }

    [Test]
    public void PackedCopiesOfASceneHaveItsExtentAndArea([Values("instanced", "quantised", "draco", "meshopt")] string name)
    {
        MeshData plain = Load(Conformance("scenes/gltf/plain.glb")), packed = Load(Conformance($"scenes/gltf/{name}.glb"));
        Bounds expected = Bounds.Of(plain.Points), found = Bounds.Of(packed.Points);
        AssertClose([found.Min, found.Max], [expected.Min, expected.Max], 1e-3f * expected.Size.Length);
        Assert.That(Area(packed), Is.EqualTo(Area(plain)).Within(0.1).Percent);
    }

    [Test]
    public void StripsAndFansFaceOneWay([Values(5, 6)] int mode)
    {
        var sample = new GltfSample();
        sample.Add("VEC3", mode == 5 ? [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0] : [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0]);
        Model model = sample.Read($"'meshes': [{{ 'primitives': [{{ 'mode': {mode}, 'attributes': {{ 'POSITION': 3 }} }}] }}]");
        MeshData mesh = MeshOf(model.Instances.Single()).ToMeshData();
        AssertClose([mesh.FaceNormal(0), mesh.FaceNormal(1)], [Vec3.UnitZ, Vec3.UnitZ]);
    }

    [Test]
    public void InterleavedBytesAreNormalised()
    {
        var sample = new GltfSample();
        const string Bytes = "'type': 'VEC3', 'normalized': true, 'count': 3, 'componentType':";
        sample.Add($"{Bytes} 5120", [0x80, 0, 0, 9, 127, 0, 0, 9, 0, 127, 0x81], "'byteStride': 4,");
        sample.Add($"{Bytes} 5121", [255, 51, 0, 0, 0, 0, 0, 0, 0]);
        TriangleMesh mesh = MeshOf(
            sample.Read("'meshes': [{ 'primitives': [{ 'attributes': { 'POSITION': 3, 'COLOR_0': 4 } }] }]").Instances[0]);
        AssertClose([.. mesh.Points], [new(-1, 0, 0), new(1, 0, 0), new(0, 1, -1)]);
        Assert.That(mesh.Colors.Values[0], Is.EqualTo(new VertexColor(new Rgb(1, 0.2f, 0), 1)));
    }

    [Test]
    public void APrimitiveWithoutNormalsStaysFlatBesideOneWithThem()
    {
        var sample = new GltfSample();
        sample.Add("VEC3", 9, 9, 9, 0, 0, 0, 0, 1, 0, 0, 0, 1);
        sample.Add("'type': 'SCALAR', 'componentType': 5121, 'count': 3", [1, 2, 3]);
        TriangleMesh mesh = MeshOf(sample.Read(
            $"'meshes': [{{ 'primitives': [{{ {Attributes} }}, {{ 'attributes': {{ 'POSITION': 3 }}, 'indices': 4 }}] }}]").Instances[0]);
        AssertClose(CornerNormals(mesh.ToMeshData())[2..4], [Vec3.UnitZ, Vec3.UnitX]);
        Assert.That(mesh.FaceShaders, Is.EqualTo(Enumerable.Range(0, 2)));
        Assert.That(mesh.Points, Has.None.EqualTo(new Vec3(9, 9, 9)));
    }

    [Test]
    public void TangentsPointToRisingUAndTheirSignToTheImagesTopEvenAcrossAMirror()
    {
        // Two triangles share the edge x = 0, and u is |x|. glTF's v rises with y, so the image's top is towards −y.
        var sample = new GltfSample();
        sample.Add("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0, -1, 0, 0);
        sample.Add("VEC3", 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1);
        sample.Add("VEC2", 0, 0, 1, 0, 0, 1, 1, 0);
        sample.Add("'type': 'SCALAR', 'componentType': 5121, 'count': 6", [0, 1, 2, 0, 2, 3]);
        TriangleMesh mesh = MeshOf(sample.Read($$"""
            'meshes': [{ 'primitives': [{ 'attributes': { 'POSITION': 3, 'NORMAL': 4, 'TEXCOORD_0': 5 }, 'indices': 6, 'material': 0 }] }],
            'materials': [{ 'normalTexture': { 'index': 0 } }], {{OneTexture}}
            """).Instances[0]);
        for (int corner = 0; corner < 6; corner++)
        {
            (Vec3 tangent, float sign) = mesh.Tangents.Values[mesh.Indices[corner]];
            AssertClose([tangent, Vec3.Cross(Vec3.UnitZ, tangent) * sign], [corner < 3 ? Vec3.UnitX : -Vec3.UnitX, -Vec3.UnitY]);
        }
    }

    /// <summary>glTF's turn takes (u, v) to (u cos + v sin, v cos − u sin), and here u is x and v is y.</summary>
    [TestCase("'scale': [5, 2]", 1, 0, 0, -1)]
    [TestCase("'scale': [-1, 1]", -1, 0, 0, -1)]
    [TestCase("'rotation': 1.5707963", 0, 1, 1, 0)]
    public void TangentsTurnWithTheirMap(string transform, float rightX, float rightY, float topX, float topY)
    {
        TriangleMesh mesh = MeshOf(new GltfSample().Read($$"""
            'meshes': [{ 'primitives': [{ {{Attributes}}, 'material': 0 }] }], {{OneTexture}},
            'materials': [{ 'normalTexture': { 'index': 0, 'extensions': { 'KHR_texture_transform': { {{transform}} } } } }]
            """).Instances[0]);
        (Vec3 tangent, float sign) = mesh.Tangents.Values[0];
        AssertClose([tangent, Vec3.Cross(Vec3.UnitZ, tangent) * sign], [new(rightX, rightY, 0), new(topX, topY, 0)]);
    }

    [Test]
    public void AFilesOwnTangentsAreKept()
    {
        var sample = new GltfSample();
        sample.Add("VEC4", 0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1);
        Model model = sample.Read($$"""
            'meshes': [{ 'primitives': [{ 'attributes': { 'POSITION': 0, 'NORMAL': 1, 'TEXCOORD_0': 2, 'TANGENT': 3 }, 'material': 0 }] }],
            'materials': [{ 'normalTexture': { 'index': 0 } }], {{OneTexture}}
            """);
        Assert.That(MeshOf(model.Instances[0]).Tangents.Values, Is.All.EqualTo(new VertexTangent(Vec3.UnitY, -1)));
    }

    [Test]
    public void AnIndexPastThePointsIsRefusedWithItsPlace()
    {
        var sample = new GltfSample();
        sample.Add("'type': 'SCALAR', 'componentType': 5121, 'count': 3", [0, 1, 3]);
        Assert.That(
            () => sample.Read($"'meshes': [{{ 'primitives': [{{ {Attributes}, 'indices': 3 }}] }}]"),
            Throws.TypeOf<SceneException>().With.Message.Contains("/accessors/3 has the index 3"));
    }

    [Test]
    public void ColoursAndSecondUvsAreMorphed()
    {
        var sample = new GltfSample();
        sample.Add("VEC3", 0.5f, 0.5f, 0.5f, 0, 0, 0, 0, 0, 0);
        sample.Add("VEC4", 0.5f, 4, -0.5f, -1, 0, 0, 0, 0, 0, 0, 0, 0);
        TriangleMesh mesh = MeshOf(sample.Read("""
            'meshes': [{ 'weights': [0.5], 'primitives': [{ 'attributes': { 'POSITION': 0, 'COLOR_0': 3, 'TEXCOORD_1': 2 },
                'targets': [{ 'COLOR_0': 4, 'TEXCOORD_1': 2 }] }] }]
            """).Instances[0]);
        Assert.That(mesh.Colors.Values[0], Is.EqualTo(new VertexColor(new Rgb(0.75f, 1, 0.25f), 0.5f)));
        Assert.That(mesh.SecondUvs.Values, Is.EqualTo(new Vec2[] { new(0, 1), new(1.5f, 1), new(0, -0.5f) }));
        Assert.That(sample.Problems, Is.Empty);
    }

    [Test]
    public void ThePointsOfAFileWithNoFacesAreBallsInTheirColours()
    {
        var sample = new GltfSample();
        sample.Add("'type': 'SCALAR', 'componentType': 5121, 'count': 3", [2, 1, 2]);
        const string Cloud = "{ 'mode': 0, 'attributes': { 'POSITION': 0, 'COLOR_0': 0 }, 'indices': 3 }";
        TriangleMesh mesh = MeshOf(sample.Read($"'meshes': [{{ 'primitives': [{Cloud}] }}]").Instances.Single());
        Vec3 Centre(int point) => new(mesh.Colors.Values[point].Color.R, mesh.Colors.Values[point].Color.G, 0);
        Assert.That(mesh.Indices.Select(Centre).Distinct(), Is.EquivalentTo([Vec3.UnitX, Vec3.UnitY]));
        IEnumerable<float> radii = mesh.Indices.Select(point => (mesh.Points[point] - Centre(point)).Length);
        Assert.That(radii, Is.All.EqualTo(0.02 * Math.Sqrt(2)).Within(1e-6));
        Assert.That(sample.Problems, Is.Empty);

        Model marked = sample.Read($"'meshes': [{{ 'primitives': [{Cloud}, {{ {Attributes} }}] }}]");
        Assert.That(MeshOf(marked.Instances[0]).FaceCount, Is.EqualTo(1));
        Assert.That(sample.Problems.Single().Message, Does.Contain("points and lines"));
    }
}
