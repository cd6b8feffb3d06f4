using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Obj;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Tests.Meshes.GltfReading;
using Sunlit.Tests.Support;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Studio;

internal sealed class ModelStudioTests
{
    [Test]
    public void TheModelFillsThePictureAtAnyScale([Values(1e-6f, 1f, 500f, 1e8f)] float scale, [Values(0f, 300f)] float offset)
    {
        using var folder = new ScratchFolder();
        MeshData knot = Load(Conformance("assets/knot.obj"));
        using (FileStream file = File.Create(folder.PathTo("a.obj")))
            ObjWriter.Write(file, knot with { Points = [.. knot.Points.Select(point => (point + Vec3.UnitX * offset) * scale)] });
        AssertStaged(folder.PathTo("a.obj"), Vec3.UnitY);
    }

    [Test]
    public void StlHasZUp() => AssertStaged(Conformance("assets/knot.stl"), Vec3.UnitZ);

    [Test]
    public void AModelWithNoSizeIsRefused()
    {
        using var folder = new ScratchFolder();
        Assert.That(SceneLoader.Load(folder.Write("a.obj", "v 1 1 1\nf 1 1 1")).Diagnostics.Single().Message, Does.Contain("no size"));
    }

    [TestCase(0f, 0f, 0f, 0f, 1f)]
    [TestCase(90f, 0f, 1f, 0f, 0f)]
    [TestCase(180f, -30f, 0f, -0.5f, -0.866025f)]
    [TestCase(0f, 90f, 0f, 1f, 0f)]
    public void TheViewGoesRoundToTheRightAndUp(float azimuth, float elevation, float x, float y, float z)
    {
        Scene scene = Stage(Conformance("assets/knot.obj"), new StudioOptions { View = (azimuth, elevation) });
        Assert.That((scene.Camera!.Motion.First.Z - new Vec3(x, y, z)).Length, Is.LessThan(1e-5f));
        Assert.That(Extent(Seen(scene)), Is.EqualTo(0.86f).Within(0.01f));
        Assert.That(scene.Instances.Any(part => part.Shape is Plane), Is.EqualTo(elevation >= 0f), "No floor hides a view from below.");
    }

    [Test]
    public void TheModelFitsAnyPictureAndLens([Values(0.3f, 1f, 4f)] float aspect, [Values(5f, 60f)] float degrees)
    {
        Scene scene = Stage(Conformance("assets/knot.obj"), new StudioOptions { Aspect = aspect, FieldOfView = degrees, Up = Vec3.UnitX });
        Assert.That(Extent(Seen(scene)), Is.EqualTo(0.86f).Within(0.01f));
        Assert.That(((Plane)scene.Instances[1].Shape).Normal, Is.EqualTo(Vec3.UnitX));
    }

    [Test]
    public void ATurntableKeepsALongModelInViewAndNoFurtherOff()
    {
        using var folder = new ScratchFolder();
        Scene scene = Stage(folder.Write("a.obj", "v 3 0 9\nv 3 1 9\nv 4 0 -1\nv 500 0 0\nf 1 2 3"), new StudioOptions { Turns = true });
        Camera camera = scene.Camera!;
        Vec3 center = camera.Target!.Value;
        float ExtentAt(int degrees)
        {
            Transform turn = Transform.Translation(center) * Transform.Rotation(Vec3.UnitY, degrees) * Transform.Translation(-center);
            return Extent(Seen(scene with { Camera = camera with { Motion = turn * camera.Motion.First } }));
        }
        Assert.That(Enumerable.Range(0, 360).Max(ExtentAt), Is.EqualTo(0.86f).Within(0.005f));
    }

