using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using static Sunlit.Rendering.Tests.Physical.Paths;
using static Sunlit.Rendering.Tests.Stage;

namespace Sunlit.Rendering.Tests.Physical;

internal sealed class TransportTests
{
    private static readonly PrincipledShader Clear = new() { BaseColor = Rgb.White, Roughness = 0f, Transmission = 1f };

    private static IEnumerable<Light> Lights =>
    [
        new PointLight { Center = new Vec3(1f, 0f, 2f), Power = Rgb.Grey(100f) },
        new PointLight { Center = new Vec3(1f, 0f, 2f), Power = Rgb.Grey(100f), Range = 3f },
        new SpotLight { Center = new(1f, 0f, 2f), Direction = -Vec3.UnitZ, Intensity = Rgb.Grey(20f), InnerAngle = 10f, OuterAngle = 40f },
        new DistantLight { Direction = new Vec3(1f, 0f, -1f), Irradiance = Rgb.Grey(3f) },
        Beam(new Vec3(1f, 1f, 1f)),
        new SphereLight { Center = new Vec3(2f, 0f, 2f), Radius = 0.5f, Radiance = Rgb.Grey(30f), Samples = 256 },
        new MeshLight { Mesh = Panel(new Vec3(1f, 0f, 2f), Vec3.UnitY, Vec3.UnitX), Radiance = Rgb.Grey(20f), Samples = 256 },
        new SunSkyLight { Up = Vec3.UnitZ, East = Vec3.UnitX, SunDirection = new Vec3(1f, 0f, 1f), Samples = 1024 },
        new ImageLight { Image = Image(32, 16, (x, y) => Rgb.Grey(x > 20 ? 0.3f * y : 0.2f)), Up = new Vec3(0f, 1f, 1f), Samples = 1024 },
    ];

    private static IEnumerable<Shader> WhiteShaders =>
    [
        Matte(1f),
        new PhongShader { Diffuse = Rgb.White, Specular = Rgb.Grey(0.3f), Power = 20f },
        new WardShader { Diffuse = Rgb.White, Specular = Rgb.Grey(0.5f), RoughnessX = 0.1f, RoughnessY = 0.4f },
        new ShinyShader { Diffuse = Rgb.White, Reflection = 0.5f },
        new MirrorShader { Color = Rgb.White },
        new GlassShader { Color = Rgb.White },
        new ThinGlassShader { Color = Rgb.White },
        new TranslucentShader { Diffuse = Rgb.Grey(0.7f), Transmission = Rgb.Grey(0.3f) },
        new MixShader { First = Matte(1f), Second = new ThinGlassShader { Color = Rgb.White }, Amount = 0.4f },
        new Fixed(new SurfaceTerms { Diffuse = Rgb.Grey(0.5f), Transmitted = Rgb.Grey(0.2f), Refraction = Rgb.Grey(0.3f) }),
        Glow(Rgb.White),
        Clear with { Thickness = 1f, Dispersion = 2f },
        new PrincipledShader { BaseColor = Rgb.White, Alpha = 0.5f, AlphaMode = AlphaMode.Blend },
    ];

    private static IEnumerable<Shape> Shapes => [new Sphere(), new Torus(), new Box(), new Cylinder(), new Teapot { Subdivisions = 2 }];

    private static IEnumerable<Lens> Lenses =>
    [
        new PinholeLens { FieldOfView = 60f },
        new ThinLens { FieldOfView = 60f, FocusDistance = 2f, Radius = 0.4f, Sides = 5 },
        new SphericalLens(),
        new FisheyeLens(),
        new IsometricLens(),
    ];

    [TestCaseSource(nameof(Lights))]
    public void ALightKeepsItsDirectBrightness(Light light)
    {
        Scene scene = Of(Floor(Matte(0.5f))).Lit(light).SeenFromAbove();
        Rgb classic = scene.Render().Mean();
        Assert.That(classic.G, Is.GreaterThan(0.05));
        scene.Traced(1024, bounces: 0).Render().Mean().ShouldBe(classic, 0.025 * classic.Largest);
    }

