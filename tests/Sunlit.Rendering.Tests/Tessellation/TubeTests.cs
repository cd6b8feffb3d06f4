using Sunlit.Rendering.Tessellation;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Tessellation.Solids;

namespace Sunlit.Rendering.Tests.Tessellation;

internal sealed class TubeTests
{
    [Test]
    public void AStraightTubeIsAFrustum([Values] TubeCurve curve)
    {
        var tube = new Tube { Points = [new(1, 1, 1), new(1, 1, 1), new(2, 3, 3)], Radii = [1f, 1f, 0.5f], Curve = curve, Sides = 128 };
        MeshData mesh = Mesh(tube);
        AssertSolid(mesh, Math.PI * (1 + 0.5 + 0.25), 0.1);
        Assert.That(WorstNormal(mesh), Is.GreaterThan(0.999f));
    }

    [TestCase(TubeCurve.Biarcs, 1e-5f)]
    [TestCase(TubeCurve.Spline, 2e-3f)]
    public void PointsOnACircleGiveATorus(TubeCurve curve, float tolerance)
    {
        Vec3[] points = [.. new[] { 0f, 1f, 3f, 4.5f }.Select(angle => new Vec3(MathF.Cos(angle), MathF.Sin(angle), 0))];
        MeshData mesh = Mesh(
            new Tube { Points = [.. points], Radii = [0.25f], Curve = curve, Closed = true, Sides = 96, Subdivisions = 48 });
        AssertSolid(mesh, 2 * Math.PI * Math.PI / 16, 0.3);
        Assert.That(mesh.Points.Select(point => float.Hypot(float.Hypot(point.X, point.Y) - 1, point.Z)),
            Is.All.EqualTo(0.25f).Within(tolerance));
    }

    [Test]
    public void ASharpCornerIsWhatABallSweeps()
    {
        // At each of the square's corners a quarter of a ball is gained, and a quarter of the cylinders' common solid, 16r³/3, is lost.
        var square =
            new Tube { Points = [new(0, 0, 0), new(4, 0, 0), new(4, 4, 0), new(0, 4, 0)], Radii = [1f], Closed = true, Sides = 128 };
        AssertSolid(Mesh(square), 16 * Math.PI + 4 * Math.PI / 3 - 16 / 3.0, 0.1);
    }

    [Test]
    public void AClosedKnotDoesNotTwist([Values] TubeCurve curve)
    {
        static Vec3 Trefoil(float t) => new(MathF.Sin(t) + 2 * MathF.Sin(2 * t), MathF.Cos(t) - 2 * MathF.Cos(2 * t), -MathF.Sin(3 * t));
        var tube =
            new Tube { Points = [.. Enumerable.Range(0, 90).Select(step => Trefoil(step * MathF.Tau / 90))], Curve = curve, Closed = true };
        List<TubeRing> rings = TubePath.Rings(tube);
        double length = rings.Zip(rings.Skip(1), (from, to) => (to.Centre - from.Centre).Length).Sum();
        MeshData mesh = Mesh(tube);
        AssertSolid(mesh, length * 0.01 * tube.Sides / 2 * Math.Sin(Math.Tau / tube.Sides), 0.2);

        int stride = tube.Sides + 1;
        float Lean(int ring) => Vec3.Dot(
            (mesh.Points[(ring + 1) * stride] - mesh.Points[ring * stride]).Normalized(),
            (rings[ring + 1].Centre - rings[ring].Centre).Normalized());
        Assert.That(Enumerable.Range(0, rings.Count - 1).Min(Lean), Is.GreaterThan(0.999f));
    }

    [Test]
    public void AnyPointsGiveAFiniteClosedSurface([Values] TubeCurve curve, [Values] bool closed)
    {
        // A small lattice brings repeats, straight runs and reversals.
        var random = new Random(5);
        Vec3 Lattice(int _) => new(random.Next(-1, 2), random.Next(-1, 2), random.Next(2));
        for (int trial = 0; trial < 200; trial++)
        {
            int count = random.Next(2, 7);
            MeshData mesh = Mesh(new Tube
            {
                Points = [.. Enumerable.Range(0, count).Select(Lattice)],
                Tangents = [.. Enumerable.Range(0, count * (trial % 2)).Select(Lattice)],
                Radii = [.. Enumerable.Range(0, count).Select(_ => random.Next(3) * 0.2f)],
                Curve = curve,
                Closed = closed,
                Sides = 5,
                Subdivisions = 4,
            });
            Assert.That(mesh.Points.Concat(mesh.Normals!).All(vector => vector.IsFinite));
            Assert.That(mesh.Uvs!.All(uv => uv.Y is >= 0 and <= 1));
            Assert.That(OpenEdges(mesh), Is.Zero);
        }
    }
}
