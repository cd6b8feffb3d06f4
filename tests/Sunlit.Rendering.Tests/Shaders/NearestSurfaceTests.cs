using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Shaders;

/// <summary>The principled shader and the shadow catcher, under Sunflow's engines.</summary>
internal sealed class NearestSurfaceTests
{
    private static readonly Rgb Amber = new(0.9f, 0.6f, 0.2f);
    private static readonly PrincipledShader Chalk = new() { BaseColor = Amber, Specular = 0f, Roughness = 1f };

    private static TriangleMesh Card(float height = 0f) => Panel(new Vec3(-1f, -1f, height), Vec3.UnitX * 2f, Vec3.UnitY * 2f);

    private static Rgb LightUnder(params Instance[] roofs)
    {
        using var meter = new Meter(Of(roofs).Lit(new DistantLight()));
        return meter.Irradiance(new Vec3(0.2f, 0.1f, -1f), Vec3.UnitZ);
    }

    [Test]
    public void VertexColorsMultiplyTheBase()
    {
        VertexColor dark = new(Rgb.Black, 1f), light = new(Rgb.White, 1f);
        TriangleMesh card = Card() with { Colors = new([dark, light, light, dark], Interpolation.Vertex) };
        Meter.SeeFromAbove(Of(new Instance(card, Chalk)).Lit(Beam(Vec3.UnitZ)), 0.5f, 0.1f).ShouldBe(Amber * 0.75f);
    }

    [TestCase(0f)]
    [TestCase(0.2f)]
    [TestCase(0.3f)]
    [TestCase(0.6f)]
    public void MetalUnderAnEvenSkyShowsItsTint_WithoutSpeckles(float roughness)
    {
        var metal = new PrincipledShader { BaseColor = Amber, Metallic = 1f, Roughness = roughness };
        Picture picture = Of(Floor(metal)).Lit(new SkyLight()).SeenAsRaster(16, 16).Render();
        float[] greens = [.. picture.Pixels.ToArray().Select(pixel => pixel.Y)];
        Assert.That(greens.Average(), Is.EqualTo(Amber.G).Within(0.02));
        Assert.That(greens, Is.All.EqualTo(Amber.G).Within(roughness < 0.5f ? 0.05 : 0.25));
    }

    [TestCase(AlphaMode.Opaque, 0)]
    [TestCase(AlphaMode.Mask, 1)]
    [TestCase(AlphaMode.Blend, 0.75)]
    public void AlphaOpensASurfaceToShadowRaysAndToTheCamera(AlphaMode mode, double open)
    {
        var card =
            new Instance(Panel(new Vec3(-9, -9, 0), Vec3.UnitX * 20f, Vec3.UnitY * 20f), Chalk with { Alpha = 0.25f, AlphaMode = mode });
        LightUnder(card).ShouldBe(open);
        Assert.That(Of(card).SeenAsRaster(4, 4).Render()[1, 1].W, Is.EqualTo(1 - open).Within(1e-5));
    }

    [Test]
    public void HolesUseUpNoDepth()
    {
        PrincipledShader gone = Chalk with { Alpha = 0f, AlphaMode = AlphaMode.Mask };
        Instance[] leaves = [.. Enumerable.Range(0, 40).Select(layer => new Instance(Card(0.1f * layer), gone))];
        LightUnder(leaves).ShouldBe(1);
        Meter.SeeFromAbove(Of([.. leaves, Floor(Glow(Amber), -1f)]), 0.3f).ShouldBe(Amber);
    }

    [Test]
    public void APaneTintsTheLightBehindIt() =>
        LightUnder(new Instance(Card(), new PrincipledShader { BaseColor = Amber, Transmission = 1f, Roughness = 0f }))
            .ShouldBe(Amber * 0.96f);

    [Test]
    public void ASolidFadesToItsAttenuationColor()
    {
        var liquid = new PrincipledShader { BaseColor = Rgb.White, Transmission = 1f, Thickness = 1f, Specular = 0f };
        liquid = liquid with { AttenuationColor = Amber, AttenuationDistance = 2f };
        Meter.SeeFromAbove(Of(Ball(liquid), Floor(Glow(Rgb.White), -2f))).ShouldBe(Amber, 2e-3);
    }

    [Test]
    public void TheCameraSeesThroughTheBackOfAOneSidedSurface_WhichStillCastsItsShadow()
    {
        var card = new Instance(Card(), Chalk with { DoubleSided = false }) { Motion = Transform.Rotation(Vec3.UnitX, 180f) };
        Meter.SeeFromAbove(Of(card, Floor(Glow(Amber), -2f)), 0.3f).ShouldBe(Amber);
        LightUnder(card).ShouldBe(0);
    }

