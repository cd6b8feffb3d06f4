using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Sensors;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Sc;

internal sealed class ScGrammarTests
{
    private const string Triangle = "points 3 0 0 0 1 0 0 0 1 0 triangles 1 0 1 2";

    [TestCase("0.2 0.5 2", 0.2, 0.5, 2)]
    [TestCase("{ internal 0.2 0.5 2 }", 0.2, 0.5, 2)]
    [TestCase("{ \"sRGB nonlinear\" 0.02 0.5 0.8 }", 0.0015476214, 0.21404137, 0.60382754)]
    [TestCase("{ \"sRGB nonlinear\" -1 1 2 }", 0, 1, 1)]
    [TestCase("{ \"XYZ\" 0 1 0 }", -1.5373994, 1.8759298, -0.20401107)]
    [TestCase("{ \"blackbody\" 3000 }", 2.4612543e14, 1.1733059e14, 3.7816776e13)]
    [TestCase("{ \"spectrum 360 830\" 2 1 1 }", 128.77153, 101.321365, 97.14804)]
    [TestCase("{ \"spectrum [400,700]\" 4 0.1 0.2 0.4 0.8 }", 65.999886, 28.315086, 12.466436)]
    public void ColorsAreThoseOfSunflow(string color, double red, double green, double blue)
    {
        Rgb read = ((ConstantShader)Loaded.Shader($"type constant {color}")).Color.Constant;
        Assert.That(new double[] { read.R, read.G, read.B }, Is.EqualTo(new[] { red, green, blue }).Within(0.001).Percent);
    }

    private static IEnumerable<TestCaseData> Shaders() =>
    [
        new("samples 0 spec 1 0 0 30 type phong", new PhongShader { Specular = new Rgb(1, 0, 0), Power = 30, Samples = 0 }),
        new("type ward rough .1 .2", new WardShader { RoughnessX = 0.1f, RoughnessY = 0.2f }),
        new("type shiny refl .1", new ShinyShader { Reflection = 0.1f }),
        new("type amb-occ2 diff 0 1 0 dist 3", new AmbientOcclusionShader { Bright = new Rgb(0, 1, 0), MaxDistance = 3 }),
        new("type glass absorbtion.distance 2", new GlassShader { AbsorptionDistance = 2 }),
        new("type uber diff.blend .25 glossy 7", new UberShader { DiffuseBlend = 0.25f, SpecularBlend = 0.25f, Glossiness = 1 }),
        new("type sss specular 1 1 1 50 sampDist 4", new SubsurfaceShader { Specular = Rgb.White, Power = 50 }),
        new("type view-global", new DiagnosticShader(DiagnosticView.GlobalPhotons)),
    ];

    [TestCaseSource(nameof(Shaders))]
    public void ShaderKeysReachTheirProperties(string keys, Shader expected) => Assert.That(Loaded.Shader(keys), Is.EqualTo(expected));

    private static IEnumerable<TestCaseData> Lights() =>
    [
        new("type point power 4 color 1 .5 0 p 1 2 3", new PointLight { Power = new Rgb(4, 2, 0), Center = new Vec3(1, 2, 3) }),
        new("type point power 4 2 0", new PointLight { Power = new Rgb(4, 2, 0) }),
        new("type spherical radiance 3 radius 2", new SphereLight { Radiance = Rgb.Grey(3), Radius = 2 }),
        new("type directional target 1 1 0 source 1 1 5", new DirectionalLight { Source = new(1, 1, 5), Direction = new(0, 0, -5) }),
        new("type sunsky ground.extendsky TRUE turbidity 2", new SunSkyLight { ExtendSky = true, Turbidity = 2 }),
    ];

    [TestCaseSource(nameof(Lights))]
    public void LightKeysReachTheirProperties(string keys, Light expected) => Assert.That(Loaded.Light(keys), Is.EqualTo(expected));

