using System.Collections.Immutable;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Modifiers;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using static Sunlit.Gpu.Tests.Pictures.Studio;

namespace Sunlit.Gpu.Tests.Pictures;

/// <summary>The scenes that every device must draw as the CPU does. A new built-in type needs a line here.</summary>
internal static class Gallery
{
    private static readonly Rgb Amber = new(0.9f, 0.6f, 0.2f);

    public static IReadOnlyDictionary<string, Scene> Scenes { get; } =
        new[] { Shaders(), Textures(), Shapes(), Lights(), GiEngines(), Views() }.SelectMany(group => group).ToDictionary();

    public static IEnumerable<string> Names => Scenes.Keys;

    /// <summary>Those that differ by more than Sunflow's engines, samplers and diagnostic views.</summary>
    public static IEnumerable<string> PhysicalNames =>
        Names.Except(GiEngines().Select(scene => scene.Item1)).Where(name => !name.StartsWith("view of", StringComparison.Ordinal));

    private static IEnumerable<(string, Scene)> Shaders() =>
    [
        ("constant", Showing(Stage.Glow(Amber))),
        ("no shader", Showing(new Instance(new Sphere()))),
        ("phong", Showing(new PhongShader { Specular = Amber })),
        ("shiny", Showing(new ShinyShader { Diffuse = Amber })),
        ("ward", Showing(new WardShader { RoughnessX = 0.1f, RoughnessY = 0.4f })),
        ("mirror", Showing(new MirrorShader())),
        ("glass", Showing(new GlassShader { AbsorptionDistance = 2f, AbsorptionColor = Amber })),
        ("thin glass", Showing(new ThinGlassShader { Color = Amber })),
        ("occlusion", Showing(new AmbientOcclusionShader { Samples = 8, MaxDistance = 2f })),
        ("uber", Showing(new UberShader { DiffuseTexture = Tiles, DiffuseBlend = 0.5f, Glossiness = 0.1f })),
        ("sss", Showing(new SubsurfaceShader { Diffuse = Amber, Thickness = 0.2f, Rays = 4, AbsorptionDistance = 0.5f })),
        ("sss volume", Showing(new SubsurfaceShader { Volume = true, Thickness = 0.2f, Rays = 4, AbsorptionDistance = 0.5f })),
        ("principled metal", Showing(new PrincipledShader { BaseColor = new(Amber, Sampled), Metallic = 1f, Roughness = 0.2f })),
        ("principled relief", Showing(new PrincipledShader { Normal = new SampledTexture(Asset("waves.png")), Clearcoat = 1f })),
        ("principled cut-out", Showing(new PrincipledShader { Alpha = new(1f, Tiles), AlphaMode = AlphaMode.Blend })),
        ("principled glass", Showing(new PrincipledShader { Transmission = 1f, Thickness = 1f, Roughness = 0f })),
        ("principled pane", Showing(new PrincipledShader { BaseColor = Amber, Transmission = 1f, Roughness = 0f }, Painted)),
        ("principled cloth", Showing(new PrincipledShader { SheenColor = Amber, DiffuseTransmission = 0.3f })),
        ("principled film", Showing(new PrincipledShader { Anisotropy = 0.5f, Iridescence = 1f })),
        ("principled prism", Showing(new PrincipledShader { Transmission = 1f, Thickness = 1f, Roughness = 0.2f, Dispersion = 1f })),
        ("principled glow", Showing(new PrincipledShader { Emission = Amber * 3f }, Painted)),
        ("shadow catcher", Ball with { Instances = Ball.Instances.SetItem(1, Stage.Floor(new ShadowCatcherShader(), -1.2f)) }),
        ("translucent", Showing(new TranslucentShader { Transmission = Amber }, new Cylinder())),
        ("wireframe", Showing(new WireframeShader { Width = 0.02f }, new Cone { Sides = 6 })),
        .. Enum.GetValues<MixMode>().Select(mode => (
            $"mix by {mode}",
            Showing(new MixShader { Mode = mode, Mask = Tiles, First = Stage.Matte(0.8f), Second = new GlassShader() }))),
        .. Enum.GetValues<DiagnosticView>().Select(view => ($"view of {view}", Diagnosing(view))),
        ("override", Ball.With(options => options with { OverrideShader = new ShinyShader() })),
    ];

