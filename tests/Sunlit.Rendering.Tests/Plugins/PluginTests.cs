using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Plugins;

/// <summary>Each plug-in is held against the built-in that does the same.</summary>
internal sealed class PluginTests
{
    private static readonly Vec3 Lamp = new(1f, -1f, 4f);

    private static Scene Yard(Shader ball) =>
        Of(Floor(Matte(0.6f)), Ball(ball, Vec3.UnitZ)).SeenFrom(new Vec3(0, -6, 3), Vec3.UnitZ, 24, 18);

    [Test]
    public void ALightThatIsAPoint_GivesThePointsPictureAndShadows()
    {
        Picture own = Yard(Matte(0.8f)).Lit(new Bulb()).Render();
        Picture builtIn = Yard(Matte(0.8f)).Lit(new PointLight { Center = Lamp, Power = Rgb.Grey(100f) }).Render();
        for (int pixel = 0; pixel < own.Pixels.Length; pixel++)
            own.Pixels[pixel].Color().ShouldBe(builtIn.Pixels[pixel].Color());
    }

    [Test]
    public void ALightsSamplesAreAveraged_AndOneThatIsNotFiniteIsDark()
    {
        using var meter = new Meter(Of().Lit(new HalfBroken()));
        meter.Irradiance(Vec3.Zero, Vec3.UnitZ).ShouldBe(0.5);
    }

    [Test]
    public void ALightIsSeenByItsGlow() => Meter.See(Of().Lit(new HalfBroken()), new Vec3(0, -5, 0), Vec3.UnitY).ShouldBe(3);

    [Test]
    public void ATextureGetsTheUvThatAPlacementMade()
    {
        var panel =
            new Instance(Panel(Vec3.Zero, Vec3.UnitX, Vec3.UnitY), Glow(new PlacedTexture { Input = new UvColors(), RepeatU = 2f }));
        Meter.SeeFromAbove(Of(panel), 0.2f, 0.7f).ShouldBe(new Rgb(0.4f, 0.7f, 0f));
    }

    [Test]
    public void AGiPassSeesThePhotonsAndTheScene_AndItsFindingsLightThePicture()
    {
        // The floor takes half of the bulb's photons, and all that it sees is the glowing ceiling, which takes the rest.
        Scene scene = Of(Floor(Matte(1f)), Floor(Glow(Rgb.Grey(0.25f)), height: 8f)).Lit(new Bulb()).WithGi(new Surveyor());
        using var meter = new Meter(scene);
        var prepared = (Surveyor)meter.Compiled.Source.Options.Gi!;
        prepared.Landed.ShouldBe(50, 0.5);
        meter.Irradiance(Vec3.UnitZ, Vec3.UnitZ, sources: LightSources.Indirect).ShouldBe(0.25 * Math.PI);
    }

    [Test]
    public void OnlyCodeThatTheKernelsCallKeepsASceneOnTheCpu()
    {
        Scene scene = Yard(Matte(0.5f));
        scene = scene with { Camera = scene.Camera! with { Lens = new Ahead() }, Instances = [new Instance(new Maker(), Matte(0.5f))] };
        using var free = new Meter(scene.With(options => options with { CustomFilter = new Flat() }));
        using var bound = new Meter(scene.Lit(new Bulb()));
        Assert.That((free.Compiled.Plugins?.Kind, bound.Compiled.Plugins?.Kind), Is.EqualTo(((string?)null, "light")));
    }

    [Test]
    public void APicturesCacheLeavesThePreparedSceneAsItWas()
    {
        using var renderer = new Renderer();
        Scene scene = Yard(Matte(0.8f)).Lit(new Bulb()).WithGi(new IrradianceCacheGi { Samples = 4 });
        using PreparedScene prepared = renderer.Prepare(scene, null, default);
        int tables = prepared.Compiled.Tables.Count;
        using var sink = new MemorySink();
        renderer.Render(prepared, new RenderJob(sink), null, default);
        Assert.That((prepared.Compiled.Tables.Count, prepared.Compiled.Data.Gi.Records.Length), Is.EqualTo((tables, 0)));
    }

    private sealed record Bulb : CustomLight
    {
        public override LightPhotons Photons => new(Rgb.Grey(100f), (_, aim) => (Lamp, Warp.Sphere(aim)));

        public override LightSample Sample(Vec3 position, Vec2 random) =>
            new(Lamp - position, (Lamp - position).Length, Rgb.Grey(25f / MathF.PI / (Lamp - position).LengthSquared));
    }

    private sealed record HalfBroken : CustomLight
    {
        public override int Samples => 16;
        public override (Shape, Rgb)? Glow => (Panel(new Vec3(-1, 2, -1), Vec3.UnitX * 2f, Vec3.UnitZ * 2f), Rgb.Grey(3f));
        public override LightPhotons? Photons => null;

        public override LightSample Sample(Vec3 position, Vec2 random) =>
            new(random.X < 0.5f ? Vec3.UnitZ : Vec3.UnitZ * float.NaN, float.PositiveInfinity, Rgb.White);
    }

    private sealed record UvColors : CustomTexture
    {
        public override Rgb ColorAt(SurfaceHit hit) => new(hit.Uv.X, hit.Uv.Y, 0f);
    }

    private sealed record Surveyor(Rgb Landed = default, Rgb Overhead = default) : CustomGi
    {
        public override CustomGi Prepare(GiPass pass) => new Surveyor(
            pass.TracePhotons(4096).Aggregate(Rgb.Black, (sum, landing) => sum + landing.Power),
            pass.Visit([(Vec3.Zero, Vec3.UnitZ)], point => point.Gather(point.Direction(0, 1)))[0]);

        public override Rgb Irradiance(GiPoint point) => Overhead * MathF.PI;
    }

    private sealed record Ahead : CustomLens
    {
        public override LensRay? Aim(Vec2 film, float aspect, Vec2 aperture) => new LensRay(Vec3.Zero, -Vec3.UnitZ);
    }

    private sealed record Maker : ShapeGenerator
    {
        public override Shape Generate() => new Sphere();
    }

    private sealed record Flat : FilterKernel
    {
        public override float Width => 1f;

        public override float Weight(float offset) => 1f;
    }
}