    [Test]
    public void SettingsAreMergedAndClamped()
    {
        RenderOptions options = Loaded.Clean("""
            image { resolution 10 20 aa 9 -9 filter sinc } bucket 4 "reverse spiral" image { resolution 30 40 sampler multipass }
            lightserver { max-depth 3 } photons { emit 77 caustics kd 9 0.25 }
            gi { global 5 grid 6 0.75 type irr-cache spacing 0 2 }
            """).Options;
        var map = new GlobalPhotonMap { Kind = PhotonMapKind.Grid, Emit = 5, Gather = 6, Radius = 0.75f };
        Assert.That(options with { Gi = options.Gi!.Bare() }, Is.EqualTo(new RenderOptions
        {
            Width = 30,
            Height = 40,
            AaMin = 5,
            AaMax = 5,
            Filter = "sinc",
            Sampler = Sampler.Multipass,
            BucketSize = 16,
            BucketOrder = BucketOrder.Spiral,
            ReverseBuckets = true,
            ReflectionDepth = 2,
            RefractionDepth = 0,
            Caustics = new CausticPhotonMap { Emit = 77, Gather = 9, Radius = 0.25f },
            Gi = new IrradianceCacheGi { MinSpacing = 0.001f, MaxSpacing = 2, GlobalMap = map },
        }));
        Assert.That(options.SamplesInForce, Is.EqualTo(16));
    }

    [Test]
    public void AMeshLightTakesItsSamplesFromTheLightServer()
    {
        Scene scene =
            Loaded.Clean($"light {{ type meshlight {Triangle} }} lightserver {{ direct-samples 7 }} light {{ type meshlight {Triangle} }}");
        Assert.That(scene.Lights.Select(light => ((MeshLight)light).Samples), Is.EqualTo(new[] { 1, 7 }));
    }

    [TestCase("{ scaleu 2 rotatez 90 translate 1 0 0 } type box", 1, 2, 0)]
    [TestCase("{ scalex 3 } type sphere c 1 0 0 r 2", 9, 0, 0)]
    [TestCase("row 1 0 0 5  0 1 0 6  0 0 1 7  0 0 0 1.0000001 type box", 6, 6, 7)]
    [TestCase("col 1 0 0 0  0 1 0 0  0 0 1 0  5 6 7 1 type box", 6, 6, 7)]
    public void TransformsApplyInTheOrderWritten(string keys, float x, float y, float z) =>
        Assert.That(
            Loaded.Clean($"object {{ transform {keys} }}").Instances[0].Motion.First.Point(Vec3.UnitX),
            Is.EqualTo(new Vec3(x, y, z)));

    [TestCase("transform steps 2 times 1 3 { } { translate 4 0 0 }")]
    [TestCase("transform steps 2 times 1 3 transform { } transform row 1 0 0 4 0 1 0 0 0 0 1 0 0 0 0 1")]
    public void MotionKeysAreBlended(string keys) =>
        Assert.That(Loaded.Clean($"object {{ {keys} type box }}").Instances[0].Motion.At(1.5f).Origin, Is.EqualTo(Vec3.UnitX));

    [Test]
    public void AnOldCameraBlursOverItsWholeMotion()
    {
        Camera camera =
            Loaded.Clean("camera { type pinhole steps 2 { eye 0 0 2 target 0 0 0 up 0 1 0 } { eye 0 0 4 target 0 0 0 up 0 1 0 } }").Camera!;
        Assert.That((camera.ShutterOpen, camera.ShutterClose, camera.Motion.At(0.5f).Origin.Z), Is.EqualTo((0f, 1f, 3f)));
    }