    private static IEnumerable<(string, Scene)> Textures() =>
    [
        ("float image", Showing(Asset("tiles.hdr"))),
        ("sampled", Showing(Sampled)),
        ("alpha", Showing(new AlphaTexture(Tiles))),
        ("placement", Showing(new PlacedTexture { Input = Tiles, RepeatU = 2f, Rotation = 20f, WrapU = false, Outside = Amber })),
        .. Enum.GetValues<Projection>().Select(kind => (
            $"{kind} projection",
            Showing(new ProjectedTexture { Input = Tiles, Projection = kind }))),
        ("veins", Showing(new SolidTexture { Function = 1, Scale = 10f })),
        ("colour map", Showing(new SolidTexture { Map = [new(Amber, 0.2f), new(Rgb.White, 0.5f), new(Rgb.Black, 0.8f)] })),
        ("wire texture", Showing(new WireframeTexture { Width = 0.02f }, new Cone { Sides = 6 })),
        ("bump", Showing(new BumpModifier { Texture = Asset("dents.png"), Scale = 3f })),
        ("normal map", Showing(new NormalMapModifier { Texture = Asset("waves.png") })),
        .. Enumerable.Range(0, 3).Select(kind => ($"perlin {kind}", Showing(new PerlinModifier { Function = kind, Scale = 5f }))),
    ];

    private static IEnumerable<(string, Scene)> Shapes() =>
    [
        ("quads", Showing(new QuadMesh { Points = Grid(2, (x, y) => new Vec3(x, y, 0.5f * x * y)), Indices = [0, 1, 3, 2] })),
        ("file mesh", Showing(new FileMesh { Mesh = Stage.Panel(new(-1f, 0f, -1f), new(2f, 0f, 0f), new(0f, 1f, 2f)) })),
        ("bezier", Showing(new BezierMesh { Columns = 4, Rows = 4, Points = Grid(4, (x, y) => new Vec3(x, y, x * y)) })),
        ("teapot", Showing(new Teapot { Subdivisions = 3 }, 0.01f)),
        ("teapot of quads", Showing(new Teapot { Subdivisions = 3, Quads = true }, 0.01f)),
        ("gumbo", Showing(new Gumbo { Subdivisions = 2 }, 0.05f)),
        ("plane", Showing(new Plane { Center = Vec3.UnitY, Normal = -Vec3.UnitY })),
        ("cylinder", Showing(new Cylinder())),
        ("box", Showing(new Box(), 0.8f)),
        ("torus", Showing(new Torus())),
        ("disc", Showing(new Disc { InnerRadius = 0.4f })),
        ("tube", Showing(new Tube { Points = [new(-1f, 0f, 0f), new(0f, 0f, 1f), new(1f, 0f, 0f)], Radii = [0.3f] })),
        ("banchoff", Showing(new BanchoffSurface())),
        ("julia", Showing(new JuliaSet { Iterations = 4, Epsilon = 1e-3f })),
        ("sphereflake", Showing(new SphereFlake { Level = 3 }, 0.6f)),
        ("particles", Showing(new Particles { Centers = Grid(6, (x, y) => new Vec3(x, x * y, y)), Radius = 0.15f })),
        ("hair", Showing(Strands)),
        ("bare hair", Showing(new Instance(Strands))),
        ("cube grid", Showing(new CubeGrid { ResolutionX = 2, ResolutionZ = 2, Cells = [1, 0, 0, 1] }, 0.8f)),
        ("menger sponge", Showing(new MengerSponge { Depth = 2 }, 0.8f)),
        ("background", Ball with { Background = Amber }),
        ("moving meshes", Blurred(Showing(Crowd(new Teapot { Subdivisions = 2 })))),
    ];

