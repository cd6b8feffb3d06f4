using Sunlit.Scenes;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Shaders;

internal sealed class ShaderTests
{
    private static readonly Instance WhiteRoom = Ball(Glow(Rgb.White), radius: 100f);
    private static readonly MixShader BlackToWhite = new() { First = Glow(Rgb.Black), Second = Glow(Rgb.White) };

    [Test]
    public void PhongReflectsAllOfAWhiteRoomHeadOn([Values(0f, 20f, 5000f)] float power) =>
        Meter.SeeFromAbove(Of(Floor(new PhongShader { Diffuse = Rgb.Black, Power = power }), WhiteRoom), paths: 512).ShouldBe(0.5, 0.003);

    [Test]
    public void ALobeIsTheSameToItsRaysAndToLights([Values] bool ward, [Values(0f, 1.5f)] float slant)
    {
        Shader shader = ward
            ? new WardShader { Diffuse = Rgb.Black, RoughnessX = 0.2f, RoughnessY = 0.5f, Samples = 64 }
            : new PhongShader { Diffuse = Rgb.Black, Power = 8f, Samples = 64 };
        var direction = new Vec3(slant, 0.3f * slant, -1f);
        Rgb glossy = Meter.See(Of(Floor(shader), WhiteRoom), Vec3.UnitZ, direction, 256);
        Scene lit = Of(Floor(shader)).Lit(new ImageLight { Image = Image(2, 2, (_, _) => Rgb.White), Samples = 512 });
        Assert.That(glossy.G, Is.GreaterThan(0.1f));
        Meter.See(lit, Vec3.UnitZ, direction, 256).ShouldBe(glossy, 0.004);
    }

    [Test]
    public void MirrorsFollowSchlick()
    {
        var direction = new Vec3(0.96f, 0f, -0.28f);
        double grazing = Math.Pow(1 - 0.28, 5);
        Meter.See(Of(Floor(new MirrorShader { Color = Rgb.Grey(0.3f) }), WhiteRoom), Vec3.UnitZ, direction).ShouldBe(0.3 + 0.7 * grazing);
        Meter.See(Of(Floor(new ShinyShader()), WhiteRoom), Vec3.UnitZ, direction).ShouldBe(0.25 + 0.75 * grazing);
    }

    [Test]
    public void AGlassSlabAbsorbsAndLosesItsInnerReflection()
    {
        var glass = new GlassShader { Eta = 1.5f, AbsorptionDistance = 4f, AbsorptionColor = Rgb.Grey(0.2f) };
        Scene scene = Of(new Instance(new Scenes.Shapes.Box(), glass), WhiteRoom);
        Meter.SeeFromAbove(scene).ShouldBe(0.04 + 0.96 * 0.96 * Math.Exp(-0.8 * 2 / 4), 1e-3);
        Meter.SeeFromAbove(scene.With(options => options with { RefractionDepth = 1 })).ShouldBe(0.04);
    }

    [Test]
    public void ThinGlassTintsRaysAndShadows([Values(1, 3)] int sheets)
    {
        var glass = new ThinGlassShader { Eta = 1.5f, Color = new Rgb(1f, 0.5f, 0f) };
        Scene scene = Of([Floor(Matte(1f)), .. Enumerable.Range(1, sheets).Select(height => Floor(glass, height))])
            .Lit(Beam(Vec3.UnitZ))
            .With(options => options with { ReflectionDepth = 0, RefractionDepth = 0 });
        var kept = new Rgb(MathF.Pow(0.96f, sheets), MathF.Pow(0.48f, sheets), 0f);
        Meter.See(scene, Vec3.UnitZ * 0.5f, -Vec3.UnitZ).ShouldBe(kept);
        Meter.SeeFromAbove(scene).ShouldBe(kept * kept);
        Meter.SeeFromAbove(scene.With(options => options with { TransparencyDepth = sheets - 1 })).ShouldBe(0, 0);
    }

