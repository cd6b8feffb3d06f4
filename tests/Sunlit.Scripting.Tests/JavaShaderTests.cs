using Sunlit.Imaging;
using Sunlit.Scenes;
using Sunlit.Tests.Support;

namespace Sunlit.Scripting.Tests;

/// <summary>Each janino shader is compared with the built-in shader that means the same.</summary>
internal sealed class JavaShaderTests : ScriptingTest
{
    // Where nothing is random, only rounding parts the two.
    private const double Exactly = 2e-4;
    private const double Noisily = 0.02;

    /// <summary>It wraps whichever shader is named <c>twin</c>, so one compilation serves many cases.</summary>
    private static readonly string Wrapper = Janino(
        "return inner.getRadiance(state);", """inner = api.lookupShader("twin");""", "inner.scatterPhoton(state, power);");

    private static string Tiles => Repository.PathTo("tests", "Conformance", "assets", "tiles.png");

    [TestCase("diffuse diff 0.7 0.3 0.2", Exactly)]
    [TestCase("diffuse texture TILES", Exactly)]
    [TestCase("constant color 0.7 0.3 0.2", Exactly)]
    [TestCase("phong diff 0.7 0.3 0.2 spec 0.4 0.4 0.4 30 samples 0", Exactly)]
    [TestCase("phong texture TILES spec 0.4 0.4 0.4 30 samples 64", Noisily)]
    [TestCase("ward diff 0.2 0.3 0.2 spec 0.6 0.6 0.6 rough 0.1 0.4 samples 0", Exactly)]
    [TestCase("ward texture TILES spec 0.6 0.6 0.6 rough 0.1 0.4 samples 64", Noisily)]
    [TestCase("shiny diff 0.7 0.3 0.2 refl 0.6", Exactly)]
    [TestCase("mirror refl 0.7 0.6 0.2", Exactly)]
    [TestCase("glass eta 1.5 color 0.9 0.8 1 absorption.distance 2 absorption.color 0.9 0.2 0.4", Exactly)]
    [TestCase("uber diff 0.7 0.3 0.2 diff.texture TILES diff.blend 0.5 spec 0.2 0.2 0.2 glossy 0", Exactly)]
    [TestCase("amb-occ bright 1 0.9 0.8 dark 0 0 0.2 samples 64 dist 2", Noisily)]
    public void AWrappedShaderLooksLikeItself(string twin, double tolerance) => AssertTwins(Wrapper, twin, Lamp, tolerance);

    [TestCase("light { type spherical color 1 1 1 radiance 30 center -3 -4 6 radius 1 samples 32 }")]
    [TestCase("light { type directional source -3 -4 6 target 0 0 0 radius 9 emit 1 1 1 intensity 2 }")]
    [TestCase("light { type sunsky up 0 0 1 east 1 0 0 sundir -1 -1 1 turbidity 3 samples 128 }")]
    [TestCase("light { type meshlight name l emit 1 1 1 radiance 20 samples 32 points 3 -4 -4 6 -3 -2 6 -1 -4 6 triangles 1 0 1 2 }")]
    [TestCase(Lamp + "gi { type path samples 128 }")]
    [TestCase(Lamp + "gi { type irr-cache samples 128 tolerance 0.1 spacing 0.1 1 }")]
    [TestCase(Lamp + "gi { type igi samples 512 sets 1 b 0.01 bias-samples 0 }")]
    public void CodeSeesEveryKindOfLight(string lighting) => AssertTwins(Wrapper, "diffuse diff 0.7 0.3 0.2", lighting + "\n", 2 * Noisily);

    [Test]
    public void PhotonsThatCodeScattersMakeTheSameCaustic()
    {
        const string glass = "glass eta 1.5 color 1 1 1";
        const string beam = "light { type directional source -3 0 6 target 0 0 1.2 radius 1.3 emit 1 1 1 intensity 2 }\n";
        AssertTwins(Wrapper, glass, beam + "photons { caustics 40000 kd 100 0.4 }\n", 3 * Noisily);
        Assert.That(
            Difference(Built(glass, beam), Built(glass, beam + "photons { caustics 40000 kd 100 0.4 }\n")), Is.GreaterThan(15 * Noisily));
    }

    [Test]
    public void AMixByHeightFollowsTheInstancesBounds() => AssertTwins(
        Janino("""
            state.faceforward();
            state.initLightSamples();
            BoundingBox box = state.getInstance().getBounds();
            return state.diffuse(Color.blend(Color.RED, Color.BLUE, (state.getPoint().z - box.getMinimum().z) / box.getExtents().z));
            """),
        "mix first red second blue axis 0 0 1 low 0 high 2.4",
        Lamp + "shader { name red type diffuse diff 1 0 0 }\nshader { name blue type diffuse diff 0 0 1 }\n",
        1e-3);

    [Test]
    public void TransparencyGoesStraightOn_HoweverOftenThePointIsLifted() => AssertTwins(
        Janino("state.faceforward(); state.faceforward(); return state.traceTransparency().mul(0.8f);"), "glass eta 1 color 0.8 0.8 0.8",
            Lamp, 1e-3);

