using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Rendering.Tests.Physical;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Shapes;

/// <summary>Surfaces that rounding or coarse facets could speckle.</summary>
internal sealed class PrecisionTests
{
    [Test]
    public void AHugeBallIsAsCleanAFloorAsAPlane([Values] bool physical)
    {
        Picture Seen(Instance floor)
        {
            Scene scene = Of(floor).Lit(Beam(new Vec3(1f, 1f, 1f))).SeenFrom(new Vec3(0f, -4f, 6f), Vec3.Zero, 96, 96);
            return (physical ? scene.Traced(2, bounces: 0) : scene).Render();
        }

        Picture ball = Seen(Ball(Matte(1f), new Vec3(0f, 0f, -10_000f), 10_000f));
        Assert.That(PictureDifference.Between(ball, Seen(Floor(Matte(1f)))).Rms, Is.LessThan(1e-3));
    }

    [TestCase(1e3f, 0)]
    [TestCase(1e6f, 1)]
    public void AViewFarFromTheOriginIsToldItsPrecision(float far, int warnings)
    {
        List<Diagnostic> heard = [];
        var place = new Vec3(far, 0f, 0f);
        Of(Ball(Glow(Rgb.White), place)).SeenFrom(place - Vec3.UnitY * 6f, place, 8, 8).Render(new RenderSettings { Report = heard.Add });
        Assert.That(
            heard.Count(warning => warning.Message.Contains("precision of only 0.06", StringComparison.Ordinal)), Is.EqualTo(warnings));
        Assert.That(heard, Has.Count.EqualTo(warnings));
    }

    [Test]
    public void ACoarseMeshIsLitUpToWhereItsNormalsTurnAway()
    {
        // A prism of twelve sides with the normals of a cylinder. The light grazes the facet that the camera sees the edge of.
        Vec3[] rim = [.. Enumerable.Range(0, 12).Select(side => Specimen.Towards(0, Math.Tau * side / 12))];
        var prism = new TriangleMesh
        {
            Points = [.. rim.Select(point => point - Vec3.UnitZ), .. rim.Select(point => point + Vec3.UnitZ)],
            Normals = new MeshValues<Vec3>([.. rim, .. rim], Interpolation.Vertex),
            Indices =
                [.. Enumerable.Range(0, 12).SelectMany(a => new[] { a, (a + 1) % 12, a + 12, a + 12, (a + 1) % 12, (a + 1) % 12 + 12 })],
        };
        Vec3 spot = Vec3.Mix(rim[0], rim[1], 0.75f), light = Specimen.Towards(0, Math.Tau * 108 / 360);
        Scene scene = Of(new Instance(prism, Matte(1f))).Lit(Beam(light)).SeenFrom(spot * 4f, spot, 4, 4, 0.05f).Traced(4, bounces: 0);
        scene.Render().Mean().ShouldBe(Vec3.Dot(spot.Normalized(), light), 0.002);
    }

    [Test]
    public void PolishedMetalMirrorsAnEvenSkyWithNoSpeckle([Values(0f, 0.02f, 0.1f)] float roughness)
    {
        var metal = new PrincipledShader { BaseColor = Rgb.Grey(0.8f), Metallic = 1f, Roughness = roughness };
        Picture picture = Of(Floor(metal)).Lit(Paths.WhiteSky).SeenFromAbove().Traced(16).Render();
        Assert.That(picture.Pixels.ToArray().Select(pixel => pixel.Y), Has.All.EqualTo(0.8f).Within(0.01f));
    }
}
