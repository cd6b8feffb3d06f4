using Sunlit.Imaging;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Acceleration;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Tessellation;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Stage;
using Sphere = Sunlit.Scenes.Shapes.Sphere;
using TriangleMesh = Sunlit.Scenes.Shapes.TriangleMesh;

namespace Sunlit.Rendering.Tests.Acceleration;

/// <summary>Counts the primitives in the leaves that lines pass through, which bounds what any ray along them must test.</summary>
internal sealed class TreeCostTests
{
    [Test]
    public void TenTimesTheThinTrianglesCostFarLessThanTenTimesTheTests([Values(0f, 1f)] float disorder)
    {
        TriangleMesh few = Needles(2_000, disorder, 1e-4f), many = Needles(20_000, disorder, 1e-4f);
        double fewTests = Tests(ShapeTree.OverMesh(few, 300_000, Workers.Of(1)));
        double manyTests = Tests(ShapeTree.OverMesh(many, 300_000, Workers.Of(1)));
        double plain = Tests(ShapeTree.Over(PrimitiveBoxes.Of(many), ShapeTree.LeafSize, Workers.Of(1)));
        Assert.That(manyTests, Is.LessThan(6 * fewTests).And.LessThan(plain / 8));
    }

    [Test]
    public void ParallelThinTrianglesAreTurnedAndNotCut([Values] bool slantsByItsTransform)
    {
        TriangleMesh mesh = Needles(3_000, 0f, 1e-4f);
        Transform slant = Transform.LookAt(Vec3.Zero, new Vec3(1f, 1f, 1f), Vec3.UnitZ);
        slant.TryInvert(out Transform upright);
        using var meter = new Meter(Of(slantsByItsTransform
            ? new Instance(mesh with { Points = [.. mesh.Points.Select(upright.Point)] }) { Motion = slant }
            : new Instance(mesh)));
        ShapeData shape = meter.Compiled.Tables.Read(meter.Compiled.Data.Geometry.Shapes)[0];
        Assert.That((shape.Prepared.Length, shape.Turn.Length), Is.EqualTo((3_000 + ShapeTree.LeafSize - 1, slantsByItsTransform ? 0 : 1)));
    }

    [Test]
    public void CutsStayWithinTheirBudget([Values(0, 5_000)] int mostCuts) => Assert.That(
        TrianglePieces.Of(WorldMeshes.InObjectSpace(Needles(2_000, 1f, 1e-4f), Transform.Identity), mostCuts)!.Count,
        Is.InRange(2_000 + mostCuts / 2, 2_000 + mostCuts));

    [Test]
    public void OrdinaryMeshesAreNeitherTurnedNorCut()
    {
        TriangleMesh lawn = Needles(5_000, 1f, 1e-3f);
        var random = new Random(1);
        Vec3[] places = [.. Enumerable.Range(0, lawn.FaceCount).Select(_ => random.Point(60f) with { Z = 0f })];
        lawn = lawn with { Points = [.. lawn.Points.Select((point, index) => point + places[index / 3])] };
        var teapot = (TriangleMesh)Tessellator.Tessellate(new Teapot());
        foreach (TriangleMesh mesh in new[] { lawn, Needles(1_000, 1f, 2f), teapot })
        {
            var tree = ShapeTree.OverMesh(mesh, 1_000_000, Workers.Of(1));
            Assert.That(tree.Turn, Is.Null);
            Assert.That(tree.Prepared, Has.Length.LessThan(1.01 * mesh.FaceCount + ShapeTree.LeafSize));
        }
    }

    [Test]
    public void ThePiecesOfATriangleCoverIt([Values(0f, 3000f)] float distance)
    {
        TriangleMesh mesh = Needles(1_500, 1f, 0.01f);
        mesh = mesh with { Points = [.. mesh.Points.Select(point => point + Vec3.UnitX * distance)] };
        TrianglePieces pieces = TrianglePieces.Of(WorldMeshes.InObjectSpace(mesh, Transform.Identity), 100_000)!;
        var boxes = new WideBox[pieces.Count];
        pieces.Fill(0, boxes);
        Assert.That(boxes, Has.Length.GreaterThan(2 * mesh.FaceCount));
        foreach (IGrouping<int, WideBox> own in boxes.GroupBy(box => pieces.TriangleOf(box.Primitive)).Take(200))
        {
            for (int sample = 0; sample < 3 * 200; sample++)
            {
                Exact3 from = mesh.Points[3 * own.Key + sample % 3], to = mesh.Points[3 * own.Key + (sample + 1) % 3];
                Exact3 exact = from + (to - from) * (sample / 3 / 200.0);
                var point = new Vec3((float)exact.X, (float)exact.Y, (float)exact.Z);
                if (!own.Any(box => box.ToBounds().Contains(point)))
                    Assert.Fail($"{point} of triangle {own.Key} is in no box");
            }
        }
    }

