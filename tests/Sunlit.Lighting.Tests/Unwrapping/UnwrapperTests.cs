using Sunlit.Lighting.Unwrapping;
using Sunlit.Rendering;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Tessellation;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;
using Sunlit.Tests.Support;

namespace Sunlit.Lighting.Tests.Unwrapping;

internal sealed class UnwrapperTests
{
    [Test]
    public void TypicalModelsCoverThreeFifths(
        [Values("teapot", "gumbo", "knot.obj", "knot.stl", "cone")] string name, [Values(2, 4)] int margin)
    {
        TriangleMesh mesh = name switch
        {
            "teapot" => ShapeCompiler.ForBaking(new Teapot())!,
            "gumbo" => ShapeCompiler.ForBaking(new Gumbo { Subdivisions = 4 })!,
            "cone" => ShapeCompiler.ForBaking(new Cone { Sides = 32 })!,
            _ => MeshFile.Read(Repository.PathTo("tests", "Conformance", "assets", name), _ => { })!.ToShape(),
        };
        Assert.That(Checked(mesh, Transform.Identity, 1024, 1024, margin).Coverage, Is.AtLeast(0.6));
    }

    [Test]
    public void RoomsWithBoxesCoverThreeFifths([Range(1, 16)] int seed)
    {
        var random = new Random(seed);
        Vec3 Size(float least, float most) => new Vec3(random.NextSingle(), random.NextSingle(), random.NextSingle()) * (most - least) +
            new Vec3(least, least, least);
        List<Vec3> corners = [];
        for (int box = 0, count = 2 + seed % 4; box < count; box++)
        {
            Vec3 origin = box == 0 ? Vec3.Zero : Size(0.1f, 1f);
            TriangleMesh cube = ShapeCompiler.ForBaking(
                new Box { Bounds = new(origin, origin + (box == 0 ? Size(2.5f, 6f) : Size(0.4f, 1.5f))) })!;
            corners.AddRange(cube.Indices.Select(point => cube.Points[point]));
        }
        LightmapLayout layout = Checked(MeshData.Unshared([.. corners]).ToShape(), Transform.Identity, 1024, 1024, 4);
        Assert.That(layout.ChartCount, Is.EqualTo(corners.Count / 6));
        Assert.That(layout.Coverage, Is.AtLeast(0.6));
    }

    [TestCase(1e-6f, 256, 128, 0)]
    [TestCase(1e6f, 300, 500, 3)]
    [TestCase(1f, 4096, 2500, 10)]
    public void DensityIsEvenInWorldSpaceOnAnyMap(float scale, int width, int height, int margin) =>
        Checked(ShapeCompiler.ForBaking(new Teapot { Subdivisions = 3 })!,
            Transform.Scale(new Vec3(1, -3, 0.5f) * scale), width, height, margin);

    [Test]
    public void ASquareFillsTheMap()
    {
        TriangleMesh square = new SurfaceBuilder().AddGrid(5, 5, (x, y) => new SurfacePoint(new Vec3(x, y, 0), default, default)).ToMesh();
        LightmapLayout layout = Checked(square, Transform.Rotation(new Vec3(1, 2, 3), 40), 512, 512, 2);
        Assert.That((layout.ChartCount, layout.Coverage), Is.EqualTo((1, 0.97)).Within(0.015));
    }

    [Test]
    public void ASpiralRampDoesNotCoverItself([Values(12, 12.37f)] float stepsInTurn)
    {
        SurfacePoint At(int step, int lane)
        {
            (float sine, float cosine) = MathF.SinCos(MathF.Tau * step / stepsInTurn);
            return new SurfacePoint(new Vec3(cosine * (2 + lane), sine * (2 + lane), 0.001f * step), default, default);
        }
        Checked(new SurfaceBuilder().AddGrid(40, 2, At).ToMesh(), Transform.Identity, 512, 512, 2);
    }

    [Test]
    public void DegenerateRepeatedAndNonManifoldFacesAreOrdinary([Range(1, 12)] int seed)
    {
        var random = new Random(seed);
        Vec3[] points =
            [.. Enumerable.Range(0, 14).Select(_ => new Vec3(random.Next(4), random.Next(4), random.Next(2) * (seed % 3) * 0.2f))];
        var mesh =
            new TriangleMesh { Points = [.. points], Indices = [.. Enumerable.Range(0, 450).Select(_ => random.Next(points.Length))] };
        Checked(mesh, Transform.Identity, 256, 256, 1);
    }

    [Test]
    public void TheLayoutIsAlwaysTheSame()
    {
        Vec2[] Uvs() => Unwrapper.Unwrap(ShapeCompiler.ForBaking(new Gumbo { Subdivisions = 2 })!, Transform.Identity, 256, 256, 2).Uvs;
        Vec2[] first = Uvs();
        Assert.That(Uvs(), Is.EqualTo(first));
    }

    [Test]
    public void WhatCannotBeLaidOutIsRefused()
    {
        TriangleMesh sponge = ShapeCompiler.ForBaking(new MengerSponge { Depth = 2 })!;
        var point = new TriangleMesh { Points = [Vec3.UnitX], Indices = [0, 0, 0] };
        Assert.That(() => Unwrapper.Unwrap(sponge, Transform.Identity, 64, 64, 4),
            Throws.TypeOf<SceneException>().With.Message.Contains("margin"));
        Assert.That(() => Unwrapper.Unwrap(point, Transform.Identity, 64, 64, 4),
            Throws.TypeOf<SceneException>().With.Message.Contains("no area"));
    }

    private static LightmapLayout Checked(TriangleMesh mesh, Transform toWorld, int width, int height, int margin)
    {
        LightmapLayout layout = Unwrapper.Unwrap(mesh, toWorld, width, height, margin);
        var checks = new LayoutChecks(mesh, toWorld, layout, width, height);
        checks.AssertSound(margin);
        Assert.That(layout.Coverage, Is.EqualTo(checks.Coverage).Within(1e-3));
        return layout;
    }
}