    [Test]
    public void OneViewHoldsAWholeClip()
    {
        using var folder = new ScratchFolder();
        var sample = new GltfSample();
        int times = sample.Add("SCALAR", 0, 1, 2), places = sample.Add("VEC3", 0, 0, 0, 6, 2, 0, 0, 0, 0);
        string path = folder.Write("a.gltf", sample.Text($$"""
            {{GltfSample.OneMesh}}, 'nodes': [{ 'mesh': 0 }], 'scenes': [{ 'nodes': [0] }],
            'animations': [{ 'samplers': [{ 'input': {{times}}, 'output': {{places}} }],
                'channels': [{ 'sampler': 0, 'target': { 'node': 0, 'path': 'translation' } }] }]
            """));
        Scene[] frames = [.. Enumerable.Range(0, 9).Select(frame => Stage(path, new StudioOptions(), frame / 4.0))];
        Assert.That(frames.Select(frame => frame.Camera!.Motion.First).Distinct().Count(), Is.EqualTo(1));
        Assert.That(frames.Max(frame => Extent(Seen(frame))), Is.EqualTo(0.86f).Within(0.01f));
    }

    [Test]
    public void ATinyModelGrowsWithItsLampsAndItsGlass()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("a.gltf", new GltfSample().Text($$"""
            'meshes': [{ 'primitives': [{ {{GltfSample.Attributes}}, 'material': 0 }] }],
            'materials': [{ 'extensions': { 'KHR_materials_volume': { 'thicknessFactor': 1, 'attenuationDistance': 0.002 } } }],
            'extensions': { 'KHR_lights_punctual': { 'lights': [{ 'type': 'spot', 'intensity': 1e-6, 'spot': {} }] } },
            'nodes': [{ 'mesh': 0, 'scale': [0.001, 0.001, 0.001] },
                { 'translation': [0, 0, 0.001], 'extensions': { 'KHR_lights_punctual': { 'light': 0 } } }],
            'scenes': [{ 'nodes': [0, 1] }]
            """));
        Scene scene = Stage(path, new StudioOptions());
        Transform part = scene.Instances[0].Motion.First;
        SpotLight spot = scene.Lights.OfType<SpotLight>().Single();
        Assert.That(((PrincipledShader)scene.Instances[0].Shaders[0]!).AttenuationDistance / part.X.X, Is.EqualTo(2f).Within(1e-4f));
        Assert.That(spot.Intensity.G / (spot.Center - part.Origin).LengthSquared, Is.EqualTo(1f).Within(1e-4f));
    }

    private static Scene Stage(string path, StudioOptions studio, double? seconds = null) =>
        SceneLoader.Load(path, new LoadOptions { Studio = studio, Model = new ModelOptions { Time = seconds } }).SceneOrThrow();

    private static float Extent(Bounds seen) => Math.Max(seen.Min.LargestMagnitude, seen.Max.LargestMagnitude);

    /// <summary>The model's box in the picture, whose edges are at −1 and 1.</summary>
    private static Bounds Seen(Scene scene)
    {
        var lens = (PinholeLens)scene.Camera!.Lens;
        Assert.That(scene.Camera.Motion.First.TryInvert(out Transform toCamera));
        float halfWidth = MathF.Tan(Scalar.Radians(lens.FieldOfView / 2f));
        return Bounds.Of([.. GltfSample.WorldCorners([scene.Instances[0]]).Select(toCamera.Point)
            .Select(point => new Vec3(point.X, point.Y * lens.Aspect, 0) / (-point.Z * halfWidth))]);
    }

    private static void AssertStaged(string path, Vec3 up)
    {
        Scene scene = SceneLoader.Load(path).SceneOrThrow();
        Vec3[] points = GltfSample.WorldCorners([scene.Instances[0]]);
        Bounds seen = Seen(scene);
        Assert.That(new[] { seen.Min.LargestMagnitude, seen.Max.LargestMagnitude }, Is.All.InRange(0.8f, 0.9f));
        Assert.That(seen.Center.Length, Is.LessThan(0.05f));

        var floor = (Plane)scene.Instances[1].Shape;
        Assert.That(floor.Normal, Is.EqualTo(up));
        Assert.That(points.Min(point => Vec3.Dot(point - floor.Center, up)) / Bounds.Of(points).Size.Length, Is.InRange(0f, 1e-3f));
        Assert.That(Vec3.Dot(scene.Camera!.Motion.First.Origin - floor.Center, up), Is.Positive);
    }
}