    [TestCaseSource(nameof(WhiteShaders))]
    public void AWhiteBallVanishesInAFurnace(Shader shader) =>
        Of(Ball(shader)).Lit(WhiteSky).SeenFrom(new Vec3(0f, -3f, 0f), Vec3.Zero, 12, 12, 35f).Traced(256, 64).Render().Mean()
            .ShouldBe(1, 0.02);

    [TestCaseSource(nameof(Shapes))]
    public void AWhiteShapeVanishesInAFurnace(Shape shape)
    {
        float size = shape is Teapot ? 300f : 3f;
        Scene Seen(float level) =>
            Of(new Instance(shape, Matte(level))).Lit(WhiteSky).SeenFrom(new Vec3(0f, -size, size), Vec3.Zero, 12, 12);
        Seen(1f).Traced(128, 64).Render().Mean().ShouldBe(1, 0.01);
        Assert.That(Seen(0f).Traced(4).Render().Mean().G, Is.LessThan(0.95), "the shape is in view");
    }

    [TestCaseSource(nameof(Lenses))]
    public void ALensSeesWhatItSeesUnderTheClassicEngine(Lens lens)
    {
        Scene scene =
            Of(Ball(Glow(new Rgb(1f, 0f, 0f)), new Vec3(0.8f, 0.3f, -3f)), Ball(Glow(new Rgb(0f, 1f, 0f)), new Vec3(-1f, -0.7f, -5f)))
            .With(options => options with { Width = 16, Height = 16, AaMin = 4, AaMax = 4, Filter = "box" }) with
            {
                Camera = new Camera { Lens = lens },
            };
        Assert.That(Imaging.Comparison.PictureDifference.Between(scene.Traced(1024).Render(), scene.Render()).Pixel, Is.LessThan(0.015));
    }

    [Test]
    public void LightSamplesAndMaterialSamplesAndBothGiveOnePicture()
    {
        Rgb Mean(PathOptions options) => StillLife.Traced(512).Render(new RenderSettings { PathOptions = options }).Mean();
        Rgb both = Mean(PathOptions.None);
        Mean(PathOptions.OnlyLightSamples).ShouldBe(both, 0.01 * both.G);
        Mean(PathOptions.OnlyMaterialSamples).ShouldBe(both, 0.01 * both.G);
    }

    [Test]
    public void AGlowingRoomSumsAGeometricSeries([Values(0, 1, 5)] int bounces)
    {
        var wall = new PrincipledShader { BaseColor = Rgb.Grey(0.5f), Specular = 0f, Emission = Rgb.White };
        Of(Ball(wall, radius: 5f)).SeenFromAbove().Traced(1024, bounces).Render().Mean().ShouldBe(2 - Math.Pow(0.5, bounces + 1), 0.01);
    }

    [Test]
    public void VertexColorsTintAMetal([Values] bool isPhysical)
    {
        VertexColor amber = new(new Rgb(0.9f, 0.5f, 0.1f), 1f);
        TriangleMesh card = Panel(new Vec3(-1f, -1f, 0f), Vec3.UnitX * 2f, Vec3.UnitY * 2f);
        card = card with { Colors = new([amber, amber, amber, amber], Interpolation.Vertex) };
        Scene scene = Of(new Instance(card, new PrincipledShader { BaseColor = Rgb.White, Metallic = 1f, Roughness = 0f }))
            .Lit(WhiteSky).SeenFromAbove();
        (isPhysical ? scene.Traced(16) : scene).Render().Mean().ShouldBe(amber.Color, 0.01);
    }

    [Test]
    public void APalettesEndTexelIsPure([Values] bool isPhysical, [Values(0, 7)] int end)
    {
        Rgb red = new(1f, 0f, 0f), green = new(0f, 1f, 0f);
        var palette = new SampledTexture(Image(8, 1, (x, _) => x == end ? red : green))
        {
            AlongU = default,
            AlongV = default,
            Offset = new Vec2((end + 0.5f) / 8f, 0.5f),
        };
        Scene scene = Of(Floor(new PrincipledShader { Unlit = true, BaseColor = new(Rgb.White, palette) })).SeenFromAbove();
        (isPhysical ? scene.Traced(4) : scene).Render().Mean().ShouldBe(red, 0.01);
    }

