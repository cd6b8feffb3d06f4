using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shaders;
using static Sunlit.Scenes.Tests.Meshes.GltfReading.GltfSample;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes.GltfReading;

internal sealed class GltfAnimationTests
{
    private static readonly ModelOptions Playing = new() { Time = 0 };

    [TestCase("LINEAR", 1.5, 3)]
    [TestCase("LINEAR", 0, 2)]
    [TestCase("LINEAR", 9, 6)]
    [TestCase("STEP", 2.99, 2)]
    [TestCase("STEP", 3, 6)]
    public void KeysAreBlendedAndHeld(string interpolation, double seconds, float x) =>
        Assert.That(
            Moving("translation", interpolation, "VEC3", 2, 0, 0, 6, 0, 0).At(seconds).Instances[0].Motion.First.Origin.X, Is.EqualTo(x));

    [Test]
    public void ASplineReproducesACubic([Values(1.25, 2, 2.8)] double t)
    {
        // x = t³ has the values 1 and 27 and the slopes 3 and 27 at the keys. The outer slopes are never used.
        Model model = Moving("translation", "CUBICSPLINE", "VEC3", 99, 0, 0, 1, 0, 0, 3, 0, 0, 27, 0, 0, 27, 0, 0, 99, 0, 0);
        Assert.That(model.At(t).Instances[0].Motion.First.Origin.X, Is.EqualTo(t * t * t).Within(1e-4));
    }

    [Test]
    public void ATurnKeepsItsSpeedAndTakesTheShortWay([Values(1f, -1f)] float sign)
    {
        Model model = Moving("rotation", "LINEAR", "VEC4", 0, 0, 0, 1, 0, 0, sign * MathF.Sqrt(0.75f), sign * 0.5f);
        AssertClose([model.At(1.5).Instances[0].Motion.First.X], [Transform.Rotation(Vec3.UnitZ, 30).X]);
    }

    [Test]
    public void OnlyWhatBendsGetsANewShape()
    {
        Model model = Moving("weights", "LINEAR", "SCALAR", 0, 1);
        AssertClose(WorldCorners(model.At(2).Instances.Take(1)), [new(0, 0, 0.5f), new(1, 0, 0.5f), new(0, 1, 0.5f)]);
        Assert.That(model.At(2).Instances[1].Shape, Is.SameAs(model.Instances[1].Shape));
        Assert.That(model.At(4).Instances[0].Shape, Is.SameAs(model.At(5).Instances[0].Shape));
    }

    [Test]
    public void ASkinFollowsItsJointsAndNotItsNode()
    {
        var sample = new GltfSample();
        sample.Add("'type': 'VEC4', 'componentType': 5121, 'count': 3", [0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0]);
        sample.Add("VEC4", 1, 0, 0, 0, 0.5f, 0.5f, 0, 0, 1, 0, 0, 0);
        sample.Add("MAT4", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -2, 1);
        Model model = sample.Read("""
            'meshes': [{ 'primitives': [{ 'attributes': { 'POSITION': 0, 'NORMAL': 1, 'JOINTS_0': 3, 'WEIGHTS_0': 4 } }] }],
            'nodes': [{ 'mesh': 0, 'skin': 0, 'translation': [7, 7, 7] }, {}, { 'rotation': [0.70710678, 0, 0, 0.70710678] }],
            'skins': [{ 'joints': [1, 2], 'inverseBindMatrices': 5 }]
            """);
        AssertClose(WorldCorners(model.Instances), [Vec3.Zero, new(1, 1, 0), new(0, 2, 1)]);
        AssertClose([MeshOf(model.Instances[0]).Normals.Values[2]], [-Vec3.UnitY]);
    }

    [TestCase(1, null, 2)]
    [TestCase(0, null, 1)]
    [TestCase(1, "second", 1)]
    public void ClipsPlayTogetherUnlessTheyClash(int secondNode, string? clip, int moved)
    {
        var sample = new GltfSample();
        sample.Add("SCALAR", 0);
        sample.Add("VEC3", 5, 0, 0);
        sample.Add("VEC3", 6, 0, 0);
        string Clip(string name, int node, int output) => $$"""
            { 'name': '{{name}}', 'samplers': [{ 'input': 3, 'output': {{output}} }],
              'channels': [{ 'sampler': 0, 'target': { 'node': {{node}}, 'path': 'translation' } }] }
            """;
        Model model = sample.Read(
            $"{OneMesh}, 'nodes': [{{ 'mesh': 0 }}, {{ 'mesh': 0 }}], " +
                $"'animations': [{Clip("first", 0, 4)}, {Clip("second", secondNode, 5)}]",
            Playing with { Clip = clip });
        float[] places = [.. model.At(0).Instances.Select(part => part.Motion.First.Origin.X)];
        Assert.That(places.Count(x => x != 0), Is.EqualTo(moved));
        Assert.That(places[0], Is.EqualTo(clip is null ? 5 : 0));
        Assert.That(model.Instances[0].Motion.First, Is.EqualTo(Transform.Identity));
    }

    [Test]
    public void APointerMovesMaterialsAndCameras()
    {
        var sample = new GltfSample();
        sample.Add("SCALAR", 0, 1);
        static string Channel(string pointer) =>
            $"{{ 'sampler': 0, 'target': {{ 'extensions': {{ 'KHR_animation_pointer': {{ 'pointer': '{pointer}' }} }} }} }}";
        Model model = sample.Read(
            $$"""
            'meshes': [{ 'primitives': [{ {{Attributes}}, 'material': 0 }] }], 'materials': [{ 'pbrMetallicRoughness': {} }],
            'nodes': [{ 'mesh': 0 }, { 'camera': 0 }], 'cameras': [{ 'type': 'perspective', 'perspective': { 'yfov': 1 } }],
            'animations': [{ 'samplers': [{ 'input': 3, 'output': 3 }], 'channels':
                [{{Channel("/materials/0/pbrMetallicRoughness/roughnessFactor")}}, {{Channel("/cameras/0/perspective/znear")}}] }]
            """,
            Playing).At(0.25);
        Assert.That(((PrincipledShader)model.Instances[0].Shaders[0]!).Roughness.Factor, Is.EqualTo(0.25f));
        Assert.That(model.Camera!.NearClip, Is.EqualTo(0.25f));
    }

    /// <summary>Two nodes with a mesh that can morph along z. The first has keys at 1 and 3 seconds.</summary>
    private static Model Moving(string path, string interpolation, string type, params float[] values)
    {
        var sample = new GltfSample();
        sample.Add("SCALAR", 1, 3);
        sample.Add(type, values);
        return sample.Read(
            $$"""
            'meshes': [{ 'primitives': [{ {{Attributes}}, 'targets': [{ 'POSITION': 1 }] }] }], 'nodes': [{ 'mesh': 0 }, { 'mesh': 0 }],
            'animations': [{ 'samplers': [{ 'input': 3, 'output': 4, 'interpolation': '{{interpolation}}' }],
                'channels': [{ 'sampler': 0, 'target': { 'node': 0, 'path': '{{path}}' } }] }]
            """,
            Playing);
    }
}
