using Sunlit.Imaging;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;
using Sunlit.Scenes.Registry;
using Sunlit.Scenes.Shapes;
using Sunlit.Scripting.Compiling;
using Sunlit.Tests.Support;

namespace Sunlit.Scripting.Tests;

internal sealed class PluginTests : ScriptingTest
{
    private const string Grey = "shader { name paint type diffuse diff 0.5 0.5 0.5 }\n";

    private static LoadOptions Own
    {
        get
        {
            var registry = new SceneRegistry();
            registry.Add("lacquer", new Lacquer());
            registry.Add("clear", new Clear());
            registry.Add("bounce", new Bounce());
            return Options with { Registry = registry };
        }
    }

    private static LoadOptions Examples
    {
        get
        {
            var registry = new SceneRegistry();
            foreach (string path in Directory.GetFiles(Repository.PathTo("scenes", "plugins"), "*.cs"))
                PluginFile.Register(path, registry, Cache);
            return Options with { Registry = registry };
        }
    }

    [TestCase(
        "shader { name paint type lacquer }", "shader { name paint type phong diff 0.7 0.3 0.2 spec 0.3 0.3 0.3 30 samples 4 }", 1e-5)]
    [TestCase(Grey + "gi { type bounce }", Grey + "gi { type path samples 128 }", 0.01)]
    public void APluginGivesThePictureOfItsBuiltInTwin(string plugin, string twin, double tolerance) => Assert.That(
        Difference(Render(Load("a.sc", Lamp + plugin + Stage, Own)), Render(Load("b.sc", Lamp + twin + Stage))), Is.LessThan(tolerance));

    [Test]
    public void PhotonsPassThroughAClearPlugin()
    {
        // The ball's shadow is opaque, and the photons that cross it put back just the light that it takes.
        const string beam = "light { type directional source -3 0 6 target 0 0 1.2 radius 1.2 emit 1 1 1 intensity 2 }\n";
        Scene scene = Load("a.sc", beam + "photons { caustics 60000 kd 200 0.2 }\nshader { name paint type clear }" + Stage, Own);
        Scene bare = scene with { Instances = scene.Instances[..2], Options = scene.Options with { Caustics = null } };
        Assert.That(Sum(Render(scene)), Is.EqualTo(Sum(Render(bare))).Within(6).Percent);

        static float Sum(Picture picture) => picture.Pixels.ToArray().Sum(pixel => pixel.X);
    }

    [Test]
    public void ALensThatIsAPinholeGivesThePinholesPicture()
    {
        Scene scene = Load("a.sc", Lamp + Grey + Stage);
        Picture pinhole = Render(scene), own = Render(scene with { Camera = scene.Camera! with { Lens = new Hole() } });
        Assert.That(Difference(own, pinhole), Is.LessThan(1e-4));
    }

    [Test]
    public void TheExamplesLoad_AndGiveTheSameBytesOnAnyNumberOfThreads()
    {
        Scene scene = LoadFile(Repository.PathTo("scenes", "plugins", "knots.sc"), Examples);
        scene = scene with { Options = scene.Options with { Width = 48, Height = 20, AaMin = 0, AaMax = 1, BucketSize = 16 } };
        Assert.That(((Tube)scene.Instances[1].Shape).Points, Has.Length.EqualTo(12 * 7));
        Assert.That(scene.Options.CustomFilter!.Width, Is.EqualTo(2.5f));
        Assert.That(Render(scene, threads: 3).Pixels.ToArray(), Is.EqualTo(Render(scene).Pixels.ToArray()));
    }

    [Test]
    public void ObscuranceOnAnOpenFloorIsTheAmbientLight()
    {
        Scene scene = Load("a.sc", Grey + "gi { type obscurance ambient 1 1 1 reach 0.01 }" + Stage, Examples);
        Assert.That(Render(scene)[2, 28].X, Is.EqualTo(0.6f).Within(1e-5f));
    }

    [TestCase("shader { name a type pearl coat 2 }", "over the limit of 1")]
    [TestCase("shader { name a type pearl rym 1 1 1 }", "did you mean 'rim'?")]
    [TestCase("shader { name a type perl }", "did you mean 'pearl'?")]
    public void APluginsParametersAreChecked(string scene, string message) =>
        Assert.That(Refusal("a.sc", scene, Examples).Message, Does.Contain(message));

    [TestCase("a.cs", "\n[Plugin(\"a\")] record A : CustomShader { int x = y; }", 2, "'y' does not exist")]
    [TestCase("a.cs", "record A;", 0, "no plug-in here")]
    [TestCase("a.cs", "[Plugin(\"a\")] record A;", 0, "must derive from")]
    [TestCase("a.cs", "[Plugin(\"a\")] record A {\npublic A() =>\n int.Parse(\"x\"); }", 3, "the code failed: format")]
    [TestCase("a.dll", "not an assembly", 0, "not a .NET assembly")]
    [TestCase("a.txt", "", 0, "a .cs or a .dll")]
    public void ABadPluginFileIsExplained(string name, string text, int line, string message)
    {
        string path = Folder.Write(name, text);
        var refusal = Assert.Throws<SceneException>(() => PluginFile.Register(path, new SceneRegistry(), Cache))!;
        Assert.That(refusal.Diagnostics, Has.Some.Matches<Diagnostic>(error =>
            error.Message.Contains(message) && error.Location.File == path && error.Location.Line == line));
    }

    [Test]
    public void APluginMayBeALibrary()
    {
        string source = Repository.PathTo("scenes", "plugins", "Hann.cs");
        var registry = new SceneRegistry();
        PluginFile.Register(Folder.Write("Hann.dll", Compiler.CompilePlugin(File.ReadAllText(source), source).Image), registry, Cache);
        Scene scene =
            Load("a.sca", "p filter string hann\np filter.radius float 2\noptions ::options", Options with { Registry = registry });
        Assert.That((scene.Options.CustomFilter!.Width, scene.Options.CustomFilter.Weight(0)), Is.EqualTo((4f, 2f)));
    }

    private sealed record Lacquer : CustomShader
    {
        public override SurfaceTerms Describe(SurfaceHit hit) =>
            new() { Diffuse = new Rgb(0.7f, 0.3f, 0.2f), Specular = Rgb.Grey(0.3f), SpecularPower = 30, GlossySamples = 4 };
    }

    private sealed record Clear : CustomShader
    {
        public override SurfaceTerms Describe(SurfaceHit hit) => new() { Refraction = Rgb.White, Emission = Rgb.Grey(float.NaN) };
    }

    private sealed record Bounce : CustomGi
    {
        public override Rgb Irradiance(GiPoint point) =>
            Enumerable.Range(0, 128).Aggregate(Rgb.Black, (sum, i) => sum + point.Gather(point.Direction(i, 128))) * (MathF.PI / 128);
    }

    /// <summary>The stage's own lens, which spreads 45° over one pixel less than its 40 by 30.</summary>
    private sealed record Hole : CustomLens
    {
        public override LensRay? Aim(Vec2 film, float aspect, Vec2 aperture)
        {
            float half = MathF.Tan(MathF.PI / 8);
            return new LensRay(Vec3.Zero, new Vec3(half * (2 * film.X * 40 / 39 - 1), half / 1.333f * (2 * film.Y * 30 / 29 - 1), -1));
        }
    }
}