    [Test]
    public void ANormalThatIsTurnedGathersTheLightFromBehind() => AssertTwins(
        Janino("""
            state.faceforward();
            state.getNormal().negate();
            Vector3 back = state.getGeoNormal().negate();
            Point3.add(state.getPoint(), back.mul(0.002f, new Vector3()), state.getPoint());
            state.initLightSamples();
            return state.diffuse(Color.GRAY);
            """),
        "translucent diff 0 0 0 trans 0.5 0.5 0.5",
        "light { type point color 1 1 1 power 30 p 0 0 1.5 }\n",
        1e-3);

    [Test]
    public void GatheringTwiceCountsEachLightTwice_AsInSunflow() => AssertTwins(
        Janino("state.faceforward(); state.initLightSamples(); state.initLightSamples(); return state.diffuse(new Color(0.3f));"),
        "diffuse diff 0.6 0.6 0.6",
        Lamp,
        Exactly);

    [Test]
    public void ATracedRayEndsAtItsHit()
    {
        // From any point of a ball, the way in along the normal is one diameter long.
        string shader = Janino("""
            if (state.getDepth() > 0) return null;
            state.faceforward();
            Ray inwards = new Ray(state.getPoint(), state.getNormal().negate(new Vector3()));
            state.traceRefraction(inwards, 0);
            Color blocked = state.traceShadow(new Ray(state.getPoint(), state.getNormal()));
            return new Color(inwards.getMax(), blocked.getMax(), state.getRasterX());
            """);
        var pixel = Render(Load("a.sc", shader + Lamp + Stage))[20, 10];
        Assert.That(new[] { pixel.X, pixel.Y, pixel.Z }, Is.EqualTo(new[] { 2.4f, 0f, 20.5f }).Within(0.002f));
    }

    [Test]
    public void RandomCodeGivesTheSameBytesOnAnyNumberOfThreads()
    {
        Scene scene = Load("a.sc", Janino("""
            state.faceforward();
            Vector3 way = new Vector3((float) Math.random(), new java.util.Random().nextFloat(), (float) state.getRandom(0, 0));
            return state.traceGlossy(new Ray(state.getPoint(), state.getBasis().transform(way)), 0).add(state.occlusion(8, 2));
            """) + Lamp + "bucket 8 row\n" + Stage);
        Assert.That(Render(scene, threads: 3).Pixels.ToArray(), Is.EqualTo(Render(scene).Pixels.ToArray()));
    }

    [Test]
    public void AnExceptionWhileRenderingNamesTheLineOfTheScene()
    {
        Scene scene = Load("a.sc", Janino("Color none = null;\nreturn none.copy();") + Lamp + Stage);
        Diagnostic error = Assert.Throws<SceneException>(() => Render(scene, threads: 2))!.Diagnostics.Single();
        Assert.That(error.ToString(), Is.EqualTo($"{Folder.PathTo("a.sc")}:7: error: the code failed: null pointer"));
    }

    [Test]
    public void UpdateReadsTheScenesParameters_AndMayRejectThem()
    {
        string plugin = """
            plugin shader flat <code>
            Color color;
            public boolean update(ParameterList pl, SunflowAPI api) { return (color = pl.getColor("color", null)) != null; }
            public Color getRadiance(ShadingState state) { return color; }
            public void scatterPhoton(ShadingState state, Color power) { }
            </code>

            """;
        Folder.Write("stage.sc", Lamp + Stage);
        Scene scene = Load("a.sca", plugin + "parameter color color \"sRGB linear\" 0.25 0.5 1\nshader paint flat\ninclude stage.sc");
        Assert.That(Render(scene)[20, 12], Is.EqualTo(new System.Numerics.Vector4(0.25f, 0.5f, 1f, 1f)));
        Assert.That(Refusal("b.sca", plugin + "shader paint flat").Message, Does.Contain("returned false"));
    }

    private static string Janino(string radiance, string update = "", string photon = "") => $$"""
        shader { name paint type janino <code>
        Shader inner;
        public boolean update(ParameterList pl, SunflowAPI api) { {{update}} return true; }
        public void scatterPhoton(ShadingState state, Color power) { {{photon}} }
        public Color getRadiance(ShadingState state) {
        {{radiance}}
        }
        </code>
        }

        """;

    private static string Declared(string name, string shader) =>
        $"shader {{ name {name} type {shader.Replace("TILES", $"\"{Tiles}\"")} }}\n";

    private Picture Built(string shader, string setting) => Render(Load("built.sc", setting + Declared("paint", shader) + Stage));

    private void AssertTwins(string janino, string twin, string setting, double tolerance)
    {
        // The code comes at the same line every time, which the cache needs.
        Folder.Write("code.sc", janino);
        Picture coded = Render(Load("coded.sc", setting + Declared("twin", twin) + "include code.sc" + Stage));
        Assert.That(Difference(coded, Built(twin, setting)), Is.LessThan(tolerance));
    }
}
