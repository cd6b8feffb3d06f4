using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Tessellation;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Tessellation.Solids;

namespace Sunlit.Rendering.Tests.Tessellation;

internal sealed class TessellatorTests
{
    /// <summary>The saddle (3u, 3v, 9uv).</summary>
    private static BezierMesh Saddle => new()
    {
        Columns = 4,
        Rows = 4,
        Subdivisions = 2,
        Points = [.. Enumerable.Range(0, 16).Select(point => new Vec3(point % 4, point / 4, point % 4 * (point / 4)))],
    };

    private static IEnumerable<Shape> Counted() =>
    [
        new Teapot { Subdivisions = 3 },
        new Gumbo { Subdivisions = 2, Quads = true },
        new MengerSponge { Depth = 2 },
        new CubeGrid { ResolutionX = 4, ResolutionY = 3, ResolutionZ = 2 },
        new CubeGrid { ResolutionX = 4, ResolutionY = 3, ResolutionZ = 5, Cells = [.. Enumerable.Range(0, 60).Select(i => i * i % 7 % 2)] },
        new Tube { Points = [Vec3.Zero, Vec3.UnitX, Vec3.UnitY], Curve = TubeCurve.Spline, Caps = false },
    ];

    [TestCaseSource(nameof(Counted))]
    public void TrianglesAreCountedBeforeTheyAreMade(Shape shape) =>
        Assert.That(Tessellator.CountTriangles(shape), Is.EqualTo(((PolygonMesh)Tessellator.Tessellate(shape)).FaceCount));

    [Test]
    public void PatchesHaveTheirPointsNormalsAndOrder()
    {
        MeshData mesh = Mesh(Saddle);
        Vec2[] firstCells =
            [new(0, 0), new(0.5f, 0), new(0, 0.5f), new(0.5f, 0), new(0.5f, 0.5f), new(0, 0.5f), new(0, 0.5f), new(0.5f, 0.5f)];
        Assert.That(Enumerable.Range(0, 8).Select(mesh.UvAt), Is.EqualTo(firstCells));
        Assert.That(mesh.Points, Is.EqualTo(mesh.Uvs!.Select(uv => new Vec3(3 * uv.X, 3 * uv.Y, 9 * uv.X * uv.Y))));
        Assert.That(mesh.Normals, Is.EqualTo(mesh.Uvs!.Select(uv => new Vec3(-27 * uv.Y, -27 * uv.X, 9))));
    }

    [Test]
    public void PatchesMayBeFlatQuads()
    {
        var mesh = (QuadMesh)Tessellator.Tessellate(Saddle with { Quads = true, Smooth = false, Subdivisions = 1 });
        Assert.That(mesh.Indices.Select(point => mesh.Uvs.Values[point]),
            Is.EqualTo(new Vec2[] { new(0, 1), new(0, 0), new(1, 0), new(1, 1) }));
        Assert.That(mesh.Normals.Interpolation, Is.EqualTo(Interpolation.None));
    }

    [Test]
    public void TheBuiltInModelsFaceInwards()
    {
        MeshData teapot = Mesh(new Teapot()), gumbo = Mesh(new Gumbo { Subdivisions = 3 });
        Assert.That((teapot.FaceCount, gumbo.FaceCount), Is.EqualTo((32 * 2 * 64, 128 * 2 * 9)));
        Assert.That(Bounds.Of(teapot.Points).Max.Z, Is.EqualTo(120f).Within(1e-4f));
        Assert.That(new[] { Volume(teapot), Volume(gumbo) }, Is.All.Negative);
    }

    [Test]
    public void ASpongeHasItsVolumeAndArea([Range(0, 3)] int depth)
    {
        MeshData mesh = Mesh(new MengerSponge { Depth = depth });
        AssertSolid(mesh, 8 * Math.Pow(20 / 27.0, depth), 1e-3);
        Assert.That(mesh.FaceCount, Is.EqualTo(2 * (2 * Math.Pow(20, depth) + 4 * Math.Pow(8, depth))));
    }

