using Sunlit.Imaging;
using Sunlit.Lighting.Probes;
using Sunlit.Rendering.Tests;
using Sunlit.Rendering.Tests.Baking;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;

namespace Sunlit.Lighting.Tests.Probes;

internal sealed class ProbeTests
{
    private static readonly Instance Speck = Stage.Ball(Stage.Matte(0f), new Vec3(0f, 0f, -50f), 0.01f);

    /// <summary>A point light is a spike of radiance, whose coefficients are its irradiance times the harmonics of its direction.</summary>
    [TestCase(false)]
    [TestCase(true)]
    public void APointLightGivesTheHarmonicsOfItsDirection(bool isPhysical)
    {
        Scene scene = Stage.Of(Speck).Lit(new PointLight { Center = new Vec3(2f, 3f, 6f), Power = Rgb.Grey(4f * MathF.PI * 49f) });
        using var baker = new ProbeBaker(isPhysical ? scene.WithGi(new PhysicalGi()) : scene);
        (double x, double y, double z, double first, double second) =
            (2 / 7.0, 3 / 7.0, 6 / 7.0, Math.Sqrt(0.75 / Math.PI), Math.Sqrt(3.75 / Math.PI));
        double[] expected =
        [
            Math.Sqrt(0.25 / Math.PI), first * y, first * z, first * x,
            second * x * y, second * y * z, Math.Sqrt(5 / Math.PI) / 4 * (3 * z * z - 1), second * x * z, second / 2 * (x * x - y * y),
        ];
        Assert.That(baker.Bake([Vec3.Zero])[0].Coefficients.Select(each => (double)each.G), Is.EqualTo(expected).Within(0.003));
    }

    [Test]
    public void AGlowingFloorGivesHalfASky()
    {
        using var baker = new ProbeBaker(Stage.Of(Stage.Floor(Stage.Glow(Rgb.White))).WithGi(new PhysicalGi()));
        LightProbe probe = baker.Bake([Vec3.UnitZ])[0];
        double[] expected = [Math.Sqrt(Math.PI), 0, -Math.Sqrt(0.75 * Math.PI), 0, 0, 0, 0, 0, 0];
        Assert.That(probe.Coefficients.Select(each => (double)each.R), Is.EqualTo(expected).Within(0.05));
        probe.Irradiance(Vec3.UnitX).ShouldBe(Math.PI / 2, 0.03);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void AProbeInASolidIsBuried_AndOneInALitRoomIsNot(bool isPhysical)
    {
        Instance Block(float half) => new(Bakes.Block(new Vec3(-half, -half, -half), new Vec3(half, half, half)), Stage.Matte(0.5f));
        Scene scene = Stage.Of(Block(1f), Block(5f)).Lit(new PointLight { Center = new Vec3(3f, 0f, 3f), Power = Rgb.White });
        using var baker = new ProbeBaker(isPhysical ? scene.WithGi(new PhysicalGi()) : scene);
        Assert.That(baker.Bake([Vec3.Zero, Vec3.UnitX * 3f, Vec3.UnitX * 9f], 64).Select(probe => probe.IsBuried),
            Is.EqualTo([true, false, false]));
    }

    /// <summary>Each ball is at the top left of its face, by the table in OpenGL's specification.</summary>
    [TestCase(0, 2f, 1f, 1f)]
    [TestCase(1, -2f, 1f, -1f)]
    [TestCase(2, -1f, 2f, -1f)]
    [TestCase(3, -1f, -2f, 1f)]
    [TestCase(4, -1f, 1f, 2f)]
    [TestCase(5, 1f, 1f, -2f)]
    public void ACubesFacesAreTurnedAsInOpenGl(int face, float x, float y, float z)
    {
        using var baker = new ProbeBaker(Stage.Of(Stage.Ball(Stage.Glow(Rgb.White), new Vec3(x, y, z), 0.4f)));
        Picture strip = baker.CubeMap(Vec3.Zero, 6);
        Assert.That(strip.Pixels.ToArray().Index().MaxBy(pixel => pixel.Item.X).Index, Is.EqualTo(36 + 6 * face + 1));
    }

    [TestCase("1 2 3\n# a note\n\n4 5 6")]
    [TestCase("x,y,z\r\n1,2,3\r\n4,5,6e0\r\n")]
    [TestCase("\"x\";\"y\";\"z\"\n\"1\";\"2\";\"3\"\n4\u00a05\t6")]
    [TestCase("[[1, 2,\n3], [4, 5, 6]]")]
    [TestCase("[[1, 2, 3], [4, 5, 6]]")]
    [TestCase("[\n[\n1,\n2,\n3\n],\n[4, 5, 6]\n]")]
    public void PointsAreReadAsPeopleWriteThem(string text) =>
        Assert.That(ProbePoints.Read(new StringReader(text), "p"), Is.EqualTo([new Vec3(1f, 2f, 3f), new Vec3(4f, 5f, 6f)]));

    [TestCase("")]
    [TestCase("1 2")]
    [TestCase("1,5 2,5 3,5")]
    [TestCase("1 2 NaN")]
    [TestCase("1\n2")]
    [TestCase("1\n2 3 4\n5\n6")]
    [TestCase("[[1, 2], [3, 4], [5, 6]]")]
    public void AnythingElseIsRefused(string text) => Assert.Throws<SceneException>(() => ProbePoints.Read(new StringReader(text), "p"));

    [Test]
    public void DamagedPointsAreReadOrRefusedWithTheirFile(
        [Values("x,y,z\r\n1,2,3\r\n-4.5,5e3,6 # far\r\n", "[\n[1, 2, 3],\n[4,\n5,\n6e30]\n]")] string sound)
    {
        const string Letters = "0123456789+-.eE,;[]\"# \t\r\n\0x\u00a0\ud800";
        var random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 500; trial++)
        {
            string text = sound;
            for (int edit = random.Next(4); edit >= 0; edit--)
            {
                int place = random.Next(text.Length);
                text = text.Remove(place, random.Next(2)).Insert(place, random.GetString(Letters, random.Next(3)));
            }
            try
            {
                Assert.That(ProbePoints.Read(new StringReader(text), "p"), Is.Not.Empty.And.All.Matches<Vec3>(point => point.IsFinite));
                read++;
            }
            catch (SceneException refusal)
            {
                Assert.That(refusal.Diagnostics[0].Location.File, Is.EqualTo("p"));
            }
        }
        Assert.That(read, Is.InRange(25, 475));
    }
}