    private static IEnumerable<(string, Scene)> Lights() =>
    [
        ("sphere light", Ball.Lit(new SphereLight { Center = new Vec3(2f, -2f, 3f), Radiance = Rgb.Grey(15f) })),
        ("spot", Ball.Lit(new SpotLight { Center = new Vec3(1f, -1f, 4f), Intensity = Amber * 90f, Range = 9f })),
        ("distant light", Ball.Lit(new DistantLight { Direction = new Vec3(1f, 1f, -2f) })),
        ("sky", Showing(new PrincipledShader { Roughness = 0.3f }).Lit(new SkyLight { Image = Asset("studio.hdr") })),
        ("beam", Ball.Lit(Stage.Beam(new Vec3(1f, -1f, 2f)) with { Radius = 2f })),
        ("far panel", Ball.Lit(Lamp(Stage.Panel(new(1f, -2f, 5f), new(0f, 1f, 0f), new(1f, 0f, 0f)), 80f))),
        ("near panel", Ball.Lit(Lamp(Stage.Panel(new(-9f, -9f, 4f), new(0f, 18f, 0f), new(18f, 0f, 0f)), 1f))),
        ("many lights", Ball.Lit([.. Grid(12, (x, y) => new Vec3(3f * x, 3f * y, 4f)).Select(Bulb)])),
        ("image light", Ball.Lit(new ImageLight { Image = Asset("studio.hdr"), Up = Vec3.UnitZ, Center = Vec3.UnitY, Samples = 8 })),
        ("locked image light", Bouncing(Ball.Lit(new ImageLight { Image = Asset("studio.hdr"), Locked = true, Samples = 8 }))),
        ("daylight", Showing(new MirrorShader()).Lit(new SunSkyLight { Samples = 8 })),
        ("highlight of daylight", Showing(new PhongShader { Specular = Amber }).Lit(new SunSkyLight { Samples = 16 })),
        ("cornell box", Ball.Lit(new CornellBoxLight { Corner0 = new(-3, -3, -2), Corner1 = new(3, 3, 3), Radiance = Amber * 9f })),
    ];

    private static IEnumerable<(string, Scene)> GiEngines() =>
    [
        ("physical", Ball.WithGi(new PhysicalGi { Samples = 1, Bounces = 1 })),
        ("path tracing", Bouncing(Ball)),
        ("irradiance cache", Ball.WithGi(Cache(null))),
        .. Enum.GetValues<PhotonMapKind>().Select(kind => ($"{kind} photons", Ball.WithGi(Cache(kind)))),
        ("virtual lights", Ball.WithGi(new InstantGi { Samples = 64, Sets = 2, Bound = 0.5f, BiasSamples = 2 })),
        ("occlusion gi", Ball.WithGi(new AmbientOcclusionGi { Samples = 8, MaxDistance = 2f })),
        ("fake gi", Ball.WithGi(new FakeGi())),
        ("linear fake gi", Ball.WithGi(new FakeGi { Linear = true })),
        ("caustics", WithCaustics(Showing(new GlassShader()))),
    ];

    private static IEnumerable<(string, Scene)> Views() =>
    [
        ("thin lens", Through(new ThinLens { FieldOfView = 50f, FocusDistance = 4f, Radius = 0.2f })),
        ("bladed lens", Through(new ThinLens { FieldOfView = 50f, FocusDistance = 4f, Radius = 0.2f, Sides = 5 })),
        ("spherical lens", Through(new SphericalLens())),
        ("near clip", Ball with { Camera = Ball.Camera! with { NearClip = 4f } }),
        ("fisheye", Through(new FisheyeLens())),
        ("isometric", Through(new IsometricLens { FieldOfView = 130f })),
        ("moving camera", Blurred(Ball with { Camera = Ball.Camera! with { Motion = Sliding(Ball.Camera!.Motion.First) } })),
        ("turned tree", Showing(Stage.Needles(300, disorder: 0f, width: 0.02f))),
        ("slices of time", Blurred(Showing(Stage.Swarm(new Sphere(), 60, 0.08f)))),
        ("adaptive sampling", Ball.With(options => options with { AaMin = -1, AaMax = 2, Jitter = true })),
        ("multipass sampling", Ball.With(options => options with { Sampler = Sampler.Multipass, Samples = 4 })),
        .. BuiltInTypes.FilterNames.Select(name => ($"{name} filter", Ball.With(options => options with { Filter = name, AaMax = 1 }))),
    ];

