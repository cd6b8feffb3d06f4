using Sunlit.Imaging;
using Sunlit.Lighting.Baking;
using Sunlit.Rendering;
using Sunlit.Rendering.Tests;
using Sunlit.Rendering.Tests.Baking;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Tests.Baking;

internal sealed class PassTests
{
    private const int Size = 16;

    private static readonly Rgb Paint = new(0.8f, 0.4f, 0.2f);

    private static Scene Yard => Stage
        .Of(Bakes.Ground(Size, new DiffuseShader { Diffuse = Paint }), Stage.Ball(Stage.Matte(0.8f), new Vec3(8f, 8f, 5f), 3f))
        .Lit(new SphereLight { Center = new Vec3(-4f, 2f, 8f), Radius = 2f, Radiance = Rgb.Grey(40f) });

    private static IEnumerable<GiEngine> Engines() =>
    [
        new PathGi(),
        new AmbientOcclusionGi { MaxDistance = 9f },
        new FakeGi { Up = Vec3.UnitZ },
        new InstantGi { Samples = 256, Bound = 1f },
        new IrradianceCacheGi { Samples = 64 },
        new IrradianceCacheGi { Samples = 64, GlobalMap = new GlobalPhotonMap { Emit = 20_000, Gather = 20, Radius = 2f } },
    ];

    [TestCaseSource(nameof(Engines))]
    public void DirectAndIndirectAddUpToLighting(GiEngine engine)
    {
        Scene scene = Yard.WithGi(engine).With(options => options with { AaMax = 2, Filter = "triangle" });
        Picture Pass(BakePass pass) => scene.Bake(Size, new BakeOptions { Pass = pass }.ForTarget());
        Picture direct = Pass(BakePass.Direct), indirect = Pass(BakePass.Indirect), lighting = Pass(BakePass.Lighting);
        for (int texel = 0; texel < Size * Size; texel++)
            (direct.Pixels[texel] + indirect.Pixels[texel]).Color().ShouldBe(lighting.Pixels[texel].Color());
        Assert.That(indirect.Pixels.ToArray().Sum(texel => texel.X), Is.GreaterThan(0.05));
        Assert.That(direct.Pixels.ToArray(), Is.EqualTo(scene.With(options => options with { Gi = null })
            .Bake(Size, new BakeOptions { Pass = BakePass.Lighting }.ForTarget()).Pixels.ToArray()));
    }

    [Test]
    public void LightingTimesTheColorIsTheCombinedMap()
    {
        Scene scene = Yard.WithGi(Stage.EvenLight);
        Picture combined = scene.Bake(Size), lighting = scene.Bake(Size, new BakeOptions { Pass = BakePass.Lighting }.ForTarget());
        for (int texel = 0; texel < Size * Size; texel++)
            combined.Pixels[texel].Color().ShouldBe(lighting.Pixels[texel].Color() * Paint);
    }

    [Test]
    public void OcclusionIsWhatTheBallLeavesOfTheSky()
    {
        Picture map = Yard.With(options => options with { AaMin = 2, AaMax = 2 })
            .Bake(Size, new BakeOptions { Pass = BakePass.Occlusion, OcclusionDistance = 100f }.ForTarget());
        for (int x = 6; x < Size; x++)
        {
            double distance = new Vec3(x + 0.5f - 8f, 0.5f, 5f).Length;
            map.Texel(x, 8).Color().ShouldBe(1 - 9 * 5 / Math.Pow(distance, 3), 0.04);
        }
    }

    private static IEnumerable<TestCaseData> Roofs() =>
    [
        new(new PrincipledShader { AlphaMode = AlphaMode.Mask, Alpha = 0.4f }, 1.0),
        new(new PrincipledShader { AlphaMode = AlphaMode.Mask, Alpha = 0.6f }, 0.0),
        new(new PrincipledShader { AlphaMode = AlphaMode.Blend, Alpha = 0.25f }, 0.75),
        new(new ThinGlassShader { Color = new Rgb(0.2f, 0.4f, 0.9f), Eta = 1f }, 0.5),
    ];

    [TestCaseSource(nameof(Roofs))]
    public void OcclusionPassesCutOutsAndPanes(Shader roof, double open)
    {
        TriangleMesh wide = Stage.Panel(new Vec3(-500f, -500f, 1f), new Vec3(1000f, 0f, 0f), new Vec3(0f, 1000f, 0f));
        Picture map = Stage.Of(Bakes.Ground(Size, Stage.Matte(1f)), new Instance(wide, roof))
            .Bake(4, new BakeOptions { Pass = BakePass.Occlusion, OcclusionDistance = 1000f }.ForTarget());
        map[1, 2].Color().ShouldBe(open, 0.01);
    }

    [Test]
    public void NormalsAreInWorldSpace()
    {
        Instance tilted = Bakes.Ground(Size, Stage.Matte(1f)) with { Motion = Transform.Rotation(Vec3.UnitY, 30f) };
        Picture map = Stage.Of(tilted).Bake(4, new BakeOptions { Pass = BakePass.Normal }.ForTarget());
        map[1, 2].Color().ShouldBe(new Rgb(0.75f, 0.5f, 0.5f + 0.25f * MathF.Sqrt(3f)));
    }

    [Test]
    public void ASphereAndAPlaneBakeByTheirOwnUvs()
    {
        Picture ball = Stage.Of(Stage.Ball(Stage.Matte(1f)) with { Name = "target" }).Lit(Stage.Beam(Vec3.UnitZ)).Bake(Size);
        for (int y = 0; y < Size; y++)
            ball.Texel(3, y).Color().ShouldBe(Math.Max(0, Math.Cos(Math.PI * (y + 0.5) / Size)), 2e-3);
        var plane = new Plane { Center = Vec3.UnitX, Point1 = new Vec3(3f, 0f, 0f), Point2 = new Vec3(1f, 5f, 0f) };
        Picture square = Stage.Of(new Instance(plane, new DiagnosticShader(DiagnosticView.Uvs)) { Name = "target" }).Bake(4);
        square.Texel(1, 3).Color().ShouldBe(new Rgb(0.375f, 0.875f, 0f));
    }

    [Test]
    public void ViewLooksFromTheCameraAndNeedsOne()
    {
        Scene scene = Stage.Of(Bakes.Ground(Size, new DiagnosticShader(DiagnosticView.Simple)))
            .With(options => options with { BakeViewDependent = true });
        Assert.That(() => scene.Bake(Size), Throws.TypeOf<SceneException>().With.Message.Contains("no camera"));
        Picture map = scene.SeenFrom(new Vec3(0.5f, 0.5f, 4f), new Vec3(8f, 8f, 0f), 1, 1).Bake(Size);
        map.Texel(3, 0).Color().ShouldBe(0.8);
    }

    [Test]
    public void ANewLayoutLeavesTexturesOnTheOldUvs()
    {
        TriangleMesh tiled = Stage.Panel(Vec3.Zero, Vec3.UnitX, Vec3.UnitY) with
        {
            Uvs = new MeshValues<Vec2>([new(5f, 0f), new(6f, 0f), new(6f, 1f), new(5f, 1f)], Interpolation.Vertex),
        };
        Picture map = Stage.Of(new Instance(tiled, new DiagnosticShader(DiagnosticView.Uvs)) { Name = "target" })
            .Bake(Size, new BakeOptions { Unwrap = true }.ForTarget());
        Assert.That(map[8, 8].X, Is.InRange(5.3, 5.7));
    }
}

internal static class TargetOptions
{
    public static BakeSettings ForTarget(this BakeOptions options) => (options with { Names = [] }).ForRenderer();
}
