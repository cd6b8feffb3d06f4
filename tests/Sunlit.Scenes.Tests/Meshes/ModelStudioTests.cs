using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Obj;
using Sunlit.Scenes.Shapes;
using Sunlit.Tests.Support;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes;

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

    private static void AssertStaged(string path, Vec3 up)
    {
        Scene scene = SceneLoader.Load(path).SceneOrThrow();
        Instance model = scene.Instances[0];
        Vec3[] points = [.. ((FileMesh)model.Shape).Mesh.Points.Select(model.Motion.First.Point)];
        var lens = (PinholeLens)scene.Camera!.Lens;
        Assert.That(scene.Camera.Motion.First.TryInvert(out Transform toCamera));
        float halfWidth = MathF.Tan(Scalar.Radians(lens.FieldOfView / 2f));
        var seen = Bounds.Of([.. points.Select(toCamera.Point)
            .Select(point => new Vec3(point.X, point.Y * lens.Aspect, 0) / (-point.Z * halfWidth))]);
        Assert.That(new[] { seen.Min.LargestMagnitude, seen.Max.LargestMagnitude }, Is.All.InRange(0.8f, 0.9f));
        Assert.That(seen.Center.Length, Is.LessThan(0.05f));

        var floor = (Plane)scene.Instances[1].Shape;
        Assert.That(floor.Normal, Is.EqualTo(up));
        Assert.That(points.Min(point => Vec3.Dot(point - floor.Center, up)) / Bounds.Of(points).Size.Length, Is.InRange(0f, 1e-3f));
        Assert.That(Vec3.Dot(scene.Camera.Motion.First.Origin - floor.Center, up), Is.Positive);
    }
}