    [Test]
    public void AGridHoldsItsSolidCells()
    {
        var random = new Random(3);
        int[] cells = [.. Enumerable.Range(0, 60).Select(_ => random.Next(2))];
        var grid = new CubeGrid { ResolutionX = 3, ResolutionY = 4, ResolutionZ = 5, Cells = [.. cells] };
        AssertSolid(Mesh(grid), 8.0 * grid.Cells.Sum() / 60, 1e-3);
        AssertSolid(Mesh(new Box { Bounds = new Bounds(new Vec3(1, 1, 1), new Vec3(2, 3, 4)) }), 6, 1e-3);
    }

    [TestCase(1f, 0f)]
    [TestCase(0f, 2f)]
    [TestCase(1f, 0.5f)]
    public void AConeHasItsVolume(float bottom, float top) =>
        AssertSolid(Mesh(new Cone { BaseRadius = bottom, TopRadius = top }),
            2 * Math.PI / 3 * (bottom * bottom + bottom * top + top * top), 0.1);

    [Test]
    public void ADiscHasItsAreaAndFacesUp([Values(0f, 1f)] float hole)
    {
        MeshData mesh = Mesh(new Disc { Radius = 2, InnerRadius = hole });
        Assert.That(Area(mesh), Is.EqualTo(Math.PI * (4 - hole * hole)).Within(0.1).Percent);
        Assert.That(WorstNormal(mesh), Is.GreaterThan(0.999f));
        Assert.That(mesh.Uvs, Is.EqualTo(mesh.Points.Select(point => new Vec2(0.5f + point.X / 4, 0.5f + point.Y / 4))));
    }

    [Test]
    public void MeshesForBakingCarryTheirShapesUvs()
    {
        AssertMapped(new Sphere(), 4 * Math.PI, point => MathF.Acos(point.Z) / MathF.PI);
        AssertMapped(new Cylinder(), 4 * Math.PI, point => (point.Z + 1) / 2);
        AssertMapped(new Torus(), Math.PI * Math.PI, point => 0.5f + MathF.Asin(4 * point.Z) / MathF.PI);
        Assert.That(ShapeCompiler.ForBaking(new JuliaSet()), Is.Null);
    }

    [Test]
    public void TwistedQuadsAreFollowedClosely()
    {
        MeshData mesh = Mesh(Saddle with { Quads = true, Subdivisions = 1 });
        for (int face = 0; face < mesh.FaceCount; face++)
        {
            Vec3 middle = mesh.Triangles[(3 * face)..(3 * face + 3)].Aggregate(Vec3.Zero, (sum, point) => sum + mesh.Points[point] / 3);
            Assert.That(middle.Z, Is.EqualTo(middle.X * middle.Y).Within(0.01f));
            Assert.That(mesh.UvAt(3 * face).X, Is.EqualTo(mesh.Points[mesh.Triangles[3 * face]].X / 3).Within(1e-6f));
        }
    }

    private static void AssertMapped(Shape shape, double area, Func<Vec3, float> height)
    {
        MeshData mesh = Mesh(shape);
        Assert.That(Area(mesh), Is.EqualTo(area).Within(0.05).Percent);
        Assert.That(Volume(mesh), Is.Positive);
        Assert.That(WorstNormal(mesh), Is.GreaterThan(0.99f));
        Assert.That(mesh.Points.Zip(mesh.Uvs!, (point, uv) => MathF.Abs(height(point) - uv.Y)).Max(), Is.LessThan(1e-4f));
        float LongitudeError(Vec3 point, Vec2 uv) => MathF.Abs(MathF.IEEERemainder(MathF.Atan2(point.Y, point.X) / MathF.Tau - uv.X, 1f));
        Assert.That(mesh.Points.Zip(mesh.Uvs!, LongitudeError).Max(), Is.LessThan(1e-4f));
    }
}