    private static SampledTexture Sampled => new(Tiles) { AlongU = new Vec2(2f, 0.3f), WrapU = TextureWrap.Mirror };

    private static TriangleMesh Painted => Stage.Panel(new(-1f, 0f, -1f), new(2f, 0f, 0f), new(0f, 1f, 2f)) with
    {
        Colors = new([new(Amber, 1f), new(Rgb.White, 1f), new(Rgb.Black, 1f), new(Amber, 1f)], Interpolation.Vertex),
    };

    private static Hair Strands => new() { Segments = 4, Points = Grid(5, (x, y) => new Vec3(y, 0.4f * x * x, x)), Widths = [0.25f] };

    /// <summary>Points over the square −1…1.</summary>
    private static ImmutableArray<Vec3> Grid(int side, Func<float, float, Vec3> place) =>
    [
        .. from row in Enumerable.Range(0, side)
           from column in Enumerable.Range(0, side)
           select place(column * 2f / (side - 1) - 1f, row * 2f / (side - 1) - 1f),
    ];

    private static Instance[] Crowd(Shape shape) =>
    [
        .. Grid(4, (x, y) => new Vec3(x, y, -1f)).Select(at =>
            new Instance(shape, Stage.Matte(0.8f)) { Motion = Sliding(Transform.Translation(at) * Transform.Scale(0.004f)) }),
    ];

    private static Motion Sliding(Transform start) => new([start, Transform.Translation(new Vec3(0f, 0f, 0.5f)) * start], 0f, 1f);

    private static Scene Blurred(Scene scene) => scene with { Camera = scene.Camera! with { ShutterClose = 1f } };

    private static Scene Through(Lens lens) => Ball with { Camera = Ball.Camera! with { Lens = lens } };

    private static Scene Bouncing(Scene scene) => scene.WithGi(new PathGi { Samples = 4 }, bounces: 2);

    private static PointLight Bulb(Vec3 center) => new() { Center = center, Power = Amber * 8f };

    private static MeshLight Lamp(TriangleMesh mesh, float radiance) => new() { Mesh = mesh, Radiance = Rgb.Grey(radiance), Samples = 16 };

    private static IrradianceCacheGi Cache(PhotonMapKind? map) => new()
    {
        Samples = 16,
        Tolerance = 0.3f,
        GlobalMap = map is { } kind ? new GlobalPhotonMap { Kind = kind, Emit = 20_000, Gather = 20 } : null,
    };

    private static Scene WithCaustics(Scene scene) =>
        scene.With(options => options with { Caustics = new CausticPhotonMap { Emit = 40_000, Gather = 20 } });

    private static Scene Diagnosing(DiagnosticView view)
    {
        Scene scene = view switch
        {
            DiagnosticView.Caustics => WithCaustics(Showing(new GlassShader())),
            DiagnosticView.Irradiance => Bouncing(Ball),
            DiagnosticView.GlobalPhotons => Ball.WithGi(Cache(PhotonMapKind.Kd)),
            _ => Ball,
        };

        // The floor alone takes the shader, so that a glass ball can still throw a caustic on it.
        var shader = new DiagnosticShader(view);
        return view == DiagnosticView.Caustics
            ? scene with { Instances = scene.Instances.SetItem(1, scene.Instances[1] with { Shaders = [shader] }) }
            : scene.With(options => options with { OverrideShader = shader });
    }
}
