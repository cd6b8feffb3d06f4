using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Shapes;

/// <summary>Shapes that become meshes, as the renderer draws them.</summary>
internal sealed class BuiltShapeTests
{
    private static readonly Tube Ring = new()
    {
        Points = [Vec3.UnitX, Vec3.UnitY, -Vec3.UnitX, -Vec3.UnitY],
        Radii = [0.2f],
        Curve = TubeCurve.Biarcs,
        Closed = true,
        Sides = 64,
    };

    [Test]
    public void ASpongeShowsSierpinskisCarpet([Values(0, 1, 2, 3)] int depth) =>
        Assert.That(Silhouette(new MengerSponge { Depth = depth }, 0f), Is.EqualTo(4 * Math.Pow(8.0 / 9, depth)).Within(0.01).Percent);

    [Test]
    public void SilhouettesHaveTheirAreas()
    {
        Assert.That(Silhouette(new Disc { InnerRadius = 0.5f }, 0f), Is.EqualTo(0.75 * Math.PI).Within(0.5).Percent);
        Assert.That(Silhouette(new Cone { TopRadius = 0.4f }, 90f), Is.EqualTo(2.8).Within(0.5).Percent);
        Assert.That(Silhouette(Ring, 0f), Is.EqualTo(Math.PI * (1.2 * 1.2 - 0.8 * 0.8)).Within(0.5).Percent);
    }

    [Test]
    public void NormalsAreSmoothAndPointOutwards()
    {
        static Rgb Normal(Shape shape, float x) =>
            Meter.SeeFromAbove(Of(new Instance(shape, new DiagnosticShader(DiagnosticView.Normals))), x, 1e-4f) * 2f - Rgb.White;
        Normal(new Disc(), 0.5f).ShouldBe(new Rgb(0f, 0f, 1f));
        Normal(new Cone(), 0.5f).ShouldBe(new Rgb(2f, 0f, 1f) / MathF.Sqrt(5f), 0.005);
        Normal(Ring, 1.12f).ShouldBe(new Rgb(0.6f, 0f, 0.8f), 0.005);
    }

    /// <summary>The area seen from above, after a turn about x. The square from −1 to 1 is 27 pixels wide.</summary>
    private static double Silhouette(Shape shape, float turn)
    {
        Transform place =
            Transform.Translation(new Vec3(17.5f, 17.5f, -20f)) * Transform.Scale(13.5f) * Transform.Rotation(Vec3.UnitX, turn);
        Picture picture = Of(new Instance(shape, Glow(Rgb.White)) { Motion = place })
            .SeenAsRaster(35, 35)
            .With(options => options with { AaMin = 2, AaMax = 2 })
            .Render();
        return picture.Pixels.ToArray().Sum(pixel => (double)pixel.W) / (13.5 * 13.5);
    }
}