    /// <summary>A compact mesh is never turned or cut. Cutting changes no arithmetic, but turning changes the rounding.</summary>
    [Test]
    public void PanesAndCutOutsCountOnce([Values(0f, 1f)] float disorder, [Values] bool physical, [Values] bool pane)
    {
        Shader shader = pane
            ? new ThinGlassShader { Color = Rgb.Grey(0.6f) }
            : new PrincipledShader { Alpha = 0.4f, AlphaMode = AlphaMode.Blend };
        Scene scene = Of(new Instance(Needles(1_500, disorder, 0.004f), shader), Floor(Matte(0.8f), -3f))
            .Lit(Beam(Vec3.UnitZ)).SeenFrom(new Vec3(0f, -6f, 2f), -Vec3.UnitZ, 32, 32);
        scene = physical ? scene.WithGi(new PhysicalGi { Samples = 4, Bounces = 2 }) : scene;
        Picture cut = scene.Render(), plain = scene.Render(new RenderSettings { SmallMeshes = true });
        float[] errors = [.. cut.Pixels.ToArray().Zip(plain.Pixels.ToArray(), (first, second) => first.X - second.X)];
        Assert.That(errors.Count(error => Math.Abs(error) > 1e-3f), Is.LessThan(disorder > 0f ? 1 : errors.Length / 40));
        Assert.That(errors.Average(), Is.Zero.Within(1e-3));
    }

    [Test]
    public void ASlantingSliverDoesNotShadowItself([Values(1e-2f, 1e-3f)] float width)
    {
        Vec3 along = new(1f, 1f, 1f), across = new Vec3(1f, -1f, 0f).Normalized(), normal = Vec3.Cross(along, across).Normalized();
        List<Vec3> points = [];
        for (int sliver = -8; sliver < 8; sliver++)
        {
            Vec3 side = across * (sliver * width), next = across * ((sliver + 1) * width);
            points.AddRange([side - along, side + along, next + along, side - along, next + along, next - along]);
        }
        var strip = new TriangleMesh { Points = [.. points], Indices = [.. Enumerable.Range(0, points.Count)] };
        Picture picture = Of(new Instance(strip, Matte(0.5f))).Lit(Beam(normal)).SeenFrom(normal * 3f, Vec3.Zero, 8, 8, 100f * width)
            .WithGi(new PhysicalGi { Samples = 4, Bounces = 0 }).Render();
        Assert.That(picture.Pixels.ToArray().Select(pixel => pixel.X), Is.All.EqualTo(0.5f).Within(0.005f));
    }

    [Test]
    public void ARayMeetsOnlyTheInstancesThatAreNearItAtItsTime()
    {
        using var meter = new Meter(Of(Swarm(new Sphere(), 2_000, 0.01f)));
        (TableStore tables, GeometryData geometry) = (meter.Compiled.Tables, meter.Compiled.Data.Geometry);
        double swept = Tests(tables.Read(geometry.Objects.Nodes), Transform.Identity);
        Assert.That(geometry.Slices.Trees.Length, Is.GreaterThan(1));
        foreach (ShapeData slice in tables.Read(geometry.Slices.Trees))
            Assert.That(Tests(tables.Read(slice.Nodes), Transform.Identity), Is.LessThan(swept / 20));
    }

    [TestCase(1, 0.01f)]
    [TestCase(200, 5f)]
    public void FewOrSlowInstancesKeepOneTree(int count, float size)
    {
        using var meter = new Meter(Of(Swarm(new Sphere(), count, size)));
        Assert.That(meter.Compiled.Data.Geometry.Slices.Trees.Length, Is.Zero);
    }

    [Test]
    public void APackedTreeHasFewerNodes_AndEveryBoxInOneLeaf()
    {
        var random = new Random(3);
        Bounds[] boxes = [.. Enumerable.Range(0, 16_000).Select(_ => Bounds.Around(random.Point(1f), 0.01f))];
        var source = new PrimitiveBoxes(boxes.Length, index => WideBox.Of(boxes[index], index));
        ShapeTree loose = ShapeTree.Over(source, 2, Workers.Of(1)), packed = ShapeTree.Over(source, 2, Workers.Of(2), packs: true);
        List<int> held = [];
        Bvh.VisitLeaves(packed.Nodes.Words, (box, link) => held.AddRange(packed.Order!
            .Skip(BvhLayout.LeafFirst(link)).Take(BvhLayout.LeafCount(link))
            .Where(index => box.Contains(boxes[index].Min) && box.Contains(boxes[index].Max))));
        Assert.That(held.Order().SequenceEqual(Enumerable.Range(0, boxes.Length)));
        Assert.That(packed.Nodes.NodeCount, Is.LessThan(0.7 * loose.Nodes.NodeCount));
    }

    private static double Tests(ShapeTree tree) => Tests(tree.Nodes.Words, tree.Turn?[0] ?? Transform.Identity);

    private static double Tests(ReadOnlySpan<float> nodes, Transform turn)
    {
        var random = new Random(7);
        (Vec3 Origin, Vec3 Way)[] lines = [.. Enumerable.Range(0, 40).Select(_ => (turn.Point(random.Point(1f)), random.Direction()))];
        double tests = 0;
        Bvh.VisitLeaves(nodes, (box, link) =>
        {
            foreach ((Vec3 origin, Vec3 way) in lines)
            {
                Vec3 Reach(Vec3 corner) => new((corner.X - origin.X) / way.X, (corner.Y - origin.Y) / way.Y, (corner.Z - origin.Z) / way.Z);
                Vec3 near = Vec3.Min(Reach(box.Min), Reach(box.Max)), far = Vec3.Max(Reach(box.Min), Reach(box.Max));
                if (Math.Max(near.X, Math.Max(near.Y, near.Z)) <= Math.Min(far.X, Math.Min(far.Y, far.Z)))
                    tests += BvhLayout.LeafCount(link);
            }
        });
        return tests / lines.Length;
    }
}
