using Sunlit.Rendering.Baking.Texels;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Tessellation;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tests.Baking;

internal sealed class UvReportTests
{
    [Test]
    public void SharesAreMeasured()
    {
        // Two squares of area ¼ share half of each, one of them mirrored; a third lies half outside; a fourth has no area.
        UvReport report = UvReport.Of(Rectangles((0, 0, 0.5f, 0.5f), (0.75f, 0, 0.25f, 0.5f), (0.75f, 0.5f, 1.25f, 1), (0, 0, 0, 0)));
        Assert.That((report.Overlapping, report.Outside, report.Unmapped, report.Used),
            Is.EqualTo((1 / 3.0, 1 / 6.0, 0.25, 0.5)).Within(1e-6));
        Assert.That(report.Problem, Does.StartWith("33.3% of its UVs overlap, and 16.7% of its UVs lie outside the unit square, and 25%"));
    }

    [Test]
    public void FacesThatOnlyTouchDoNotOverlap() =>
        Assert.That(UvReport.Of(ShapeCompiler.ForBaking(new Sphere())!),
            Is.EqualTo(new UvReport(true, 0, 0, 0, 1)).And.Property("Problem").Null);

    [Test]
    public void EveryPatchOfTheTeapotOverlaps() =>
        Assert.That(UvReport.Of(ShapeCompiler.ForBaking(new Teapot())!).Problem, Is.EqualTo("100% of its UVs overlap"));

    [Test]
    public void UvsThatAreAllZeroAreNone()
    {
        TriangleMesh mesh = Rectangles((0, 0, 0, 0));
        Assert.That(new[] { UvReport.Of(mesh).Problem, UvReport.Of(mesh with { Uvs = default }).Problem }, Is.All.EqualTo("it has no UVs"));
    }

    private static TriangleMesh Rectangles(params (float Left, float Bottom, float Right, float Top)[] rectangles)
    {
        var surface = new SurfaceBuilder();
        foreach ((float left, float bottom, float right, float top) in rectangles)
            surface.AddGrid(1, 1, (x, y) =>
                new SurfacePoint(new Vec3(x, y, 0), default, new Vec2(x == 0 ? left : right, y == 0 ? bottom : top)));
        return surface.ToMesh();
    }
}