    [Test]
    public void AUsersShaderLetsThroughWhatItSays([Values] bool bends)
    {
        var terms = new SurfaceTerms { Transmitted = new Rgb(0.4f, 0.1f, 0f), Refraction = new Rgb(0f, 0.2f, 0.5f) };
        Shader sheet = new Fixed(bends ? terms with { RefractionDirection = Vec3.UnitX } : terms);
        List<string> warnings = [];
        Of(Floor(Glow(Rgb.White)), new(Panel(new Vec3(-5f, -5f, 0.01f), Vec3.UnitX * 10f, Vec3.UnitY * 10f), sheet))
            .SeenFromAbove().Traced(1024, bounces: 1).Render(new RenderSettings { Report = warning => warnings.Add(warning.Message) })
            .Mean().ShouldBe(new Rgb(0.4f, 0.3f, 0.5f), 0.015);
        Assert.That(warnings.FindAll(warning => warning.Contains("RefractionDirection")), Has.Count.EqualTo(bends ? 1 : 0));
    }

    [Test]
    public void APaneTintsALampsLight([Values] bool isMesh)
    {
        PrincipledShader pane = Clear with { BaseColor = new Rgb(1f, 0.5f, 0.25f) };
        Instance glass = isMesh ? new(Panel(new Vec3(-1f, -1.5f, 4f), Vec3.UnitX * 3f, Vec3.UnitY * 3f), pane) : Floor(pane, 4f);
        Of(Floor(Matte(1f)), glass).Lit(Beam(Vec3.UnitZ)).SeenFromAbove().Traced(16, bounces: 0).Render().Mean()
            .ShouldBe(new Rgb(1f, 0.5f, 0.25f) * 0.96f, 1e-3);
    }

    [Test]
    public void ALampInsideASolidIsDimmedByItsIndexAndItsDepth()
    {
        PrincipledShader amber = Clear with { Thickness = 1f, AttenuationColor = new Rgb(1f, 0.5f, 0.25f), AttenuationDistance = 0.5f };
        Of(Ball(amber, radius: 2f), Ball(Glow(Rgb.White))).SeenFromAbove().Traced(1024).Render().Mean()
            .ShouldBe(new Rgb(1f, 0.25f, 0.0625f) * (0.96f / 2.25f), 2e-3);
    }

    [Test]
    public void ASolidInsideAnotherRefractsByTheRatioOfTheirIndices()
    {
        const double outer = 0.04, inner = 0.25 / 12.25;
        Scene scene = Of(Ball(Clear with { Thickness = 1f }, radius: 2.5f), Ball(Clear with { Thickness = 1f, Ior = 2f }, radius: 2f),
            Ball(Glow(Rgb.White)));
        scene.SeenFromAbove().Traced(4096).Render().Mean().ShouldBe((1 - outer) * (1 - inner) / (1 - outer * inner) / 4, 1e-3);
    }

    [Test]
    public void TheCameraSeesThroughTheBackOfAOneSidedSurfaceThatStillCastsItsShadow()
    {
        var roof =
            new Instance(Panel(new Vec3(-1f, -1.5f, 1f), Vec3.UnitY * 3f, Vec3.UnitX * 3f), new PrincipledShader { DoubleSided = false });
        Of(Floor(Glow(Rgb.Grey(0.25f))), roof).SeenFromAbove().Traced(4).Render().Mean().ShouldBe(0.25);
        Of(Floor(Matte(1f)), roof).Lit(Beam(Vec3.UnitZ)).SeenFromAbove().Traced(4, bounces: 0).Render().Mean().ShouldBe(0);
    }

    [Test]
    public void ACatcherShowsOnlyTheShareOfLightThatIsTaken()
    {
        // The ball hides the square of the sine of its angular radius, times its cosine, of a white sky.
        Scene scene =
            Of(Floor(new ShadowCatcherShader()), Ball(Matte(0f), new Vec3(1.2f, 0f, 1.6f))).Lit(WhiteSky).SeenFromAbove().Traced(4096);
        scene.Render().Mean().ShouldBe(1 - 0.25 * 0.8, 0.005);
        Assert.That(scene.Render(new RenderSettings { Transparent = true }).Pixels[0].W, Is.EqualTo(0.25 * 0.8).Within(0.005));
    }

    private sealed record Fixed(SurfaceTerms Terms) : CustomShader
    {
        public override SurfaceTerms Describe(SurfaceHit hit) => Terms;
    }
}