    [TestCase(true, 1f)]
    [TestCase(false, 1f)]
    [TestCase(false, -1f)]
    public void AGlowingMeshLightsItsSurroundingsOnce(bool isDoubleSided, float mirroring)
    {
        PrincipledShader lamp = Chalk with { BaseColor = Rgb.Black, Emission = Rgb.White, DoubleSided = isDoubleSided };
        var card = new Instance(Card(), lamp) { Motion = Transform.Scale(new Vec3(mirroring, 1f, 1f)) };
        using var meter = new Meter(Of(card).WithGi(new PathGi { Samples = 8 }));
        double square = 2 * Math.Sqrt(2) * Math.Atan(Math.Sqrt(0.5));
        meter.Irradiance(Vec3.UnitZ, -Vec3.UnitZ, 64).ShouldBe(square, 0.02);
        meter.Irradiance(-Vec3.UnitZ, Vec3.UnitZ, 64).ShouldBe(isDoubleSided ? square : 0, 0.02);
        meter.See(new Vec3(0.3f, 0f, 2f), -Vec3.UnitZ).ShouldBe(1);
    }

    [TestCase(1f, 0.96)]
    [TestCase(-1f, 0)]
    public void ANormalMapLeansAlongTheBitangent(float sign, double cosine)
    {
        var map = new SampledTexture(Image(1, 1, (_, _) => new Rgb(0.5f, 0.8f, 0.9f))) { Channel = TextureChannel.Data };
        TriangleMesh card =
            Card() with { Tangents = new([.. Enumerable.Repeat(new VertexTangent(Vec3.UnitX, sign), 4)], Interpolation.Vertex) };
        Scene scene = Of(new Instance(card, Chalk with { Normal = map })).Lit(Beam(new Vec3(0f, 0.8f, 0.6f)));
        Meter.SeeFromAbove(scene, 0.3f).ShouldBe(Amber * (float)cosine, 2e-3);
    }

    [TestCase(TextureWrap.Repeat, 0.375f, 1)]
    [TestCase(TextureWrap.Repeat, 0.5f, 1.5)]
    [TestCase(TextureWrap.Repeat, -0.125f, 3)]
    [TestCase(TextureWrap.Clamp, 1.375f, 3)]
    [TestCase(TextureWrap.Mirror, 1.375f, 2)]
    [TestCase(TextureWrap.Mirror, -0.375f, 1)]
    public void ASampledTextureHasItsTexelsHalfAStepIn(TextureWrap wrap, float u, double column)
    {
        var image = new SampledTexture(Image(4, 2, (x, y) => new Rgb(y, x, 0f))) { WrapU = wrap, Offset = new Vec2(u - 0.5f, 0f) };
        Rgb See(SampledTexture texture) => Meter.SeeFromAbove(Of(new Instance(Card(), Glow(texture))), 0f, 0.5f);
        See(image).ShouldBe(new Rgb(1f, (float)column, 0f));
        See(image with { Channel = TextureChannel.Green, Gain = -1f, Lift = 5f }).ShouldBe(5 - column);
    }

    [Test]
    public void ASampledTextureCanReadTheSecondUvs()
    {
        TriangleMesh card = Card() with { SecondUvs = new([.. Enumerable.Repeat(new Vec2(0.8f, 0.5f), 4)], Interpolation.Vertex) };
        var image = new SampledTexture(Image(4, 1, (x, _) => Rgb.Grey(x))) { UvSet = 1, Nearest = true };
        Meter.SeeFromAbove(Of(new Instance(card, Glow(image))), -0.9f).ShouldBe(3);
    }

    [Test]
    public void ACatcherShowsTheShareOfItsLightThatIsTaken()
    {
        // The roof shades the pixel at (2.5, 1.5) from the slanting light, which gives 0.6 of the 1.6 that falls there.
        var roof = new Instance(Card(3f), Matte(1f)) { Motion = Transform.Translation(new Vec3(6.5f, 1.5f, 0f)) };
        Scene scene = Of(Floor(new ShadowCatcherShader()), roof).SeenAsRaster(4, 3)
            .Lit(new DistantLight(), new DistantLight { Direction = new Vec3(-4f, 0f, -3f) });
        Picture clear = scene.Render(), backed = (scene with { Background = Amber }).Render();
        Assert.That(new[] { clear[2, 1].W, clear[0, 1].W, clear[2, 1].X, backed[2, 1].W }, Is.EqualTo([0.375f, 0f, 0f, 1f]).Within(1e-5));
        backed[2, 1].Color().ShouldBe(Amber * 0.625f);
    }

    [Test]
    public void WhatIsNearerThanTheClipIsNotSeen_AndDepthIsStillFromTheLens()
    {
        Scene scene = Of(Floor(Glow(Rgb.White), 5f), Floor(Glow(Amber))).SeenAsRaster(2, 2);
        using var sink = new MemorySink();
        using var renderer = new Renderer(new RenderSettings { Layers = [PictureLayer.Depth] });
        renderer.Render(scene with { Camera = scene.Camera! with { NearClip = 6f } }, sink);
        sink.Picture[0, 0].Color().ShouldBe(Amber);
        Assert.That(sink.Layer(1)[0, 0].X, Is.EqualTo(10f).Within(1e-4));
    }
}