    [TestCase($"type generic-mesh {Triangle} normals vertex 0 0 1 0 0 1 0 0 1 uvs vertex 0 0 1 0 0 1")]
    [TestCase($"uvs vertex 0 0 1 0 0 1 normals vertex 0 0 1 0 0 1 0 0 1 {Triangle} type generic-mesh")]
    [TestCase("type mesh 3 1 v 0 0 0 0 0 1 0 0 v 1 0 0 0 0 1 1 0 v 0 1 0 0 0 1 0 1 t 0 1 2")]
    public void EveryFormOfAMeshGivesTheSameArrays(string keys)
    {
        var mesh = (TriangleMesh)Loaded.Shape(keys);
        Assert.That(mesh.Points, Is.EqualTo(new[] { Vec3.Zero, Vec3.UnitX, Vec3.UnitY }));
        Assert.That(mesh.Indices, Is.EqualTo(new[] { 0, 1, 2 }));
        Assert.That(mesh.Normals.Values, Is.EqualTo(Enumerable.Repeat(Vec3.UnitZ, 3)));
        Assert.That(mesh.Uvs.Values, Is.EqualTo(new Vec2[] { new(0, 0), new(1, 0), new(0, 1) }));
    }

    [Test]
    public void AWrappedNetReusesItsFirstColumn()
    {
        string points = string.Join(' ', Enumerable.Range(0, 24).Select(i => $"{i % 6} {i / 6} 0"));
        var net = (BezierMesh)Loaded.Shape($"type bezier-mesh n 6 4 wrap true false points {points}");
        Assert.That(net.ControlPoints()[16..20].Select(point => point.X), Is.EqualTo(new[] { 3, 4, 5, 0 }));
    }

    [Test]
    public void TheTeapotHasItsKnownExtent() =>
        Assert.That(Bounds.Of(new Teapot().ControlPoints().AsSpan()), Is.EqualTo(new Bounds(new(-120, -80, 0), new(141, 80, 120))));

    [Test]
    public void UnnamedThingsAreCountedByKind()
    {
        Scene scene = Loaded.Clean("object { type torus } object { type box } object { type torus }");
        string[] expected = ["@sc_1::torus_1.instance", "@sc_1::box_1.instance", "@sc_1::torus_2.instance"];
        Assert.That(scene.Instances.Select(instance => instance.Name), Is.EqualTo(expected));
    }

    [Test]
    public void SolidTexturesTakeAMapOrAPalette()
    {
        using var folder = new ScratchFolder();
        folder.Write("fire.map", "0 0 0 black\r\n128 64 0\r\n");
        Scene scene = SceneLoader.Load(folder.Write("a.sc", """
            shader { name a type sss volume_texture mapfile fire.map function 1 size 2 scale 3 eta 1.5 }
            shader { name b type phong solid_texture map 2 0 0 0 0 0.5 0.25 0 0.5 function 1 size 2 scale 3 samples 0 }
            object { shaders 2 a b type sphere }
            """), Loaded.NoCamera).Clean();
        var volume = (SubsurfaceShader)scene.Instances[0].Shaders[0]!;
        Assert.That((volume.Volume, volume.Eta), Is.EqualTo((true, 1.5f)));
        var phong = (PhongShader)scene.Instances[0].Shaders[1]!;
        foreach (SolidTexture solid in new[] { volume.Diffuse.Texture, phong.Diffuse.Texture }.Cast<SolidTexture>())
        {
            Assert.That(solid.Map, Is.EqualTo(new ColorStop[] { new(Rgb.Black, 0f), new(new Rgb(0.5f, 0.25f, 0f), 0.5f) }));
            Assert.That((solid.Function, solid.Size, solid.Scale), Is.EqualTo((1, 2f, 3f)));
        }
    }

    [Test]
    public void AGridHasASensorInEachCell()
    {
        Scene scene = Loaded.Clean("sensor { name a p 1 2 3 n 0 1 0 } sensor { name g type grid p 0 0 1 u 4 0 0 v 0 2 0 count 2 1 }");
        IEnumerable<PointSensor> points = scene.Sensors.SelectMany(sensor => sensor.Points());
        Assert.That(points.Select(point => (point.Name, point.Position, point.Normal)), Is.EqualTo(new[]
        {
            ("a", new Vec3(1, 2, 3), Vec3.UnitY), ("g[0,0]", new Vec3(1, 1, 1), Vec3.UnitZ), ("g[1,0]", new Vec3(3, 1, 1), Vec3.UnitZ),
        }));
    }
}