    [TestCase(0.5f, 0.96, true)]
    [TestCase(1.5f, 1.0, false)]
    [TestCase(2.5f, 0.0, false)]
    [TestCase(3.5f, 0.0, false)]
    public void OnlyShadowRaysThatAPaneTintsAreFollowed(float x, double lit, bool isFollowed)
    {
        var glass = new MixShader { First = new ThinGlassShader { Eta = 1.5f }, Second = Matte(1f), Amount = 0f };
        var pane = new Instance(Panel(Vec3.UnitZ, Vec3.UnitX, Vec3.UnitY), glass);
        var roof = new Instance(Panel(new Vec3(2f, 0f, 2f), Vec3.UnitX * 2f, Vec3.UnitY), Matte(1f));
        Instance roofedPane = pane with { Motion = Transform.Translation(Vec3.UnitX * 3f) };
        using var meter = new Meter(Of(Floor(Matte(1f)), pane, roof, roofedPane).Lit(Beam(Vec3.UnitZ)));
        meter.See(new Vec3(x, 0.4f, 0.5f), -Vec3.UnitZ).ShouldBe(lit);
        Assert.That(meter.Worker.Rays.Nearest > 1, Is.EqualTo(isFollowed));
    }

    [Test]
    public void ClearThinGlassVanishesInAWhiteRoom() =>
        Meter.See(Of(Floor(new ThinGlassShader()), WhiteRoom), Vec3.UnitZ, new Vec3(3f, 0f, -1f)).ShouldBe(1);

    [Test]
    public void ADeepStackOfSheetsPassesWhatStokesFound()
    {
        // Of a pile of n clear plates that each reflect r, the share that comes through is (1 − r) / (1 + (n − 1) r).
        const int Sheets = 32;
        var glass = new ThinGlassShader { Eta = 1.5f };
        IEnumerable<Instance> pile = Enumerable.Range(1, Sheets).Select(sheet => Floor(glass, sheet / 64f));
        Scene scene = Of([Floor(new ConstantShader { Color = Rgb.White }), .. pile])
            .With(options => options with { ReflectionDepth = 250, TransparencyDepth = 250 });
        Meter.SeeFromAbove(scene, paths: 256).ShouldBe(0.96 / (1 + (Sheets - 1) * 0.04), 0.01);
    }

    [TestCase(0.8f, 0.3 * 0.8)]
    [TestCase(-0.8f, 0.6 * 0.8)]
    public void ATranslucentLeafIsLitFromEitherSide(float height, double expected)
    {
        var leaf = new TranslucentShader { Diffuse = Rgb.Grey(0.3f), Transmission = Rgb.Grey(0.6f) };
        Meter.SeeFromAbove(Of(Floor(leaf)).Lit(Beam(new Vec3(0.6f, 0f, height)))).ShouldBe(expected);
    }

    [Test]
    public void AMixBlendsByItsMode()
    {
        Rgb Seen(MixShader mix) => Meter.SeeFromAbove(Of(Floor(mix, 2f)));
        Seen(BlackToWhite with { Amount = 0.3f }).ShouldBe(0.3);
        Seen(BlackToWhite with { Mask = Image(2, 2, (_, _) => Rgb.Grey(0.75f)) }).ShouldBe(0.75);
        Seen(BlackToWhite with { Mode = MixMode.Height, Low = 1f, High = 5f }).ShouldBe(0.25);
        Seen(BlackToWhite with { Mode = MixMode.Height, Low = -1f, High = 1f }).ShouldBe(1);
        Seen(BlackToWhite with { Mode = MixMode.Fresnel, Eta = 2f }).ShouldBe(1.0 / 9);
    }

    [Test]
    public void MixesNest()
    {
        var inner = new MixShader { First = Matte(0.4f), Second = new MirrorShader(), Amount = 0.25f };
        Scene scene = Of(Floor(new MixShader { First = Glow(Rgb.Grey(2f)), Second = inner, Amount = 0.9f }), WhiteRoom)
            .Lit(Beam(Vec3.UnitZ));
        Meter.SeeFromAbove(scene).ShouldBe(0.1 * 2 + 0.9 * (0.75 * 0.4 + 0.25));
    }
}
